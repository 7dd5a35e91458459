// Sources that fill up as a stream arrives. Both copy, because a producer may reuse its buffer.
import { type ByteSource, MemorySource, Source } from './byte-source.js';
import { ByteBuilder, NO_BYTES } from './bytes.js';
import { Concatenation } from './concat.js';

const SMALLEST_PAGE = 0x1000;
const LARGEST_PAGE = 0x400000;

/** Keeps everything, in pages, so that growing never copies or leaves garbage. */
export class PagedBuffer extends Source {
  size = 0;
  private readonly pages = new Concatenation();
  private lastPage = NO_BYTES;

  /** Appends a copy of a chunk. */
  append(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; ) {
      if (this.size === this.pages.size) {
        this.lastPage = new Uint8Array(Math.min(Math.max(this.size, chunk.length, SMALLEST_PAGE), LARGEST_PAGE));
        this.pages.add(new MemorySource(this.lastPage));
      }
      const room = this.pages.size - this.size;
      const piece = chunk.subarray(at, at + room);
      this.lastPage.set(piece, this.lastPage.length - room);
      this.size += piece.length;
      at += piece.length;
    }
  }

  read(start: number, end: number): Uint8Array {
    return this.pages.read(start, Math.min(end, this.size));
  }
}

/** Keeps only what has not been released, in one buffer that it reuses. */
export class SlidingBuffer implements ByteSource {
  size = 0;
  private readonly kept = new ByteBuilder();
  /** The offset of the first byte kept. */
  private start = 0;

  /** Appends a copy of a chunk. */
  append(chunk: Uint8Array): void {
    this.kept.append(chunk);
    this.size += chunk.length;
  }

  /** Lets go of the bytes before an offset. */
  release(offset: number): void {
    const count = Math.min(offset, this.size) - this.start;
    // Moving no more than is dropped keeps the total work linear.
    if (2 * count < this.kept.length) return;
    this.kept.bytes.copyWithin(0, count, this.kept.length);
    this.kept.length -= count;
    this.start += count;
  }

  read(start: number, end: number): Uint8Array {
    return this.kept.bytes.subarray(start - this.start, end - this.start);
  }
}
