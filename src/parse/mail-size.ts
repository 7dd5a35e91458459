import type { ByteSource } from '../source/byte-source.js';
import { UNKNOWN } from '../tree/node.js';
import { type FilePrefix, isEmlxTrailer, TRAILER_SNIFF_SIZE } from './file-prefix.js';

/** How far the mail reaches in a source that may still be growing. That is its end, except in an .emlx file. */
export class MailSize {
  /** How far the mail is known to reach. */
  size = 0;
  /** Whether it stops there. */
  isFinal = false;
  private trailerStart = UNKNOWN;

  constructor({ size, emlxLength = 0 }: FilePrefix) {
    if (emlxLength > 0) this.trailerStart = size + emlxLength;
  }

  /** Takes note of the bytes that have arrived. The length in an .emlx file is trusted only if the trailer is there. */
  update(source: ByteSource, isComplete: boolean): void {
    if (this.isFinal) return;
    const { size } = source;
    const trailer = this.trailerStart;
    this.size = size;
    this.isFinal = isComplete;
    if (trailer === UNKNOWN || size < trailer) return;
    const canTell = isComplete || size >= trailer + TRAILER_SNIFF_SIZE;
    if (canTell && !isEmlxTrailer(source, trailer)) {
      this.trailerStart = UNKNOWN;
      return;
    }
    this.size = trailer;
    this.isFinal = canTell;
  }
}
