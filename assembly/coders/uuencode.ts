// Uuencode, as POSIX describes its historical algorithm.
import { BACKTICK, SPACE } from '../ascii';
import { breakLength, byteAt, end, findBreak, holdBackCarriageReturns, isBreak, vectorAt, WAIT } from '../input';
import { Lanes } from '../lanes';
import { FOUND_DEFECT, INPUT, OUTPUT, OUTPUT_SIZE } from '../layout';
import {
  BEGIN_LINE,
  BLANK_LINE,
  byteCount,
  DATA_LINE,
  END_LINE,
  FULL_COUNT,
  nextLine,
  readLine,
  TRIMMED_LINE,
  textEnd,
} from '../uu-line';
import { Sextets } from './sextets';
import { begin, finish, note, putLineEnd } from './state';

const IN_BLOCK = 1;
const AFTER_END = 2;
const IN_LONG_LINE = 4;
/** A line's count is at most this, however few characters it has left. */
const MAX_COUNT = 63;

/** Decodes one block. Its `begin` and `end` lines may be missing, and text around it is skipped. */
export function decodeUuencode(length: i32, final: bool): i32 {
  let flags = begin(length, final);
  holdBackCarriageReturns();
  let at = INPUT;
  let out = OUTPUT;
  while (at < end && out + MAX_COUNT <= OUTPUT + OUTPUT_SIZE) {
    if (flags & AFTER_END) {
      at = end;
    } else if (flags & IN_LONG_LINE) {
      at = findBreak(at, end);
      if (at < end) flags &= ~IN_LONG_LINE;
      at += breakLength(at);
    } else {
      const kind = readLine(at);
      if (kind === WAIT) break;
      const inBlock = (flags & IN_BLOCK) !== 0;
      const isData = kind === DATA_LINE || (kind === TRIMMED_LINE && inBlock);
      if (isData) out = decodeLine(at, out);
      if (isData || kind === BEGIN_LINE) flags |= IN_BLOCK;
      else if (kind === END_LINE && inBlock) flags |= AFTER_END;
      else if (kind !== BLANK_LINE) note(FOUND_DEFECT);
      at = nextLine;
      if (!isBreak(byteAt(at - 1))) flags |= IN_LONG_LINE;
    }
  }
  return finish(at, out, flags);
}

/** Encodes data lines, with backticks for zero. The host writes the lines around them. */
export function encodeUuencode(length: i32, final: bool): i32 {
  begin(length, final);
  let at = INPUT;
  let out = OUTPUT;
  while (final ? at < end : at + FULL_COUNT <= end) {
    const count = min(end - at, FULL_COUNT);
    store<u8>(out++, SPACE + count);
    for (let done = 0; done < count; done += 12) {
      const values = Sextets.unpack(Lanes.keepFirst(vectorAt(at + done), count - done));
      const zeros = v128.and(i8x16.eq(values, i8x16.splat(0)), i8x16.splat(<i8>(BACKTICK - SPACE)));
      v128.store(out + (done / 3) * 4, i8x16.add(v128.or(values, zeros), i8x16.splat(<i8>SPACE)));
    }
    out = putLineEnd(out + ((count + 2) / 3) * 4);
    at += count;
  }
  return finish(at, out, 0);
}

function decodeLine(line: i32, out: i32): i32 {
  const count = byteCount(line);
  for (let done = 0, at = line + 1; done < count; done += 12, at += 16) {
    // What a trimmed line has lost was spaces, which stand for zero.
    const text = at < textEnd ? vectorAt(at) : i8x16.splat(0);
    const values = v128.and(i8x16.sub(text, i8x16.splat(<i8>SPACE)), i8x16.splat(63));
    const present = Lanes.keepFirst(values, textEnd - at);
    v128.store(out + done, Sextets.pack(present, Sextets.lowBytes(), Sextets.weights()));
  }
  return out + count;
}
