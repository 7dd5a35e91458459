// Tells a footer from base64. Mailing lists and virus scanners append plain text without looking at the encoding.
import {
  ASTERISK,
  AT_SIGN,
  CAPITAL_A,
  CAPITAL_Z,
  COLON,
  COMMA,
  DASH,
  DOT,
  EQUALS,
  isBetween,
  isBlank,
  LESS_THAN,
  NINE,
  SMALL_A,
  SMALL_BIT,
  SMALL_Z,
  SPACE,
  TILDE,
  UNDERSCORE,
  ZERO,
} from '../ascii';
import { breakLength, byteAt, end, final, findBreak, isTextAt, peek, vectorAt, WAIT } from '../input';
import { Lanes } from '../lanes';

/** No more than this after a line end bears on the answer. */
const LOOKAHEAD = 96;
/** So many equal marks make a rule. Fewer could be junk among the data. */
const RULE_LENGTH = 5;
/** So many signs of prose make a line text. One could be a relay's doing. */
const ENOUGH_SIGNS = 2;
/** A shorter line of letters is too often the last of the data. */
const SHORTEST_WORD = 6;
const LONGEST_WORD = 20;
/** So many words make a sentence. */
const ENOUGH_WORDS = 3;
/** How many words a capital or a digit after a small letter takes back. Base64 has a dozen such in a line. */
const JUMBLE_WEIGHT = 3;

/** Whether a footer starts after the line end at an address: 1 or 0, or `WAIT`. */
export function findFooter(lineEnd: i32): i32 {
  if (lineEnd + LOOKAHEAD > end && !final) return WAIT;
  const limit = min(end, lineEnd + LOOKAHEAD - RULE_LENGTH);
  const line = lineEnd + breakLength(lineEnd);
  // Base64 has no need of a blank line, so less evidence will do after one.
  const blankLength = breakLength(line);
  if (blankLength > 0) return isProse(line + blankLength, limit) || isLoneWord(line + blankLength, limit) ? 1 : 0;
  return isRule(line) || isSignatureMark(line) || isTagOrUrl(line) || isSentence(line, limit) ? 1 : 0;
}

function isTagOrUrl(line: i32): bool {
  if (peek(line) === LESS_THAN) return isLetter(peek(line + 1));
  return isTextAt(line, 'http://') || isTextAt(line, 'https://');
}

/** Whether a line is one word that cannot be data: `NOTICE:`, or `Thanks`, which is no whole number of quanta. */
function isLoneWord(line: i32, limit: i32): bool {
  const stop = findBreak(line, limit);
  if (!isBetween(stop - line, SHORTEST_WORD, LONGEST_WORD)) return false;
  const hasMark = isPunctuation(byteAt(stop - 1));
  for (let at = line + 1; at < stop - 1; at++) {
    if (!(hasMark ? isLetter(byteAt(at)) : isBetween(byteAt(at), SMALL_A, SMALL_Z))) return false;
  }
  return hasMark || (isLetter(byteAt(stop - 1)) && (stop - line) % 4 !== 0);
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

/** Looks for a small letter after a space, for punctuation after a letter, and for bytes beyond ASCII. */
function isProse(line: i32, limit: i32): bool {
  const stop = findBreak(line, limit);
  let signs = 0;
  for (let at = line + 1; at < stop; at++) {
    const before = byteAt(at - 1);
    const byte = byteAt(at);
    if (isBlank(before) && isBetween(byte, SMALL_A, SMALL_Z)) signs++;
    if (isLetter(before) && isPunctuation(byte)) signs++;
    if (byte > TILDE) signs++;
  }
  return signs >= ENOUGH_SIGNS;
}

/** Looks for words in small letters, which base64 that a relay has broken up with spaces does not have. */
function isSentence(line: i32, limit: i32): bool {
  if (line >= limit || !hasEarlySpace(line, limit)) return false;
  const stop = findBreak(line, limit);
  let words = 0;
  for (let at = line + 1; at < stop; at++) {
    const before = byteAt(at - 1);
    const byte = byteAt(at);
    if (before === SPACE && isBetween(byte, SMALL_A, SMALL_Z)) words++;
    const isJumbled = isBetween(byte, CAPITAL_A, CAPITAL_Z) || isBetween(byte, ZERO, NINE);
    if (isJumbled && isBetween(before, SMALL_A, SMALL_Z)) words -= JUMBLE_WEIGHT;
  }
  return words >= ENOUGH_WORDS;
}

/** Whether a space is among the first 16 bytes. A line of data fails this at once. */
function hasEarlySpace(line: i32, limit: i32): bool {
  return v128.any_true(i8x16.eq(Lanes.keepFirst(vectorAt(line), limit - line), i8x16.splat(<i8>SPACE)));
}

function isLetter(byte: i32): bool {
  return isBetween(byte | SMALL_BIT, SMALL_A, SMALL_Z);
}

function isPunctuation(byte: i32): bool {
  return byte === DOT || byte === COMMA || byte === COLON || byte === AT_SIGN;
}
