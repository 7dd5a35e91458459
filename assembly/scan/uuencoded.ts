// Finds uuencoded blocks in a body that is not MIME.
import { SMALL_B } from '../ascii';
import { end, final, findLineStartingWith, WAIT } from '../input';
import { SCAN_TEXT, SCAN_UUENCODED, UU_BEGIN, UU_END } from '../layout';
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
} from '../uu-line';
import { AFTER_FULL_LINE, Scan } from './state';

const OUTSIDE = 0;
const INSIDE = 1;

/** Scans until a `begin` line with data after it, and gives the address to resume at. */
export function scanText(from: i32): i32 {
  for (let at = findLineStartingWith(SMALL_B, from); at < end; at = findLineStartingWith(SMALL_B, at + 1)) {
    const kind = readLine(at);
    if (kind === WAIT) return at;
    if (kind !== BEGIN_LINE) continue;
    const data = nextLine;
    const place = placeOf(data);
    if (place === WAIT) return at;
    if (place === INSIDE) return Scan.pause(UU_BEGIN, at, data, 0, SCAN_UUENCODED);
  }
  return end;
}

/** Scans until the `end` line, or the first line that is no data, and gives the address to resume at. */
export function scanUuencoded(from: i32): i32 {
  let at = from;
  while (true) {
    const kind = readLine(at);
    const next = nextLine;
    if (kind === END_LINE) return Scan.pause(UU_END, at, next, 1, SCAN_TEXT);
    const place = kind === DATA_LINE ? INSIDE : placeOf(at);
    if (place === WAIT) return at;
    if (place === OUTSIDE) return Scan.pause(UU_END, at, at, 0, SCAN_TEXT);
    const isFull = kind !== BLANK_LINE && byteCount(at) === FULL_COUNT;
    Scan.flags = isFull ? Scan.flags | AFTER_FULL_LINE : Scan.flags & ~AFTER_FULL_LINE;
    at = next;
  }
}

/** Whether a line belongs to the block. Blank and trimmed lines could be text, so what follows decides. */
function placeOf(line: i32): i32 {
  if (line === end) return final ? OUTSIDE : WAIT;
  const kind = readLine(line);
  if (kind === WAIT) return WAIT;
  if (kind === DATA_LINE || kind === END_LINE) return INSIDE;
  if (kind !== BLANK_LINE && kind !== TRIMMED_LINE) return OUTSIDE;
  if (kind === TRIMMED_LINE && byteCount(line) === FULL_COUNT) return INSIDE;

  const second = nextLine;
  const secondKind = readLine(second);
  if (secondKind === WAIT) return WAIT;
  if (secondKind === END_LINE || secondKind === DATA_LINE) return INSIDE;
  if (secondKind !== BLANK_LINE) return OUTSIDE;
  if (kind === TRIMMED_LINE && Scan.has(AFTER_FULL_LINE)) return INSIDE;
  const thirdKind = readLine(nextLine);
  if (thirdKind === WAIT) return WAIT;
  return thirdKind === END_LINE ? INSIDE : OUTSIDE;
}
