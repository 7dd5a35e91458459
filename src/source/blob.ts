import { expectType } from '../errors/arguments.js';
import { type ByteSource, truncated } from './byte-source.js';
import { NO_BYTES } from './bytes.js';

declare const FileReaderSync: (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

const SMALLEST_READ = 0x10000;
const LARGEST_READ = 0x400000;

/**
 * Gives a `Blob` or `File` as a source that is read on demand. Only a Worker can read one synchronously;
 * elsewhere, use `Message.read` or `bufferSource`. A file's name is an attachment's default.
 */
export function blobSource(blob: Blob): ByteSource {
  expectType(typeof blob?.arrayBuffer === 'function', 'the blob', 'a Blob or a File');
  expectType(typeof FileReaderSync === 'function', 'blobSource', 'called in a Worker; elsewhere use Message.read');
  const reader = new FileReaderSync();
  let cache = NO_BYTES;
  let cacheStart = 0;

  function read(start: number, wantedEnd: number): Uint8Array {
    const end = Math.min(wantedEnd, blob.size);
    if (start < cacheStart || end > cacheStart + cache.length) {
      // Each read is a round trip to another process, so reading on in order reads further and further ahead.
      const readsOn = start >= cacheStart && start <= cacheStart + cache.length;
      const ahead = Math.max(SMALLEST_READ, readsOn ? Math.min(2 * cache.length, LARGEST_READ) : 0);
      const bytes = new Uint8Array(reader.readAsArrayBuffer(blob.slice(start, Math.max(end, start + ahead))));
      if (bytes.length < end - start) throw truncated();
      cache = bytes;
      cacheStart = start;
    }
    return cache.subarray(start - cacheStart, end - cacheStart);
  }

  const source = { size: blob.size, name: (blob as Partial<File>).name, read };
  return source;
}
