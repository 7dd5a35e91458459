// Finds what in some content would keep it from travelling unencoded (RFC 2045 §2.7 to §2.9).
import { CR, isBlank, LF, SPACE } from '../ascii';
import { byteAt, end, MAX_LINE, vectorAt } from '../input';
import { FOUND_BINARY, FOUND_EIGHT_BIT, FOUND_FRAGILE_LINE, FOUND_LONG_LINE, INPUT, OUTPUT } from '../layout';
import { begin, FROM_LENGTH, finish, isFromAt, isLineEndAt, lineEndLength, note } from './state';

/** RFC 5322 §2.1.1. */
const RECOMMENDED_LINE = 78;
const LAST_ASCII = 0x7f;

/** Writes nothing: the result is in the findings. */
export function survey(length: i32, final: bool): i32 {
  let column = begin(length, final);
  const limit = final ? end : end - FROM_LENGTH;
  let findings = 0;
  let at = INPUT;
  while (at < limit) {
    if (isLineEndAt(at)) {
      at += lineEndLength();
      column = 0;
      continue;
    }
    if (column === 0 && isFromAt(at)) findings |= FOUND_FRAGILE_LINE;
    const byte = byteAt(at);
    if (byte > LAST_ASCII) findings |= FOUND_EIGHT_BIT;
    if (byte === 0 || byte === CR || byte === LF) findings |= FOUND_BINARY;

    // As signed numbers, control bytes and 8-bit bytes both lie below the space.
    const unusual = i8x16.bitmask(i8x16.lt_s(vectorAt(at), i8x16.splat(<i8>SPACE)));
    const step = max(1, min(ctz(unusual | (1 << 16)), limit - at));
    at += step;
    column = min(column + step, MAX_LINE + 1);
    if (column > RECOMMENDED_LINE) findings |= column > MAX_LINE ? FOUND_BINARY : FOUND_LONG_LINE;
    if (isBlank(byteAt(at - 1)) && (at === end || isLineEndAt(at))) findings |= FOUND_FRAGILE_LINE;
  }
  note(findings);
  return finish(at, OUTPUT, column);
}
