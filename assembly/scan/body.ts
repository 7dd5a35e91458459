// Finds the next delimiter line in a body (RFC 2046 §5.1.1).
import { CR, DASH, LF } from '../ascii';
import { breakLength, byteAt, end, final, findLineStartingWith, isBreak, WAIT } from '../input';
import { DELIMITER, DELIMITER_CLOSES, SCAN_BODY, SCAN_HEADERS } from '../layout';
import { matchDelimiter, matchEnd, NO_MATCH, skipPadding } from './boundaries';
import { HOLDING, Scan } from './state';

/** After this much white space a line counts as a delimiter, so that a stream never holds back more. */
const MAX_PADDING = 0x100000;

/** Scans until a delimiter or the end of the input, and gives the address to resume at. */
export function scanBody(from: i32): i32 {
  let at = from;
  while (true) {
    if (Scan.has(HOLDING)) {
      const limit = Scan.mark + MAX_PADDING;
      at = skipPadding(at, limit);
      if (at === limit) return recordDelimiter(at);
      if (at === end) return final ? recordDelimiter(at) : at;
      if (isBreak(byteAt(at))) return recordDelimiter(at + breakLength(at));
      Scan.flags &= ~HOLDING;
    }

    at = findLineStartingWith(DASH, at);
    if (at === end) return at;
    const match = matchDelimiter(at);
    if (match === WAIT) return at;
    if (match === NO_MATCH) {
      at++;
    } else {
      const gap = byteAt(at - 1) === LF && byteAt(at - 2) === CR ? 2 : 1;
      Scan.pending = match | gap;
      Scan.hold(at);
      at = matchEnd;
    }
  }
}

function recordDelimiter(lineEnd: i32): i32 {
  const next = Scan.pending & DELIMITER_CLOSES ? SCAN_BODY : SCAN_HEADERS;
  return Scan.pause(DELIMITER, Scan.mark, lineEnd, Scan.pending, next);
}
