// The kinds of source that reading a binary format lazily needs.
import { type ByteSource, MemorySource, Source } from '../source/byte-source.js';

const PAGE_SIZE = 0x1000;

/** Reads small fields from anywhere in a source, a page at a time. Numbers are little-endian, and 0 past the end. */
export class FieldReader extends Source {
  readonly size: number;
  private readonly source: ByteSource;
  private readonly pages: Uint8Array[] = [];

  constructor(source: ByteSource) {
    super();
    this.source = source;
    this.size = source.size;
  }

  uint8(offset: number): number {
    return offset < this.size ? this.pageAt(offset)[offset % PAGE_SIZE] : 0;
  }

  uint16(offset: number): number {
    return this.uint8(offset) | (this.uint8(offset + 1) << 8);
  }

  uint32(offset: number): number {
    return (this.uint16(offset) | (this.uint16(offset + 2) << 16)) >>> 0;
  }

  uint64(offset: number): number {
    return this.uint32(offset) + this.uint32(offset + 4) * 2 ** 32;
  }

  read(start: number, end: number): Uint8Array {
    const from = start % PAGE_SIZE;
    const to = from + end - start;
    const isInOnePage = start < this.size && to <= PAGE_SIZE;
    return isInOnePage ? this.pageAt(start).subarray(from, to) : this.source.read(start, end);
  }

  private pageAt(offset: number): Uint8Array {
    const index = Math.floor(offset / PAGE_SIZE);
    this.pages[index] ??= this.readPage(index * PAGE_SIZE);
    return this.pages[index];
  }

  private readPage(start: number): Uint8Array {
    const bytes = this.source.read(start, Math.min(start + PAGE_SIZE, this.size));
    // Any other source may reuse its buffer.
    return this.source instanceof MemorySource ? bytes : bytes.slice();
  }
}

/** A source that is made when it is first measured or read. */
export class LazySource extends Source {
  private readonly make: () => ByteSource;
  private made: ByteSource | null = null;

  constructor(make: () => ByteSource) {
    super();
    this.make = make;
  }

  get size(): number {
    return this.source().size;
  }

  read(start: number, end: number): Uint8Array {
    return this.source().read(start, end);
  }

  private source(): ByteSource {
    this.made ??= this.make();
    return this.made;
  }
}

/** Content that conversion makes. Its format is known, so nothing need make it only to look at its start. */
export class ConvertedContent extends LazySource {}

/** Gives the first bytes of a source, borrowed. */
export function headOf(source: ByteSource, length: number): Uint8Array {
  return source.read(0, Math.min(length, source.size));
}

/** Whether bytes start with a signature. */
export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}
