// Finds the lines that the splitting of a mailbox rests on (RFC 4155). The host judges them.
import { COLON, CR, DASH, GREATER_THAN, LF, SMALL_BIT, SPACE } from '../ascii';
import { FROM_LINE, INPUT, LENGTH_LINE, QUOTED_FROM_LINE, RECORD_SIZE, RECORDS, WINDOW_SIZE } from '../layout';

const FROM = 'From ';
const CONTENT_LENGTH = 'content-length:';
const CAPITAL_F = 0x46;
/** Where the two words have their punctuation. */
const SPACE_PLACE = 4;
const DASH_PLACE = 7;
const COLON_PLACE = 14;

let nextRecord = 0;

/**
 * Looks at the `length` bytes at `INPUT`, and gives the number of records written. The first byte is only what
 * precedes the others, and no word that starts at `stop` or later is recorded.
 */
export function findFromLines(stop: i32, length: i32): i32 {
  assert(stop <= length && length <= WINDOW_SIZE);
  nextRecord = RECORDS;
  const limit = INPUT + stop;
  for (let at = INPUT + 1; at < limit; at += 16) {
    // Two bytes of each word, at their distance, rule out nearly every place. Bit n of `hits` is byte n.
    const mayBeFrom = v128.and(lanesWith(CAPITAL_F, at), lanesWith(SPACE, at + SPACE_PLACE));
    const mayBeLength = v128.and(lanesWith(DASH, at + DASH_PLACE), lanesWith(COLON, at + COLON_PLACE));
    const candidates = v128.or(mayBeFrom, mayBeLength);
    if (!v128.any_true(candidates)) continue;
    for (let hits = i8x16.bitmask(candidates); hits !== 0; hits &= hits - 1) {
      const word = at + ctz(hits);
      if (word < limit) examine(word, INPUT + length);
    }
  }
  return (nextRecord - RECORDS) / RECORD_SIZE;
}

function lanesWith(byte: i32, at: i32): v128 {
  return i8x16.eq(v128.load(at), i8x16.splat(<i8>byte));
}

function examine(word: i32, end: i32): void {
  let lineStart = word;
  if (isWordAt(word, end, FROM, 0)) {
    while (lineStart > INPUT + 1 && load<u8>(lineStart - 1) === GREATER_THAN) lineStart--;
    const before: i32 = load<u8>(lineStart - 1);
    if (before === GREATER_THAN) record(QUOTED_FROM_LINE, word, before);
    else if (isBreak(before)) record(lineStart < word ? QUOTED_FROM_LINE : FROM_LINE, word, before);
  } else if (isWordAt(word, end, CONTENT_LENGTH, SMALL_BIT)) {
    const before: i32 = load<u8>(word - 1);
    if (isBreak(before)) record(LENGTH_LINE, word, before);
  }
}

/** With `SMALL_BIT` for `caseBit`, capitals match too. */
function isWordAt(at: i32, end: i32, word: string, caseBit: i32): bool {
  if (at + word.length > end) return false;
  for (let n = 0; n < word.length; n++) if ((load<u8>(at + n) | caseBit) !== word.charCodeAt(n)) return false;
  return true;
}

function isBreak(byte: i32): bool {
  return byte === LF || byte === CR;
}

function record(kind: i32, word: i32, before: i32): void {
  store<i32>(nextRecord, kind);
  store<i32>(nextRecord, word, 4);
  store<i32>(nextRecord, before, 12);
  nextRecord += RECORD_SIZE;
}
