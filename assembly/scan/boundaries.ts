// The open boundaries: a stack that is also a hash table, so that a line costs the same at any depth.
import { CR, DASH, isBlank } from '../ascii';
import { byteAt, end, final, findBreak, isBreak, peek, WAIT } from '../input';
import {
  BOUNDARIES,
  BUCKET_COUNT,
  BUCKETS,
  DELIMITER_CLOSES,
  DELIMITER_LEVEL_SHIFT,
  INPUT,
  MAX_BOUNDARY_LENGTH,
  MEMORY_SIZE,
} from '../layout';

/** The answer for a line that is no delimiter. */
export const NO_MATCH = -2;

/** An entry of the stack. The boundary's text follows it. */
@unmanaged
class Boundary {
  below: Boundary | null;
  nextInBucket: Boundary | null;
  bucket: i32;
  level: i32;
  length: i32;
  /** The greatest length from here down, which bounds how much of a line is looked at. */
  longest: i32;

  get text(): i32 {
    return changetype<i32>(this) + <i32>offsetof<Boundary>();
  }
}

let top: Boundary | null = null;

/** After a match: the address where the delimiter's trailing white space, or its line end, starts. */
export let matchEnd = 0;

/** Opens the boundary whose text the host has put at `INPUT`. Gives false if the stack is full. */
export function pushBoundary(length: i32): bool {
  assert(length > 0 && length <= MAX_BOUNDARY_LENGTH);
  const below = top;
  const entry = changetype<Boundary>(below ? alignToWord(below.text + below.length) : BOUNDARIES);
  if (entry.text + length > MEMORY_SIZE) return false;
  memory.copy(entry.text, INPUT, length);
  entry.below = below;
  entry.level = below ? below.level + 1 : 0;
  entry.length = length;
  entry.longest = below ? max(below.longest, length) : length;
  entry.bucket = bucketOf(INPUT, length);
  entry.nextInBucket = load<Boundary | null>(entry.bucket);
  store<Boundary>(entry.bucket, entry);
  top = entry;
  return true;
}

/** Closes all but the outermost `count` boundaries. */
export function keepBoundaries(count: i32): void {
  let entry = top;
  while (entry !== null && entry.level >= count) {
    store<Boundary | null>(entry.bucket, entry.nextInBucket);
    entry = entry.below;
  }
  top = entry;
}

/**
 * Tests the line at an address, which starts with a dash, against the open boundaries; the innermost wins.
 * Gives the level and closing bit of a delimiter's value, `NO_MATCH` or `WAIT`.
 */
export function matchDelimiter(line: i32): i32 {
  const innermost = top;
  if (!innermost) return NO_MATCH;
  if (peek(line + 1) !== DASH) return line + 1 === end && !final ? WAIT : NO_MATCH;
  const text = line + 2;
  const reach = text + innermost.longest + 2;
  let stop = findBreak(text, min(reach, end));
  if (stop === end && !final) return WAIT;
  while (stop > text && (isBlank(byteAt(stop - 1)) || byteAt(stop - 1) === CR)) stop--;
  matchEnd = stop;

  const length = stop - text;
  const opened = levelOf(text, length);
  const endsInDashes = length > 2 && byteAt(stop - 1) === DASH && byteAt(stop - 2) === DASH;
  const closed = endsInDashes ? levelOf(text, length - 2) : -1;
  if (closed > opened) return (closed << DELIMITER_LEVEL_SHIFT) | DELIMITER_CLOSES;
  return opened < 0 ? NO_MATCH : opened << DELIMITER_LEVEL_SHIFT;
}

/** Gives the address after the white space that follows a boundary, no further than `limit` or the end. */
export function skipPadding(from: i32, limit: i32): i32 {
  let at = from;
  while (at < min(end, limit) && (isBlank(byteAt(at)) || (byteAt(at) === CR && !isBreak(CR)))) at++;
  return at;
}

function alignToWord(address: i32): i32 {
  return (address + 3) & ~3;
}

function levelOf(text: i32, length: i32): i32 {
  let entry = load<Boundary | null>(bucketOf(text, length));
  while (entry) {
    if (entry.length === length && isSameText(entry.text, text, length)) return entry.level;
    entry = entry.nextInBucket;
  }
  return -1;
}

function isSameText(one: i32, other: i32, length: i32): bool {
  let at = 0;
  while (at + 8 <= length && load<u64>(one + at) === load<u64>(other + at)) at += 8;
  while (at < length && load<u8>(one + at) === load<u8>(other + at)) at++;
  return at === length;
}

function bucketOf(text: i32, length: i32): i32 {
  const goldenRatio: u32 = 0x9e3779b1;
  let hash: u32 = 0;
  let at = 0;
  for (; at + 4 <= length; at += 4) hash = rotl<u32>((hash ^ load<u32>(text + at)) * goldenRatio, 13);
  for (; at < length; at++) hash = rotl<u32>((hash ^ load<u8>(text + at)) * goldenRatio, 13);
  return BUCKETS + 4 * <i32>(hash & (BUCKET_COUNT - 1));
}
