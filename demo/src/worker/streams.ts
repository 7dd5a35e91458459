// Ways to use up a content stream without holding all of it. No stream counts as an empty one.

type Content = ReadableStream<Uint8Array<ArrayBuffer>> | null;

const BATCH_BYTES = 0x800000;

/** Hands each chunk to a function, until that returns `false`. */
export async function eachChunk(stream: Content, take: (chunk: Uint8Array<ArrayBuffer>) => unknown): Promise<void> {
  if (!stream) return;
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    if (take(next.value) === false) return reader.cancel();
  }
}

/** Counts the bytes. */
export async function sizeOf(stream: Content): Promise<number> {
  let size = 0;
  await eachChunk(stream, (chunk) => {
    size += chunk.length;
  });
  return size;
}

/** Collects the bytes in a Blob, which the browser is free to keep on disk. */
export async function toBlob(stream: Content): Promise<Blob> {
  const batches: Blob[] = [];
  let chunks: BlobPart[] = [];
  let size = 0;
  await eachChunk(stream, (chunk) => {
    chunks.push(chunk);
    size += chunk.length;
    if (size < BATCH_BYTES) return;
    batches.push(new Blob(chunks));
    chunks = [];
    size = 0;
  });
  return new Blob([...batches, ...chunks]);
}

/** Reads UTF-8 text until there is more than `length` of it. */
export async function readText(stream: Content, length: number): Promise<string> {
  const decoder = new TextDecoder();
  let text = '';
  await eachChunk(stream, (chunk) => {
    text += decoder.decode(chunk, { stream: true });
    return text.length <= length;
  });
  return text;
}
