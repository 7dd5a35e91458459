// Base64, RFC 2045 §6.8.
import {
  CAPITAL_A,
  CAPITAL_Z,
  CR,
  DASH,
  EQUALS,
  isBetween,
  isBlank,
  LF,
  NINE,
  PLUS,
  SLASH,
  SMALL_A,
  SMALL_Z,
  UNDERSCORE,
  ZERO,
} from '../ascii';
import { byteAt, end, isBreak, vectorAt, WAIT } from '../input';
import { Lanes } from '../lanes';
import { FOUND_DEFECT, INPUT, OUTPUT } from '../layout';
import { findFooter } from './footer';
import { Sextets } from './sextets';
import { begin, finish, lineEnd, lineEndLength, note, putLineEnd } from './state';

// Each high nibble has a class bit, and each low nibble the bits of the classes in which it is not in the
// alphabet: 1 for 0x2_, 2 for 0x3_, 4 for 0x4_ and 0x6_, 8 for 0x5_ and 0x7_, 16 for the rest.
const CLASS_BY_HIGH = memory.data<u8>([16, 16, 1, 2, 4, 8, 4, 8, 16, 16, 16, 16, 16, 16, 16, 16]);
const BARRED_BY_LOW = memory.data<u8>([21, 17, 17, 17, 17, 17, 17, 17, 17, 17, 19, 26, 27, 27, 27, 26]);
// What turns a character into its value, by high nibble. `/` shares its nibble with `+`, so it uses place 1.
const SHIFT_BY_HIGH = memory.data<i8>([0, 16, 19, 4, -65, -65, -71, -71, 0, 0, 0, 0, 0, 0, 0, 0]);
const NIBBLE_MASK = memory.data<u32>([0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f]);
const SLASHES = memory.data<u32>([0x2f2f2f2f, 0x2f2f2f2f, 0x2f2f2f2f, 0x2f2f2f2f]);

// What turns a value into its character: see `Alphabet.spell`.
const SHIFT_BY_PLACE = memory.data<i8>([65, 71, -4, -4, -4, -4, -4, -4, -4, -4, -4, -4, -19, -16, 0, 0]);
const LAST_LETTER = memory.data<u8>([51, 51, 51, 51, 51, 51, 51, 51, 51, 51, 51, 51, 51, 51, 51, 51]);
const LAST_CAPITAL = memory.data<u8>([25, 25, 25, 25, 25, 25, 25, 25, 25, 25, 25, 25, 25, 25, 25, 25]);

const BYTES_PER_LINE = 57;
const CHARACTERS_PER_LINE = 76;

// The decoder's phase is the count of characters that it has of a quantum, from 0 to 3, or one of these.
/** Padding has ended the quantum. */
const PADDED = 4;
/** One `-` or `_` has followed the padding. */
const AFTER_MARK = 5;
/** The rest is a footer in plain text. */
const IN_FOOTER = 6;
// Its memo is the phase, whether any data has come, and the bits that are left over.
const PHASE_MASK = 7;
const HAS_DATA = 8;
const BITS_SHIFT = 4;

/** Where `decodeVectors` stopped writing. */
let written = 0;

/** Decodes. It skips junk, starts afresh after padding, and stops at a footer. */
export function decodeBase64(length: i32, final: bool): i32 {
  const memo = begin(length, final);
  let phase = memo & PHASE_MASK;
  let hasData = memo & HAS_DATA;
  let bits = memo >> BITS_SHIFT;
  let at = INPUT;
  let out = OUTPUT;
  while (at < end && phase !== IN_FOOTER) {
    const byte = byteAt(at);
    const value = valueOfCharacter(byte);
    if (value < 0) {
      const footer = hasData && isBreak(byte) ? findFooter(at) : 0;
      if (footer === WAIT) break;
      phase = footer ? IN_FOOTER : phaseAfterStranger(phase, byte);
      at++;
      continue;
    }
    hasData = HAS_DATA;
    if (phase >= PADDED) {
      note(FOUND_DEFECT);
      phase = 0;
    }
    if (phase === 0) {
      const stop = decodeVectors(at, out);
      out = written;
      if (stop > at) {
        at = stop;
        continue;
      }
    }
    bits = ((bits << 6) | value) & 0xfff;
    if (phase > 0) store<u8>(out++, bits >> (6 - 2 * phase));
    phase = (phase + 1) & 3;
    at++;
  }
  if (phase === IN_FOOTER) at = end;
  if (final && phase !== 0 && phase !== PADDED) note(FOUND_DEFECT);
  return finish(at, out, (bits << BITS_SHIFT) | hasData | phase);
}

/** Encodes in lines of 76 characters, each with its line end. */
export function encodeBase64(length: i32, final: bool): i32 {
  begin(length, final);
  const lineCount = length / BYTES_PER_LINE;
  let out = encodeWholeLines(lineCount);
  const at = INPUT + lineCount * BYTES_PER_LINE;
  if (!final || at === end) return finish(at, out, 0);

  const count = end - at;
  for (let done = 0; done < count; done += 12) {
    const values = Sextets.unpack(Lanes.keepFirst(vectorAt(at + done), count - done));
    v128.store(
      out + (done / 3) * 4,
      Alphabet.spell(values, v128.load(SHIFT_BY_PLACE), v128.load(LAST_LETTER), v128.load(LAST_CAPITAL)),
    );
  }
  store<u16>(out + (count * 4 + 2) / 3, EQUALS | (EQUALS << 8));
  out = putLineEnd(out + ((count + 2) / 3) * 4);
  return finish(end, out, 0);
}

/** Encodes the first lines of the input, and gives where their output ends. */
function encodeWholeLines(count: i32): i32 {
  // Loaded once, so that they stay in registers.
  const shifts = v128.load(SHIFT_BY_PLACE);
  const lastLetter = v128.load(LAST_LETTER);
  const lastCapital = v128.load(LAST_CAPITAL);
  const ending = lineEnd();
  const stride = CHARACTERS_PER_LINE + lineEndLength();
  let out = OUTPUT;
  for (let at = INPUT, stop = INPUT + count * BYTES_PER_LINE; at < stop; at += BYTES_PER_LINE, out += stride) {
    // Five vectors of 12 bytes each. The last one's final four characters belong to the next line, and are overwritten.
    v128.store(out, Alphabet.spell(Sextets.unpack(vectorAt(at)), shifts, lastLetter, lastCapital));
    v128.store(out, Alphabet.spell(Sextets.unpack(vectorAt(at + 12)), shifts, lastLetter, lastCapital), 16);
    v128.store(out, Alphabet.spell(Sextets.unpack(vectorAt(at + 24)), shifts, lastLetter, lastCapital), 32);
    v128.store(out, Alphabet.spell(Sextets.unpack(vectorAt(at + 36)), shifts, lastLetter, lastCapital), 48);
    v128.store(out, Alphabet.spell(Sextets.unpack(vectorAt(at + 48)), shifts, lastLetter, lastCapital), 64);
    store<u16>(out, ending, CHARACTERS_PER_LINE);
  }
  return out;
}

/** Gives the phase after a byte that is not in the alphabet. */
function phaseAfterStranger(phase: i32, byte: i32): i32 {
  if (byte === EQUALS) {
    if (phase < 2) note(FOUND_DEFECT);
    return PADDED;
  }
  if (!isBreak(byte) && !isBlank(byte)) note(FOUND_DEFECT);
  if (phase < PADDED) return phase;
  // After padding, `--` or `__` is enough to tell a footer.
  if (byte !== DASH && byte !== UNDERSCORE) return PADDED;
  return phase === PADDED ? AFTER_MARK : IN_FOOTER;
}

/**
 * Decodes whole quanta for as long as nothing but single line ends comes between them, and gives where it stopped.
 * That is before the last line end that it has passed, if any, as the line after that may start a footer.
 */
function decodeVectors(from: i32, to: i32): i32 {
  const classes = v128.load(CLASS_BY_HIGH);
  const barred = v128.load(BARRED_BY_LOW);
  const shifts = v128.load(SHIFT_BY_HIGH);
  const nibble = v128.load(NIBBLE_MASK);
  const slashes = v128.load(SLASHES);
  const lowBytes = Sextets.lowBytes();
  const weights = Sextets.weights();
  const limit = end;
  let at = from;
  let out = to;
  let lineStart = from;
  // The last line's width is a guess at the next one's. Until a line has ended, the guess is one vector.
  let width = 16;

  while (at + width + 2 <= limit) {
    let strangers = i8x16.splat(0);
    const last = at + width - 16;
    for (let source = at, target = out; source < last; source += 16, target += 12) {
      const text = vectorAt(source);
      strangers = v128.or(strangers, Alphabet.strangersIn(text, nibble, classes, barred));
      v128.store(target, Sextets.pack(Alphabet.read(text, nibble, slashes, shifts), lowBytes, weights));
    }
    // The last vector overlaps the one before it, so nothing past the line is looked at. A test for it in the loop
    // would cost large files 5% of their speed.
    const lastText = vectorAt(last);
    const lastOut = out + ((width - 16) >> 2) * 3;
    strangers = v128.or(strangers, Alphabet.strangersIn(lastText, nibble, classes, barred));
    v128.store(lastOut, Sextets.pack(Alphabet.read(lastText, nibble, slashes, shifts), lowBytes, weights));

    let good = width;
    if (v128.any_true(strangers)) {
      if (width > 16) {
        width = 16;
        continue;
      }
      good = ctz(i8x16.bitmask(i8x16.ne(strangers, i8x16.splat(0)))) & ~3;
    }
    at += good;
    out += (good >> 2) * 3;

    const after = <i32>load<u16>(at);
    const lineLength = at - lineStart;
    if (lineLength === 0) break;
    if (after === (CR | (LF << 8))) at += 2;
    else if ((after & 0xff) === LF || (after & 0xff) === CR) at += 1;
    else if (good < width) break;
    else {
      width = 16;
      continue;
    }
    lineStart = at;
    if (lineLength !== width) width = max(lineLength, 16);
  }
  const stop = lineStart > from ? lineStart : at;
  written = out - ((at - stop) >> 2) * 3;
  at = stop;
  while (at > from && isBreak(byteAt(at - 1))) at--;
  return at;
}

function valueOfCharacter(byte: i32): i32 {
  if (isBetween(byte, CAPITAL_A, CAPITAL_Z)) return byte - CAPITAL_A;
  if (isBetween(byte, SMALL_A, SMALL_Z)) return byte - SMALL_A + 26;
  if (isBetween(byte, ZERO, NINE)) return byte - ZERO + 52;
  if (byte === PLUS) return 62;
  return byte === SLASH ? 63 : -1;
}

/** After its first, a method's arguments are the constants above, which its caller keeps in registers. */
class Alphabet {
  /** Gives lanes that are not 0 where a character is not in the alphabet. */
  @inline
  static strangersIn(text: v128, nibble: v128, classByHigh: v128, barredByLow: v128): v128 {
    const high = v128.and(i16x8.shr_u(text, 4), nibble);
    return v128.and(i8x16.swizzle(classByHigh, high), i8x16.swizzle(barredByLow, v128.and(text, nibble)));
  }

  /** Turns characters into their six-bit values. */
  @inline
  static read(text: v128, nibble: v128, slashes: v128, shiftByHigh: v128): v128 {
    const high = v128.and(i16x8.shr_u(text, 4), nibble);
    return i8x16.add(text, i8x16.swizzle(shiftByHigh, i8x16.add(high, i8x16.eq(text, slashes))));
  }

  /** Turns six-bit values into their characters. */
  @inline
  static spell(values: v128, shiftByPlace: v128, lastLetter: v128, lastCapital: v128): v128 {
    // Places: 0 for capitals, 1 for small letters, 2 to 11 for digits, 12 for `+` and 13 for `/`.
    const places = i8x16.sub(i8x16.sub_sat_u(values, lastLetter), i8x16.gt_s(values, lastCapital));
    return i8x16.add(values, i8x16.swizzle(shiftByPlace, places));
  }
}
