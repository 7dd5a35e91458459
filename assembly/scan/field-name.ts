// Reads the name of a header field (RFC 5322 §3.6.8, with the blanks of §4.5).
import {
  COLON,
  EQUALS,
  FIRST_VISIBLE,
  isBlank,
  LAST_VISIBLE,
  LEFT_BRACE,
  LEFT_BRACKET,
  LESS_THAN,
  NINE,
  SLASH,
  SMALL_A,
  SMALL_BIT,
  SMALL_Z,
  ZERO,
} from '../ascii';
import { byteAt, end, final, MAX_LINE, peek, vectorAt, WAIT } from '../input';
import { Lanes } from '../lanes';
import { NAME_HASH_BASE } from '../layout';
import { NO_MATCH } from './boundaries';
import { AFTER_PARAMETERS, Scan } from './state';

/** After a match: the name's hash. */
export let nameHash = 0;
/** After a match: the address after the name. */
export let nameEnd = 0;

/** Gives the address of the colon of the field that starts a line, `NO_MATCH` or `WAIT`. */
export function findColon(line: i32): i32 {
  const limit = min(line + MAX_LINE, end);
  readName(line, limit);
  if (nameEnd === line || startsMarkup(byteAt(line))) return NO_MATCH;
  let colon = nameEnd;
  while (colon < limit && isBlank(byteAt(colon))) colon++;
  if (colon === end && !final) return WAIT;
  if (peek(colon) !== COLON) return NO_MATCH;

  // `boundary="a:b"` is a parameter that has lost its indent.
  if (Scan.has(AFTER_PARAMETERS) && hasEqualsSign(line, nameEnd)) return NO_MATCH;
  // A URL in a body that lacks its blank line is no field.
  if (colon + 2 >= end && !final) return WAIT;
  return peek(colon + 1) === SLASH && peek(colon + 2) === SLASH ? NO_MATCH : colon;
}

function readName(start: i32, limit: i32): void {
  let squares = i32x4.splat(0);
  let at = start;
  for (let count = 16; count === 16 && at < limit; at += count) {
    const text = vectorAt(at);
    const isVisible = Lanes.between(text, <i8>FIRST_VISIBLE, <i8>LAST_VISIBLE);
    const isName = v128.andnot(isVisible, i8x16.eq(text, i8x16.splat(<i8>COLON)));
    count = min(ctz(~i8x16.bitmask(isName)), limit - at);
    const small = v128.or(text, i8x16.splat(<i8>SMALL_BIT));
    const isCounted = v128.or(Lanes.between(small, <i8>SMALL_A, <i8>SMALL_Z), Lanes.between(text, <i8>ZERO, <i8>NINE));
    const counted = Lanes.keepFirst(v128.and(small, isCounted), count);
    const low = i16x8.extend_low_i8x16_u(counted);
    const high = i16x8.extend_high_i8x16_u(counted);
    squares = i32x4.add(squares, i32x4.add(i32x4.dot_i16x8_s(low, low), i32x4.dot_i16x8_s(high, high)));
  }
  nameEnd = at;
  nameHash = NAME_HASH_BASE - Lanes.sum(squares);
}

/** Such a name would make a message look like html or JSON once an edit put it first. */
function startsMarkup(byte: i32): bool {
  return byte === LESS_THAN || byte === LEFT_BRACKET || byte === LEFT_BRACE;
}

function hasEqualsSign(from: i32, to: i32): bool {
  for (let at = from; at < to; at += 16) {
    const hits = i8x16.bitmask(i8x16.eq(vectorAt(at), i8x16.splat(<i8>EQUALS)));
    if (hits !== 0) return at + ctz(hits) < to;
  }
  return false;
}
