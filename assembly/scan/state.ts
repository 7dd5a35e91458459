// The scanner's state during one call. Between calls it lives in the host.
import { treatBareCarriageReturnAsData } from '../input';
import {
  BOUNDARIES,
  HAS_STRAY_CR,
  LINE_FEEDS_ONLY,
  RECORD_SIZE,
  RECORDS,
  SCANNER_FLAGS,
  SCANNER_HELD,
  SCANNER_MODE,
  SCANNER_PENDING,
  SCANNER_RECORD_COUNT,
  STATE,
} from '../layout';

// layout.ts has the first two flags.
/** Flag: the message's first field has shown how its lines end. */
export const LINE_ENDS_KNOWN = 4;
/** Flag: the bytes from `Scan.mark` on await a verdict. */
export const HOLDING = 8;
/** Flag: this header block has a field. */
export const HAS_FIELD = 16;
/** Flag: this header block has a Content-Type. */
export const HAS_CONTENT_TYPE = 32;
/** Flag: it has a Content-Transfer-Encoding. */
export const HAS_ENCODING = 64;
/** Flag: it has a Content-Disposition. */
export const HAS_DISPOSITION = 128;
/** Flag: its last field was one that takes parameters. */
export const AFTER_PARAMETERS = 256;
/** Flag: the last uuencoded line was a full one. */
export const AFTER_FULL_LINE = 512;

/** The state words, and the records of this call. */
export class Scan {
  static mode: i32 = 0;
  static flags: i32 = 0;
  /** Where the held bytes start. This may lie before the window. */
  static mark: i32 = 0;
  static pending: i32 = 0;
  static recordCount: i32 = 0;

  static restore(from: i32): void {
    Scan.mode = load<i32>(STATE + 4 * SCANNER_MODE);
    Scan.flags = load<i32>(STATE + 4 * SCANNER_FLAGS);
    Scan.mark = from - load<i32>(STATE + 4 * SCANNER_HELD);
    Scan.pending = load<i32>(STATE + 4 * SCANNER_PENDING);
    Scan.recordCount = 0;
    if (Scan.has(LINE_FEEDS_ONLY)) treatBareCarriageReturnAsData();
  }

  static save(resumeAt: i32): void {
    store<i32>(STATE + 4 * SCANNER_MODE, Scan.mode);
    store<i32>(STATE + 4 * SCANNER_FLAGS, Scan.flags);
    store<i32>(STATE + 4 * SCANNER_HELD, Scan.has(HOLDING) ? resumeAt - Scan.mark : 0);
    store<i32>(STATE + 4 * SCANNER_PENDING, Scan.pending);
    store<i32>(STATE + 4 * SCANNER_RECORD_COUNT, Scan.recordCount);
  }

  @inline
  static has(flag: i32): bool {
    return (Scan.flags & flag) !== 0;
  }

  static hold(from: i32): void {
    Scan.flags |= HOLDING;
    Scan.mark = from;
  }

  static record(kind: i32, start: i32, end: i32, value: i32): void {
    const at = RECORDS + Scan.recordCount++ * RECORD_SIZE;
    assert(at + RECORD_SIZE <= BOUNDARIES);
    store<i32>(at, kind);
    store<i32>(at, start, 4);
    store<i32>(at, end, 8);
    store<i32>(at, value, 12);
  }

  /** Writes the record that ends this call, and gives the address to resume at in the next mode. */
  static pause(kind: i32, start: i32, end: i32, value: i32, nextMode: i32): i32 {
    Scan.record(kind, start, end, value);
    Scan.flags &= LINE_ENDS_KNOWN | LINE_FEEDS_ONLY | HAS_STRAY_CR;
    Scan.mode = nextMode;
    return end;
  }
}
