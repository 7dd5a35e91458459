// Reading files through one small cache. `blobSource` has a cache for each file and follows one reader through it,
// but here the list, the search and the message on show are all reading, in any of thousands of files.

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Each read is a round trip to another process, which costs about as much as copying this many bytes. */
const BLOCK_SIZE = 0x40000;
const MAX_BLOCKS = 12;

interface Block {
  readonly blob: Blob;
  readonly start: number;
  readonly bytes: Uint8Array;
}

const reader = new FileReaderSync();
/** The last one read comes first. */
const blocks: Block[] = [];

/** Gives a range of a blob. */
export function readRange(blob: Blob, start: number, end: number): Uint8Array {
  const first = bytesFrom(blob, start);
  if (end - start <= first.length) return first.subarray(0, end - start);
  const joined = new Uint8Array(end - start);
  for (let at = start; at < end; ) {
    const piece = bytesFrom(blob, at).subarray(0, end - at);
    // The file has shrunk. The library reports a short read.
    if (piece.length === 0) return joined.subarray(0, at - start);
    joined.set(piece, at - start);
    at += piece.length;
  }
  return joined;
}

/** Gives the bytes from an offset to the end of its block. */
function bytesFrom(blob: Blob, offset: number): Uint8Array {
  const start = offset - (offset % BLOCK_SIZE);
  const block = blocks.find((known) => known.start === start && known.blob === blob) ?? readBlock(blob, start);
  return block.bytes.subarray(offset - start);
}

function readBlock(blob: Blob, start: number): Block {
  const bytes = new Uint8Array(reader.readAsArrayBuffer(blob.slice(start, start + BLOCK_SIZE)));
  blocks.unshift({ blob, start, bytes });
  blocks.splice(MAX_BLOCKS);
  return blocks[0];
}
