// Base64, RFC 2045 §6.8.
import { CR, DASH, EQUALS, isBetween, isBlank, LF, SLASH } from '../ascii';
import { byteAt, end, vectorAt } from '../input';
import { Lanes } from '../lanes';
import { FOUND_DEFECT, INPUT, OUTPUT } from '../layout';
import { Sextets } from './sextets';
import { begin, finish, note, putLineEnd } from './state';

// Each high nibble has a class bit, and each low nibble the bits of the classes in which it is not in the
// alphabet: 1 for 0x2_, 2 for 0x3_, 4 for 0x4_ and 0x6_, 8 for 0x5_ and 0x7_, 16 for the rest.
const CLASS_BY_HIGH = memory.data<u8>([16, 16, 1, 2, 4, 8, 4, 8, 16, 16, 16, 16, 16, 16, 16, 16]);
const BARRED_BY_LOW = memory.data<u8>([21, 17, 17, 17, 17, 17, 17, 17, 17, 17, 19, 26, 27, 27, 27, 26]);
// What turns a character into its value, by high nibble. `/` shares its nibble with `+`, so it uses place 1.
const SHIFT_BY_HIGH = memory.data<i8>([0, 16, 19, 4, -65, -65, -71, -71, 0, 0, 0, 0, 0, 0, 0, 0]);
const NIBBLE_MASK = memory.data<u32>([0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f]);
const SLASHES = memory.data<u32>([0x2f2f2f2f, 0x2f2f2f2f, 0x2f2f2f2f, 0x2f2f2f2f]);

const BYTES_PER_LINE = 57;
/** Stands for the count of characters in a quantum once padding has ended it. */
const PADDED = 4;
/** Likewise once `--` or `__` has followed the padding: the rest is a mailing list's footer, in plain text. */
const IN_FOOTER = PADDED + 2;

/** Where `decodeVectors` stopped writing. */
let written = 0;

/** Decodes, skipping junk, and starting afresh after padding. */
export function decodeBase64(length: i32, final: bool): i32 {
  const memo = begin(length, final);
  let count = memo & 7;
  let bits = memo >> 3;
  let at = INPUT;
  let out = OUTPUT;
  while (at < end && count !== IN_FOOTER) {
    const byte = byteAt(at);
    const value = valueOfCharacter(byte);
    if (count >= PADDED) count = byte === DASH || byte === 0x5f ? count + 1 : PADDED;
    if (value < 0) {
      if (byte === EQUALS) {
        if (count < 2) note(FOUND_DEFECT);
        count = PADDED;
      } else if (byte !== CR && byte !== LF && !isBlank(byte)) note(FOUND_DEFECT);
      at++;
      continue;
    }
    if (count === PADDED) {
      note(FOUND_DEFECT);
      count = 0;
    }
    if (count === 0) {
      const stop = decodeVectors(at, out);
      out = written;
      if (stop > at) {
        at = stop;
        continue;
      }
    }
    bits = ((bits << 6) | value) & 0xfff;
    if (count > 0) store<u8>(out++, bits >> (6 - 2 * count));
    count = (count + 1) & 3;
    at++;
  }
  if (final && (count & 3) !== 0) note(FOUND_DEFECT);
  return finish(end, out, (bits << 3) | count);
}

/** Encodes in lines of 76 characters, each with its line end. */
export function encodeBase64(length: i32, final: bool): i32 {
  begin(length, final);
  let at = INPUT;
  let out = OUTPUT;
  while (final ? at < end : at + BYTES_PER_LINE <= end) {
    const count = min(end - at, BYTES_PER_LINE);
    for (let done = 0; done < count; done += 12) {
      const values = Sextets.unpack(Lanes.keepFirst(vectorAt(at + done), count - done));
      v128.store(out + (done / 3) * 4, toCharacters(values));
    }
    store<u16>(out + (count * 4 + 2) / 3, EQUALS | (EQUALS << 8));
    out = putLineEnd(out + ((count + 2) / 3) * 4);
    at += count;
  }
  return finish(at, out, 0);
}

/** Decodes whole quanta for as long as nothing but line ends comes between them, and gives where it stopped. */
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
    // The last vector overlaps the one before it, so nothing past the line is looked at.
    const last = at + width - 16;
    const lastOut = out + ((width - 16) >> 2) * 3;
    let strangers = i8x16.splat(0);
    for (let source = at, target = out; ; source += 16, target += 12) {
      const isLast = source >= last;
      const text = vectorAt(isLast ? last : source);
      const high = v128.and(i16x8.shr_u(text, 4), nibble);
      const misfits = v128.and(i8x16.swizzle(classes, high), i8x16.swizzle(barred, v128.and(text, nibble)));
      strangers = v128.or(strangers, misfits);
      const values = i8x16.add(text, i8x16.swizzle(shifts, i8x16.add(high, i8x16.eq(text, slashes))));
      v128.store(isLast ? lastOut : target, Sextets.pack(values, lowBytes, weights));
      if (isLast) break;
    }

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
  written = out;
  return at;
}

function valueOfCharacter(byte: i32): i32 {
  if (isBetween(byte, 0x41, 0x5a)) return byte - 0x41;
  if (isBetween(byte, 0x61, 0x7a)) return byte - 0x61 + 26;
  if (isBetween(byte, 0x30, 0x39)) return byte - 0x30 + 52;
  if (byte === 0x2b) return 62;
  return byte === SLASH ? 63 : -1;
}

function toCharacters(values: v128): v128 {
  // Places: 0 for capitals, 1 for small letters, 2 to 11 for digits, 12 for `+` and 13 for `/`.
  const places = i8x16.sub(i8x16.sub_sat_u(values, i8x16.splat(51)), i8x16.gt_s(values, i8x16.splat(25)));
  const shifts = i8x16(65, 71, -4, -4, -4, -4, -4, -4, -4, -4, -4, -4, -19, -16, 0, 0);
  return i8x16.add(values, i8x16.swizzle(shifts, places));
}
