// Finds the fields of a header block, and where it ends.
import { CR, DASH, isBlank } from '../ascii';
import {
  breakLength,
  byteAt,
  end,
  final,
  findBreak,
  findUnindentedLine,
  isBreak,
  MAX_LINE,
  peek,
  WAIT,
} from '../input';
import { FIELD, HEADERS_END, IRREGULAR, LINE_FEEDS_ONLY, SCAN_BODY, STRAY, STRAY_HASH } from '../layout';
import { matchDelimiter, matchEnd, NO_MATCH, skipPadding } from './boundaries';
import { findColon, nameEnd, nameHash } from './field-name';
import { settleLineEnds } from './line-ends';
import { recordPlainValues } from './plain-values';
import { AFTER_PARAMETERS, HAS_CONTENT_TYPE, HAS_FIELD, HOLDING, LINE_ENDS_KNOWN, Scan } from './state';

/** Lines that are no header are taken for the body once this many bytes pass without a field. */
const MAX_STRAY_BYTES = 0x10000;

/** Scans until the block ends or the input does, and gives the address to resume at. */
export function scanHeaders(from: i32): i32 {
  let at = from;
  let isInLine = !isBreak(byteAt(from - 1));
  while (true) {
    if (isInLine && isInField()) {
      at = findUnindentedLine(at + 1);
    } else if (isInLine) {
      const lineBreak = findBreak(at, end);
      at = afterLineEnd(lineBreak);
      if (at === WAIT) return lineBreak;
    }
    if (Scan.has(HOLDING) && at - Scan.mark > MAX_STRAY_BYTES) return endBlock(at, at, true);
    if (at === end) return final ? endBlock(at, at, false) : at;
    const first = byteAt(at);
    if (first <= CR && breakLength(at) > 0) return endBlock(at, at + breakLength(at), true);
    // Half of a blank line, where the input was cut.
    if (first === CR && at + 1 === end && final) return endBlock(at, end, false);

    if (first === DASH) {
      const delimiter = matchWholeDelimiter(at);
      if (delimiter === WAIT) return at;
      if (delimiter !== NO_MATCH) return endBlock(at, at, false);
      // A part's own boundary is not open yet, so after its Content-Type any `--` starts the body.
      if (Scan.has(HAS_CONTENT_TYPE) && peek(at + 1) === DASH) return endBlock(at, at, true);
    }

    const isFold = isBlank(first) && Scan.has(HAS_FIELD);
    if (!isFold) {
      const colon = findColon(at);
      if (colon === WAIT) return at;
      if (colon !== NO_MATCH) recordField(at, colon);
      else if (!Scan.has(HOLDING)) Scan.hold(at);
    }
    isInLine = true;
  }
}

/** Whether the current line belongs to a field whose folds can be passed in one search. */
function isInField(): bool {
  return Scan.has(HAS_FIELD) && Scan.has(LINE_FEEDS_ONLY) && !Scan.has(HOLDING);
}

/** As `matchDelimiter`, but nothing other than padding may follow on the line. */
function matchWholeDelimiter(line: i32): i32 {
  if (line + 1 === end && !final) return WAIT;
  const match = matchDelimiter(line);
  if (match === WAIT || match === NO_MATCH) return match;
  const limit = matchEnd + MAX_LINE;
  const after = skipPadding(matchEnd, limit);
  if (after === end) return final ? match : WAIT;
  return after === limit || isBreak(byteAt(after)) ? match : NO_MATCH;
}

/** Stray lines that no field has followed are taken for the start of the body. The host may know better. */
function endBlock(fieldsEnd: i32, bodyStart: i32, hasBody: bool): i32 {
  if (!Scan.has(LINE_ENDS_KNOWN)) Scan.flags |= LINE_ENDS_KNOWN | LINE_FEEDS_ONLY;
  if (Scan.has(HOLDING)) return Scan.pause(HEADERS_END, Scan.mark, Scan.mark, 1, SCAN_BODY);
  return Scan.pause(HEADERS_END, fieldsEnd, bodyStart, hasBody ? 1 : 0, SCAN_BODY);
}

function recordField(start: i32, colon: i32): void {
  if (Scan.has(HOLDING)) {
    Scan.record(STRAY, Scan.mark, start, STRAY_HASH);
    if (Scan.has(AFTER_PARAMETERS)) Scan.record(IRREGULAR, Scan.mark, start, 0);
  }
  Scan.record(FIELD, start, colon, nameHash);
  Scan.flags = (Scan.flags & ~(HOLDING | AFTER_PARAMETERS)) | HAS_FIELD;
  recordPlainValues(start, nameEnd, colon);
}

/** Takes what `findBreak` found, and gives the address of the next line, or `WAIT`. */
function afterLineEnd(lineBreak: i32): i32 {
  if (lineBreak === end) return end;
  if (Scan.has(LINE_FEEDS_ONLY)) return lineBreak + 1;
  const isFirstField = Scan.has(HAS_FIELD) && !Scan.has(LINE_ENDS_KNOWN);
  const lineEnd = isFirstField ? settleLineEnds(lineBreak) : lineBreak;
  return lineEnd === WAIT ? WAIT : lineEnd + breakLength(lineEnd);
}
