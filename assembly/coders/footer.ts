// Tells a footer from base64. Mailing lists and virus scanners append plain text without looking at the encoding.
import {
  ASTERISK,
  AT_SIGN,
  COLON,
  COMMA,
  DASH,
  DOT,
  EQUALS,
  isBetween,
  isBlank,
  SMALL_A,
  SMALL_BIT,
  SMALL_Z,
  TILDE,
  UNDERSCORE,
} from '../ascii';
import { breakLength, byteAt, end, final, findBreak, peek, WAIT } from '../input';

/** No more than this after a line end bears on the answer. */
const LOOKAHEAD = 96;
/** So many equal marks make a rule. Fewer could be junk among the data. */
const RULE_LENGTH = 5;
/** So many signs of prose make a line text. One could be a relay's doing. */
const ENOUGH_SIGNS = 2;

/** Whether a footer starts after the line end at an address: 1 or 0, or `WAIT`. */
export function findFooter(lineEnd: i32): i32 {
  if (lineEnd + LOOKAHEAD > end && !final) return WAIT;
  const limit = min(end, lineEnd + LOOKAHEAD - RULE_LENGTH);
  const line = lineEnd + breakLength(lineEnd);
  // Prose counts only after a blank line, which base64 has no need of.
  const blankLength = breakLength(line);
  const isFooter = blankLength > 0 ? isProse(line + blankLength, limit) : isRule(line) || isSignatureMark(line);
  return isFooter ? 1 : 0;
}

function isRule(line: i32): bool {
  const mark = peek(line);
  if (mark !== DASH && mark !== UNDERSCORE && mark !== ASTERISK && mark !== EQUALS && mark !== TILDE) return false;
  for (let n = 1; n < RULE_LENGTH; n++) if (peek(line + n) !== mark) return false;
  return true;
}

/** `-- ` on a line of its own (RFC 3676 §4.3), or what a relay's trimming leaves of it. */
function isSignatureMark(line: i32): bool {
  if (peek(line) !== DASH || peek(line + 1) !== DASH) return false;
  return breakLength(isBlank(peek(line + 2)) ? line + 3 : line + 2) > 0;
}

/** Looks for a small letter after a space, and for punctuation after a letter. */
function isProse(line: i32, limit: i32): bool {
  const stop = findBreak(line, limit);
  let signs = 0;
  for (let at = line + 1; at < stop; at++) {
    const before = byteAt(at - 1);
    const byte = byteAt(at);
    if (isBlank(before) && isBetween(byte, SMALL_A, SMALL_Z)) signs++;
    if (isBetween(before | SMALL_BIT, SMALL_A, SMALL_Z) && isPunctuation(byte)) signs++;
  }
  return signs >= ENOUGH_SIGNS;
}

function isPunctuation(byte: i32): bool {
  return byte === DOT || byte === COMMA || byte === COLON || byte === AT_SIGN;
}
