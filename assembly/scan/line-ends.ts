// Decides how a message's lines end, by its first field.
import { CR, LF } from '../ascii';
import { breakLength, byteAt, end, final, findBreak, MAX_LINE, treatBareCarriageReturnAsData, WAIT } from '../input';
import { HAS_STRAY_CR, LINE_FEEDS_ONLY } from '../layout';
import { LINE_ENDS_KNOWN, Scan } from './state';

/** With more bare CRs than this before the first LF, they are the line ends. */
const MAX_STRAY_CRS = 3;

/**
 * Takes the address of the first CR or LF in the first field, and gives that of the line's true end, or `WAIT`.
 * Only a file from classic Mac OS ends its lines in CR. Elsewhere a bare CR must not start a header or a part.
 */
export function settleLineEnds(firstBreak: i32): i32 {
  const lineEnd = isBareCarriageReturn(firstBreak) ? skipStrayCarriageReturns(firstBreak) : firstBreak;
  if (lineEnd === WAIT) return WAIT;
  Scan.flags |= LINE_ENDS_KNOWN;
  if (isBareCarriageReturn(lineEnd)) return lineEnd;
  Scan.flags |= lineEnd === firstBreak ? LINE_FEEDS_ONLY : LINE_FEEDS_ONLY | HAS_STRAY_CR;
  treatBareCarriageReturnAsData();
  return lineEnd;
}

/** Gives the LF or CRLF that follows soon, or else the CR itself. Web forms leave a stray one in a subject. */
function skipStrayCarriageReturns(first: i32): i32 {
  const limit = first + MAX_LINE;
  if (limit + 2 >= end && !final) return WAIT;
  let at = first;
  for (let count = 0; count < MAX_STRAY_CRS; count++) {
    const next = findBreak(at + 1, min(limit, end));
    const isBlankLine = next === at + 1;
    if (next === min(limit, end) || isBlankLine || isDoubled(next)) return first;
    if (!isBareCarriageReturn(next)) return next;
    at = next;
  }
  return first;
}

/** CR CR is a blank line where lines end in CR, even if the body starts with an LF. */
function isDoubled(at: i32): bool {
  return byteAt(at) === CR && at + 1 < end && byteAt(at + 1) === CR;
}

function isBareCarriageReturn(at: i32): bool {
  return byteAt(at) !== LF && breakLength(at) === 1;
}
