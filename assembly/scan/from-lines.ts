// Finds the lines that the splitting of a mailbox rests on (RFC 4155). The host judges them.
import { COLON, CR, DASH, GREATER_THAN, LF, SMALL_BIT, SPACE } from '../ascii';
import {
  FROM_LINE,
  INPUT,
  LENGTH_LINE,
  LOOKBEHIND,
  QUOTED_FROM_LINE,
  RECORD_SIZE,
  RECORDS,
  WINDOW_SIZE,
} from '../layout';

const FROM = 'From ';
const CONTENT_LENGTH = 'content-length:';
const CAPITAL_F = 0x46;
/** Where the two words have their punctuation. */
const SPACE_PLACE = 4;
const DASH_PLACE = 7;
const COLON_PLACE = 14;
const MARKS = memory.data<u8>([<u8>CAPITAL_F, <u8>SPACE, <u8>DASH, <u8>COLON]);

let nextRecord = 0;

/**
 * Records the words that start before the address `stop`, and gives their number. The input reaches to `end`, and
 * follows `LOOKBEHIND` bytes at `INPUT` of which the first is no `>`.
 */
export function findFromLines(stop: i32, end: i32): i32 {
  assert(stop <= end && end <= INPUT + WINDOW_SIZE && load<u8>(INPUT) !== GREATER_THAN);
  nextRecord = RECORDS;
  // V8 would build a constant vector anew at each step, and this loop would take half as long again.
  const capitalFs = v128.load8_splat(MARKS, 0);
  const spaces = v128.load8_splat(MARKS, 1);
  const dashes = v128.load8_splat(MARKS, 2);
  const colons = v128.load8_splat(MARKS, 3);
  for (let at = INPUT + LOOKBEHIND; at < stop; at += 16) {
    // Two bytes of each word, at their distance, rule out nearly every place. Bit n of `hits` is byte n.
    const mayBeFrom = v128.and(i8x16.eq(v128.load(at), capitalFs), i8x16.eq(v128.load(at, SPACE_PLACE), spaces));
    const mayBeLength = v128.and(
      i8x16.eq(v128.load(at, DASH_PLACE), dashes),
      i8x16.eq(v128.load(at, COLON_PLACE), colons),
    );
    const candidates = v128.or(mayBeFrom, mayBeLength);
    if (!v128.any_true(candidates)) continue;
    for (let hits = i8x16.bitmask(candidates); hits !== 0; hits &= hits - 1) {
      const word = at + ctz(hits);
      if (word < stop) examine(word, end);
    }
  }
  return (nextRecord - RECORDS) / RECORD_SIZE;
}

function examine(word: i32, end: i32): void {
  if (isWordAt(word, end, FROM, 0)) {
    let lineStart = word;
    while (load<u8>(lineStart - 1) === GREATER_THAN) lineStart--;
    recordLine(lineStart < word ? QUOTED_FROM_LINE : FROM_LINE, lineStart, word);
  } else if (isWordAt(word, end, CONTENT_LENGTH, SMALL_BIT)) {
    recordLine(LENGTH_LINE, word, word);
  }
}

/** With `SMALL_BIT` for `caseBit`, capitals match too. */
function isWordAt(at: i32, end: i32, word: string, caseBit: i32): bool {
  if (at + word.length > end) return false;
  for (let n = 0; n < word.length; n++) if ((load<u8>(at + n) | caseBit) !== word.charCodeAt(n)) return false;
  return true;
}

/** Writes a record, if a line does start there. */
function recordLine(kind: i32, lineStart: i32, word: i32): void {
  const before: i32 = load<u8>(lineStart - 1);
  if (before !== LF && before !== CR) return;
  store<i32>(nextRecord, kind);
  store<i32>(nextRecord, word, 4);
  store<i32>(nextRecord, before, 12);
  nextRecord += RECORD_SIZE;
}
