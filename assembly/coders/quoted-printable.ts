// Quoted-printable, RFC 2045 §6.7.
import { CR, DASH, EQUALS, isBetween, isBlank, LF, SPACE } from '../ascii';
import { breakLength, byteAt, end, holdBackCarriageReturns, peek, vectorAt } from '../input';
import { Lanes } from '../lanes';
import { FOUND_DEFECT, INPUT, OUTPUT } from '../layout';
import { begin, finish, isLineEndAt, lineEnd, lineEndLength, note, putLineEnd } from './state';

/** An `=` before more white space than this is a stray one, so that little is ever held back. */
const MAX_PADDING = 0x4000;
/** Characters in a line before the `=` of its soft break. */
const MAX_COLUMNS = 75;
/** The longest thing the encoder looks ahead for: `From `. */
const LOOKAHEAD = 5;

/** Decodes. A stray `=` stays, and so does white space at a line's end: flowed text depends on it. */
export function decodeQuotedPrintable(length: i32, final: bool): i32 {
  begin(length, final);
  holdBackCarriageReturns();
  const equalSigns = i8x16.splat(<i8>EQUALS);
  const limit = end;
  let at = INPUT;
  let out = OUTPUT;
  while (at < limit) {
    if (byteAt(at) !== EQUALS) {
      // Copies 16 bytes, but moves on only as far as the first `=`.
      const text = vectorAt(at);
      v128.store(out, text);
      const hits = i8x16.bitmask(i8x16.eq(text, equalSigns));
      if (hits === 0 && at + 16 <= limit) {
        at += 16;
        out += 16;
        continue;
      }
      const plain = min(ctz(hits), limit - at);
      at += plain;
      out += plain;
      if (at === limit) break;
    }

    if (at + 2 < limit) {
      const high = byteAt(at + 1);
      const low = byteAt(at + 2);
      if (high === CR && low === LF) {
        at += 3;
        continue;
      }
      const byte = (Hex.value(high) << 4) | Hex.value(low);
      if (byte >= 0) {
        if (max(high, low) >= 0x61) note(FOUND_DEFECT);
        store<u8>(out++, byte);
        at += 3;
        continue;
      }
    } else if (!final) break;

    let after = at + 1;
    while (after - at <= MAX_PADDING && isBlank(peek(after))) after++;
    if (after === limit && !final) break;
    if (after === limit || breakLength(after) > 0) {
      at = after + breakLength(after);
    } else {
      note(FOUND_DEFECT);
      store<u8>(out++, EQUALS);
      at++;
    }
  }
  return finish(at, out, 0);
}

/** Encodes. Only the line end in use stays one; any other CR or LF is escaped. */
export function encodeQuotedPrintable(length: i32, final: bool): i32 {
  return encode(length, final, true);
}

/** Encodes content that has no lines: every CR and LF is escaped. */
export function encodeBinaryQuotedPrintable(length: i32, final: bool): i32 {
  return encode(length, final, false);
}

function encode(length: i32, final: bool, hasLines: bool): i32 {
  assert(lineEnd() !== 0);
  let column = begin(length, final);
  const limit = final ? end : end - LOOKAHEAD;
  let at = INPUT;
  let out = OUTPUT;
  while (at < limit) {
    if (column > 0) {
      // The last byte of a plain run may be a space before a line end, so the code below takes that one.
      const text = vectorAt(at);
      const plain = min(min(plainLength(text), limit - at) - 1, MAX_COLUMNS - column);
      if (plain > 0) {
        v128.store(out, text);
        at += plain;
        out += plain;
        column += plain;
        continue;
      }
    }
    if (hasLines && isLineEndAt(at)) {
      at += lineEndLength();
      out = putLineEnd(out);
      column = 0;
      continue;
    }

    const byte = byteAt(at);
    const isPlain = isBlank(byte)
      ? at + 1 < end && !(hasLines && isLineEndAt(at + 1))
      : isBetween(byte, 0x21, 0x7e) && byte !== EQUALS && !(column === 0 && startsRiskyLine(at));
    const width = isPlain ? 1 : 3;
    if (column + width > MAX_COLUMNS) {
      store<u8>(out, EQUALS);
      out = putLineEnd(out + 1);
      column = 0;
      continue;
    }
    store<u32>(out, isPlain ? byte : EQUALS | (Hex.digit(byte >> 4) << 8) | (Hex.digit(byte & 15) << 16));
    out += width;
    column += width;
    at++;
  }
  return finish(at, out, column);
}

/** `--` could pass for a delimiter, and mailboxes quote `From ` (RFC 2049 §3). */
function startsRiskyLine(at: i32): bool {
  if (byteAt(at) === DASH) return peek(at + 1) === DASH;
  return peek(at + 4) === SPACE && load<u32>(at) === 0x6d6f7246;
}

function plainLength(text: v128): i32 {
  const isPlain = v128.andnot(Lanes.between(text, <i8>SPACE, 0x7e), i8x16.eq(text, i8x16.splat(<i8>EQUALS)));
  return ctz(~i8x16.bitmask(isPlain));
}

class Hex {
  /** A digit's value, or -1. */
  @inline
  static value(byte: i32): i32 {
    const letter = (byte | 0x20) - 0x61;
    return select<i32>(byte - 0x30, select<i32>(letter + 10, -1, <u32>letter < 6), <u32>(byte - 0x30) < 10);
  }

  @inline
  static digit(value: i32): i32 {
    return value + (value < 10 ? 0x30 : 0x41 - 10);
  }
}
