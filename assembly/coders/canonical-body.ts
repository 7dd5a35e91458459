// DKIM's body canonicalisations (RFC 6376 §3.4.3 and §3.4.4), line by line. Empty lines at the end of the body are
// left for the host to cut off: there may be more of them than any output could hold back.
import { CR, isBlank, LF, SPACE, TAB } from '../ascii';
import { byteAt, end, peek, vectorAt } from '../input';
import { INPUT, OUTPUT } from '../layout';
import { begin, finish } from './state';

/** The longest thing it looks ahead for: the CRLF after a space. */
const LOOKAHEAD = 2;

/** Makes every line end CRLF, as it was on the wire. A bare CR is data. */
export function canonicalizeSimple(length: i32, final: bool): i32 {
  return canonicalize(length, final, false);
}

/** Does the same, drops white space at the end of a line, and makes any other run of it one space. */
export function canonicalizeRelaxed(length: i32, final: bool): i32 {
  return canonicalize(length, final, true);
}

function canonicalize(length: i32, final: bool, isRelaxed: bool): i32 {
  begin(length, final);
  const limit = final ? end : end - LOOKAHEAD;
  let at = INPUT;
  let out = OUTPUT;
  while (at < limit) {
    // Copies 16 bytes, but moves on only as far as the first that may have to change.
    if (at + 16 < limit) {
      const bytes = vectorAt(at);
      v128.store(out, bytes);
      const stops = isRelaxed ? v128.or(lineEndLanes(bytes), looseBlankLanes(bytes, at)) : lineEndLanes(bytes);
      const hits = i8x16.bitmask(stops);
      if (hits === 0) {
        at += 16;
        out += 16;
        continue;
      }
      at += ctz(hits);
      out += ctz(hits);
    }

    const byte = byteAt(at);
    const lineEnd = lineEndLengthAt(at);
    if (lineEnd > 0) {
      store<u8>(out++, CR);
      store<u8>(out++, LF);
    } else if (!isRelaxed || !isBlank(byte)) store<u8>(out++, byte);
    else if (isWordAt(at + 1)) store<u8>(out++, SPACE);
    at += max(lineEnd, 1);
  }
  return finish(at, out, 0);
}

function lineEndLanes(bytes: v128): v128 {
  return v128.or(i8x16.eq(bytes, i8x16.splat(<i8>CR)), i8x16.eq(bytes, i8x16.splat(<i8>LF)));
}

/** The tabs, and the spaces that no visible character follows. */
function looseBlankLanes(bytes: v128, at: i32): v128 {
  const spaces = i8x16.splat(<i8>SPACE);
  const looseSpaces = v128.and(i8x16.eq(bytes, spaces), i8x16.le_u(vectorAt(at + 1), spaces));
  return v128.or(looseSpaces, i8x16.eq(bytes, i8x16.splat(<i8>TAB)));
}

function lineEndLengthAt(at: i32): i32 {
  const byte = byteAt(at);
  if (byte === LF) return 1;
  return byte === CR && peek(at + 1) === LF ? 2 : 0;
}

/** Whether the line goes on at an address with something other than white space. */
function isWordAt(at: i32): bool {
  return at < end && !isBlank(byteAt(at)) && lineEndLengthAt(at) === 0;
}
