// Finds the fields of a header block, and where it ends.
import { COLON, CR, DASH, isBlank, SLASH } from '../ascii';
import {
  breakLength,
  byteAt,
  end,
  final,
  findBreak,
  isBreak,
  MAX_LINE,
  peek,
  treatBareCarriageReturnAsData,
  vectorAt,
  WAIT,
} from '../input';
import { Lanes } from '../lanes';
import { FIELD, HEADERS_END, NAME_HASH_BASE, SCAN_BODY, STRAY } from '../layout';
import { matchDelimiter, matchEnd, NO_MATCH, skipPadding } from './boundaries';
import { HAS_CONTENT_TYPE, HAS_FIELD, HOLDING, LINE_ENDS_KNOWN, LINE_FEEDS_ONLY, Scan } from './state';

/** Lines that are no header are taken for the body once this many bytes pass without a field. */
const MAX_STRAY_BYTES = 0x10000;
/** The number is the sum of the squares of the letters of `contenttype`. */
const CONTENT_TYPE_HASH = NAME_HASH_BASE - 134277;

let nameHash = 0;

/** Scans until the block ends or the input does, and gives the address to resume at. */
export function scanHeaders(from: i32): i32 {
  let at = isBreak(byteAt(from - 1)) ? from : skipLine(from);
  while (true) {
    if (Scan.has(HOLDING) && at - Scan.mark > MAX_STRAY_BYTES) return endBlock(at, at, true);
    if (at === end) return final ? endBlock(at, at, false) : at;
    const first = byteAt(at);
    if (first <= CR && breakLength(at) > 0) return endBlock(at, at + breakLength(at), true);
    // Half of a blank line, where the input was cut.
    if (first === CR && at + 1 === end && final) return endBlock(at, end, false);

    if (first === DASH) {
      if (at + 1 === end && !final) return at;
      const match = matchDelimiter(at);
      if (match === WAIT) return at;
      if (match !== NO_MATCH) {
        const after = skipPadding(matchEnd, matchEnd + MAX_LINE);
        if (after === end && !final) return at;
        if (after === end || isBreak(byteAt(after)) || after === matchEnd + MAX_LINE) return endBlock(at, at, false);
      }
      // A part's own boundary is not open yet, so after its Content-Type any `--` starts the body.
      if (Scan.has(HAS_CONTENT_TYPE) && peek(at + 1) === DASH) return endBlock(at, at, true);
    }

    if (!isBlank(first) || !Scan.has(HAS_FIELD)) {
      const colon = findColon(at);
      if (colon === WAIT) return at;
      if (colon !== NO_MATCH) recordField(at, colon);
      else if (!Scan.has(HOLDING)) Scan.hold(at);
    }
    at = skipLine(at);
  }
}

/** Stray lines that no field has followed turn out to be the start of the body. */
function endBlock(fieldsEnd: i32, bodyStart: i32, hasBody: bool): i32 {
  if (!Scan.has(LINE_ENDS_KNOWN)) Scan.flags |= LINE_ENDS_KNOWN | LINE_FEEDS_ONLY;
  if (Scan.has(HOLDING)) return Scan.pause(HEADERS_END, Scan.mark, Scan.mark, 1, SCAN_BODY);
  return Scan.pause(HEADERS_END, fieldsEnd, bodyStart, hasBody ? 1 : 0, SCAN_BODY);
}

function recordField(start: i32, colon: i32): void {
  if (Scan.has(HOLDING)) Scan.record(STRAY, Scan.mark, start, -1);
  Scan.record(FIELD, start, colon, nameHash);
  Scan.flags = (Scan.flags & ~HOLDING) | HAS_FIELD | (nameHash === CONTENT_TYPE_HASH ? HAS_CONTENT_TYPE : 0);
}

/** Reads a field's name (RFC 5322 §3.6.8, with the blanks of §4.5) and leaves its hash in `nameHash`. */
function findColon(start: i32): i32 {
  const limit = min(start + MAX_LINE, end);
  let squares = i32x4.splat(0);
  let at = start;
  for (let count = 16; count === 16 && at < limit; at += count) {
    const text = vectorAt(at);
    const isName = v128.andnot(Lanes.between(text, 0x21, 0x7e), i8x16.eq(text, i8x16.splat(<i8>COLON)));
    count = min(ctz(~i8x16.bitmask(isName)), limit - at);
    const lower = v128.or(text, i8x16.splat(0x20));
    const isCounted = v128.or(Lanes.between(lower, 0x61, 0x7a), Lanes.between(text, 0x30, 0x39));
    const counted = Lanes.keepFirst(v128.and(lower, isCounted), count);
    const low = i16x8.extend_low_i8x16_u(counted);
    const high = i16x8.extend_high_i8x16_u(counted);
    squares = i32x4.add(squares, i32x4.add(i32x4.dot_i16x8_s(low, low), i32x4.dot_i16x8_s(high, high)));
  }
  // These start markup, and would make a message look like such a file once an edit put them first.
  if (at === start || byteAt(start) === 0x3c || (byteAt(start) | 0x20) === 0x7b) return NO_MATCH;
  while (at < limit && isBlank(byteAt(at))) at++;
  if (at === end && !final) return WAIT;
  if (peek(at) !== COLON) return NO_MATCH;
  if (Scan.has(HOLDING) || !Scan.has(HAS_FIELD)) {
    // A URL in a body that lacks its blank line is no field.
    if (at + 2 >= end && !final) return WAIT;
    if (peek(at + 1) === SLASH && peek(at + 2) === SLASH) return NO_MATCH;
  }
  nameHash = NAME_HASH_BASE - Lanes.sum(squares);
  return at;
}

function skipLine(from: i32): i32 {
  const at = findBreak(from, end);
  if (at === end) return at;
  if (Scan.has(LINE_FEEDS_ONLY)) return at + 1;
  const length = breakLength(at);
  if (Scan.has(HAS_FIELD) && !Scan.has(LINE_ENDS_KNOWN)) {
    Scan.flags |= LINE_ENDS_KNOWN;
    // Unless the first field ends in one, a bare CR must not be able to start a header or a part.
    if (length > 1 || byteAt(at) !== CR) {
      Scan.flags |= LINE_FEEDS_ONLY;
      treatBareCarriageReturnAsData();
    }
  }
  return at + length;
}
