// Quoted-printable, RFC 2045 §6.7.
import {
  CAPITAL_A,
  CR,
  DASH,
  EQUALS,
  isBetween,
  isBlank,
  LAST_VISIBLE,
  LF,
  SMALL_A,
  SMALL_BIT,
  SPACE,
  ZERO,
} from '../ascii';
import { breakLength, byteAt, end, holdBackCarriageReturns, peek, vectorAt } from '../input';
import { FOUND_DEFECT, INPUT, OUTPUT } from '../layout';
import { BLOCK_SIZE, Block } from './block';
import { begin, FROM_LENGTH, finish, isFromAt, lineEnd, lineEndLength, note } from './state';

/** An `=` before more white space than this is a stray one, so that little is ever held back. */
const MAX_PADDING = 0x4000;
/** Characters in a line before the `=` of its soft break. */
const MAX_COLUMNS = 75;
/** The length of an escape, and of a soft break with CRLF. */
const ESCAPE_LENGTH = 3;
const CRLF = CR | (LF << 8);

/** Each byte's value as a hex digit in capitals, or -1. */
// biome-ignore format: a table
const DIGIT_VALUES = memory.data<i8>([
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
   0,  1,  2,  3,  4,  5,  6,  7,  8,  9, -1, -1, -1, -1, -1, -1,
  -1, 10, 11, 12, 13, 14, 15, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
]);

/** Where `decodeBlocks` stopped writing. */
let written = 0;

/** Decodes. A stray `=` stays, and so does white space at a line's end: flowed text depends on it. */
export function decodeQuotedPrintable(length: i32, final: bool): i32 {
  begin(length, final);
  holdBackCarriageReturns();
  const limit = end;
  let at = INPUT;
  let out = OUTPUT;
  while (at < limit) {
    if (byteAt(at) !== EQUALS) {
      if (at + 2 * BLOCK_SIZE <= limit) {
        at = decodeBlocks(at, out);
        out = written;
      } else {
        // Copies 16 bytes, but moves on only as far as the first `=`.
        const text = vectorAt(at);
        v128.store(out, text);
        const plain = min(ctz(i8x16.bitmask(i8x16.eq(text, i8x16.splat(<i8>EQUALS))) | (1 << 16)), limit - at);
        at += plain;
        out += plain;
      }
      continue;
    }

    if (at + 2 < limit) {
      const high = byteAt(at + 1);
      const low = byteAt(at + 2);
      const byte = (Hex.value(high) << 4) | Hex.value(low);
      if (byte >= 0) {
        if (max(high, low) >= SMALL_A) note(FOUND_DEFECT);
        store<u8>(out++, byte);
        at += ESCAPE_LENGTH;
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

/**
 * A fast path for reading newsletters. Decodes for as long as each `=` starts an escape in capitals or a soft break
 * with no padding, and the end is far. Gives where it stopped.
 */
function decodeBlocks(from: i32, to: i32): i32 {
  const equalSigns = i8x16.splat(<i8>EQUALS);
  const lastBlock = end - 2 * BLOCK_SIZE;
  let at = from;
  let out = to;
  for (let block = from; block <= lastBlock; block += BLOCK_SIZE) {
    let signs = Block.mask(
      i8x16.eq(vectorAt(block), equalSigns),
      i8x16.eq(vectorAt(block + 16), equalSigns),
      i8x16.eq(vectorAt(block + 32), equalSigns),
      i8x16.eq(vectorAt(block + 48), equalSigns),
    );
    // Each turn takes the lowest bit that is left.
    for (; signs !== 0; signs &= signs - 1) {
      const sign = block + <i32>ctz(signs);
      Block.copy(at, out);
      out += sign - at;
      const after = <i32>load<u16>(sign, 1);
      const byte = (Hex.capitalValue(after & 0xff) << 4) | Hex.capitalValue(after >> 8);
      const isEscape = byte >= 0;
      const endsInLf = (after & 0xff) === LF;
      // With `|`, the common cases share one branch.
      if (!(<i32>isEscape | <i32>(after === CRLF) | <i32>endsInLf)) {
        written = out;
        return sign;
      }
      store<u8>(out, byte);
      out += <i32>isEscape;
      at = sign + ESCAPE_LENGTH - <i32>endsInLf;
    }
    // The last escape may reach into the next block.
    const rest = max(0, block + BLOCK_SIZE - at);
    Block.copy(at, out);
    at += rest;
    out += rest;
  }
  written = out;
  return at;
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
  const ending = lineEnd();
  const endingLength = lineEndLength();
  const stop = end;
  const limit = final ? stop : stop - FROM_LENGTH;
  let at = INPUT;
  let out = OUTPUT;
  while (at < limit) {
    const isRisky = column === 0 && startsRiskyLine(at);
    if (!isRisky && Plain.is(byteAt(at))) {
      let run = min(min(Plain.lengthAt(at), limit - at), MAX_COLUMNS - column);
      // A space may be the last of its line, which the code below sees to.
      if (run > 0 && byteAt(at + run - 1) === SPACE) run--;
      Block.copy(at, out);
      at += run;
      out += run;
      column += run;
      if (at === limit) break;
    }
    if (hasLines && Plain.endsLineAt(at, ending, endingLength)) {
      store<u16>(out, ending);
      at += endingLength;
      out += endingLength;
      column = 0;
      continue;
    }

    const byte = byteAt(at);
    const isLiteral = isBlank(byte)
      ? at + 1 < stop && !(hasLines && Plain.endsLineAt(at + 1, ending, endingLength))
      : Plain.is(byte) && !isRisky;
    const width = isLiteral ? 1 : ESCAPE_LENGTH;
    if (column + width > MAX_COLUMNS) {
      store<u32>(out, EQUALS | (ending << 8));
      out += 1 + endingLength;
      column = 0;
      continue;
    }
    store<u32>(out, isLiteral ? byte : EQUALS | (Hex.digit(byte >> 4) << 8) | (Hex.digit(byte & 15) << 16));
    out += width;
    column += width;
    at++;
  }
  return finish(at, out, column);
}

/** `--` could pass for a delimiter, and mailboxes quote `From ` (RFC 2049 §3). */
function startsRiskyLine(at: i32): bool {
  return byteAt(at) === DASH ? peek(at + 1) === DASH : isFromAt(at);
}

/** Plain bytes are those that need no escape in the middle of a line: printable ASCII, less `=`. */
class Plain {
  @inline
  static is(byte: i32): bool {
    return isBetween(byte, SPACE, LAST_VISIBLE) && byte !== EQUALS;
  }

  /** How many follow each other from an address, up to a block. */
  @inline
  static lengthAt(at: i32): i32 {
    const mask = Block.mask(
      Plain.lanes(vectorAt(at)),
      Plain.lanes(v128.load(at, 16)),
      Plain.lanes(v128.load(at, 32)),
      Plain.lanes(v128.load(at, 48)),
    );
    return <i32>ctz(~mask);
  }

  /** Adding one turns DEL negative, as all bytes above it already are but FF, which becomes zero. */
  @inline
  static lanes(text: v128): v128 {
    const isPrintable = i8x16.gt_s(i8x16.add(text, i8x16.splat(1)), i8x16.splat(<i8>SPACE));
    return v128.andnot(isPrintable, i8x16.eq(text, i8x16.splat(<i8>EQUALS)));
  }

  @inline
  static endsLineAt(at: i32, ending: i32, length: i32): bool {
    return (length === 1 ? byteAt(at) : <i32>load<u16>(at)) === ending && at + length <= end;
  }
}

class Hex {
  /** A digit's value, or -1. */
  @inline
  static value(byte: i32): i32 {
    return Hex.capitalValue(byte >= SMALL_A ? byte - SMALL_BIT : byte);
  }

  /** The same, but a small letter is no digit. */
  @inline
  static capitalValue(byte: i32): i32 {
    return load<i8>(DIGIT_VALUES + byte);
  }

  @inline
  static digit(value: i32): i32 {
    return value + select<i32>(ZERO, CAPITAL_A - 10, value < 10);
  }
}
