// UTF-8 to UTF-16, for engines that are slow to make a string from UTF-8 and quick to copy one.
import { byteAt, end, vectorAt } from '../input';
import { FOUND_DEFECT, INPUT, OUTPUT } from '../layout';
import { begin, finish, note } from './state';

/** Widens to UTF-16LE. At an ill-formed sequence (Unicode §3.9) it notes a defect and drops the rest. */
export function widenUtf8(length: i32, final: bool): i32 {
  begin(length, final);
  const limit = end;
  let at = INPUT;
  let out = OUTPUT;
  while (at < limit) {
    const lead = byteAt(at);
    if (lead < 0x80) {
      // Widens 16 bytes, but moves on only as far as the first that is not ASCII.
      const text = vectorAt(at);
      v128.store(out, i16x8.extend_low_i8x16_u(text));
      v128.store(out, i16x8.extend_high_i8x16_u(text), 16);
      const others = i8x16.bitmask(text);
      if (others === 0 && at + 16 <= limit) {
        at += 16;
        out += 32;
      } else {
        const ascii = min(ctz(others), limit - at);
        at += ascii;
        out += 2 * ascii;
      }
      continue;
    }

    const bytes = load<i32>(at);
    const second = (bytes >> 8) & 0x3f;
    const third = (bytes >> 16) & 0x3f;
    if ((bytes & 0xc0e0) === 0x80c0 && lead >= 0xc2 && at + 2 <= limit) {
      store<u16>(out, ((lead & 0x1f) << 6) | second);
      at += 2;
      out += 2;
      continue;
    }
    const unit = ((lead & 0x0f) << 12) | (second << 6) | third;
    if ((bytes & 0xc0c0f0) === 0x8080e0 && unit >= 0x800 && (unit & 0xf800) !== 0xd800 && at + 3 <= limit) {
      store<u16>(out, unit);
      at += 3;
      out += 2;
      continue;
    }
    const astral = ((unit << 6) | ((bytes >> 24) & 0x3f)) - 0x10000;
    if ((<u32>bytes & 0xc0c0c0f8) === 0x808080f0 && <u32>astral < 0x100000 && at + 4 <= limit) {
      store<u16>(out, 0xd800 | (astral >> 10));
      store<u16>(out, 0xdc00 | (astral & 0x3ff), 2);
      at += 4;
      out += 4;
      continue;
    }
    if (at + 4 > limit && !final) break;
    note(FOUND_DEFECT);
    at = limit;
  }
  return finish(at, out, 0);
}
