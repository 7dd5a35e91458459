import { type AsyncInput, ChunkReader, type TransferOptions } from '../source/async-input.js';
import { SlidingBuffer } from '../source/buffers.js';
import { MemorySource } from '../source/byte-source.js';
import { ByteBuilder, NO_BYTES } from '../source/bytes.js';
import type { Transform } from '../source/pipe.js';
import { WIDE_SNIFF_SIZE, wideCharsetOf } from './file-prefix.js';
import { narrowingTransform } from './open.js';

/** Brings an input into a sliding buffer for one pass over it. A file in UTF-16 arrives as UTF-8. */
export class SlidingInput {
  readonly buffer = new SlidingBuffer();
  /** Whether the input has ended. */
  isComplete = false;
  /** The charset of a file that was not 8-bit, known after the first `fill`. */
  wideCharset: string | null = null;
  private readonly reader: ChunkReader;
  private narrow: Transform | null | undefined;
  private filling: Promise<void> | null = null;

  constructor(input: AsyncInput, options: TransferOptions) {
    this.reader = new ChunkReader(input, options);
  }

  /** Drops the bytes before an offset and adds some more. Callers that overlap share one read. */
  fill(keepFrom: number): Promise<void> {
    this.filling ??= this.read(keepFrom).finally(() => {
      this.filling = null;
    });
    return this.filling;
  }

  /** Lets go of the input, cancelling it if it has not ended. */
  close(): void {
    this.reader.close();
  }

  private async read(keepFrom: number): Promise<void> {
    this.buffer.release(keepFrom);
    const chunk = await (this.narrow === undefined ? this.readFirst() : this.reader.read());
    const bytes = chunk ?? NO_BYTES;
    this.buffer.append(this.narrow ? this.narrow(bytes, !chunk) : bytes);
    this.isComplete = !chunk;
  }

  private async readFirst(): Promise<Uint8Array> {
    const head = new ByteBuilder();
    while (head.length < WIDE_SNIFF_SIZE) {
      const chunk = await this.reader.read();
      if (!chunk) break;
      head.append(chunk);
    }
    this.wideCharset = wideCharsetOf(new MemorySource(head.view()));
    this.narrow = this.wideCharset ? narrowingTransform(this.wideCharset) : null;
    return head.view();
  }
}
