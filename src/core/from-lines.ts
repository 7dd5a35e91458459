// Drives the core's search for the lines that the splitting of a mailbox rests on.
import { INPUT, RECORD_SIZE, RECORDS } from '../../assembly/layout.js';
import { type ByteSource, CHUNK_SIZE } from '../source/byte-source.js';
import { GREATER_THAN, LF } from '../source/bytes.js';
import { core } from './instance.js';

export { FROM_LINE, LENGTH_LINE, QUOTED_FROM_LINE } from '../../assembly/layout.js';

/** A line that starts with `From `, with `>` and `From `, or with `Content-Length:`. */
export interface FoundLine {
  /** `FROM_LINE`, `QUOTED_FROM_LINE` or `LENGTH_LINE`. */
  readonly kind: number;
  /** Where its word starts, which is after any `>`. */
  readonly offset: number;
  /** The byte before the line. Only after an LF or a CR is it a line at all. */
  readonly before: number;
}

const LONGEST_WORD = 'Content-Length:'.length;
const QUOTES_PER_READ = 0x1000;

/** Goes through the lines of those kinds in a source that may still be growing. */
export class LineFinder {
  private readonly source: ByteSource;
  private readonly origin: number;
  private searched: number;
  private found: FoundLine[] = [];
  private taken = 0;

  /** A line starts at `origin`, and nothing before it is read. */
  constructor(source: ByteSource, origin = 0) {
    this.source = source;
    this.origin = this.searched = origin;
  }

  /** No line is still to come before this offset. */
  get position(): number {
    return this.found[this.taken]?.offset ?? this.searched;
  }

  /** Gives the next line without passing it, or `null` if the bytes so far have no more. */
  peek(isComplete: boolean): FoundLine | null {
    const { size } = this.source;
    const stop = isComplete ? size : size - LONGEST_WORD;
    while (this.taken === this.found.length) {
      if (this.searched >= stop) return null;
      this.search(Math.min(stop, this.searched + CHUNK_SIZE));
    }
    return this.found[this.taken];
  }

  /** Passes the line that `peek` gave. */
  pass(): void {
    this.taken++;
  }

  private search(stop: number): void {
    const start = this.searched;
    const end = Math.min(stop + LONGEST_WORD, this.source.size);
    const behind = start > this.origin ? 1 : 0;
    const chunk = this.source.read(start - behind, end);
    const { exports, bytes, words } = core();
    bytes[INPUT] = LF;
    bytes.set(chunk, INPUT + 1 - behind);
    const count = exports.findFromLines(1 + stop - start, 1 + end - start);

    const found: FoundLine[] = [];
    for (let record = 0; record < count; record++) {
      const at = (RECORDS + record * RECORD_SIZE) / Int32Array.BYTES_PER_ELEMENT;
      found.push({ kind: words[at], offset: start + words[at + 1] - (INPUT + 1), before: words[at + 3] });
    }
    // A source is foreign code that may use the core itself, so it is read only once the records are safe.
    if (found[0]?.before === GREATER_THAN) found[0] = { ...found[0], before: this.byteBeforeQuotes(start) };
    this.found = found;
    this.taken = 0;
    this.searched = stop;
  }

  /** Follows a run of `>` back into what earlier searches covered. */
  private byteBeforeQuotes(offset: number): number {
    for (let end = offset; end > this.origin; end -= QUOTES_PER_READ) {
      const bytes = this.source.read(Math.max(this.origin, end - QUOTES_PER_READ), end);
      const before = bytes.findLast((byte) => byte !== GREATER_THAN);
      if (before !== undefined) return before;
    }
    return LF;
  }
}
