// Tells what one line means to uuencode, for both the scanner and the decoder.
import { BACKTICK, CR, isBetween, isBlank, SEVEN, SPACE, ZERO } from './ascii';
import { breakLength, byteAt, end, final, findBreak, isTextAt, MAX_LINE, vectorAt, WAIT } from './input';
import { Lanes } from './lanes';

/** Any line that is none of the others. */
export const TEXT_LINE = 0;
/** `begin 644 name` */
export const BEGIN_LINE = 1;
/** Data with as many characters as its count calls for. */
export const DATA_LINE = 2;
/** Data that a relay has stripped of trailing spaces, or else a line of text in capitals. */
export const TRIMMED_LINE = 3;
/** Nothing but white space: a line of no bytes in the dialect with spaces, or just a blank line. */
export const BLANK_LINE = 4;
/** `end` */
export const END_LINE = 5;
/** Bytes in a full line. */
export const FULL_COUNT = 45;

const BEGIN = 'begin ';

/** The address after the last line's text, trailing white space left out. */
export let textEnd = 0;
/** The address of the line after it; for an overlong line, of somewhere inside it. */
export let nextLine = 0;

/** The number of bytes that a data line says it holds. */
export function byteCount(line: i32): i32 {
  return (byteAt(line) - SPACE) & 63;
}

/** Gives the kind of the line at an address, or `WAIT`. */
export function readLine(line: i32): i32 {
  let stop = findBreak(line, min(line + MAX_LINE, end));
  if (stop === end && !final) return WAIT;
  nextLine = stop + breakLength(stop);
  if (stop - line === MAX_LINE) return TEXT_LINE;
  while (stop > line && byteAt(stop - 1) === CR) stop--;
  const written = stop - line - 1;
  while (stop > line && isBlank(byteAt(stop - 1))) stop--;
  textEnd = stop;

  if (stop === line) return BLANK_LINE;
  if (stop - line === 3 && isTextAt(line, 'end')) return END_LINE;
  if (isBeginLine(line, stop)) return BEGIN_LINE;
  const count = byteCount(line);
  const dataEnd = line + 1 + ((count + 2) / 3) * 4;
  // Some encoders add a checksum or a sequence letter, of a character or two.
  if (stop > dataEnd + 2 || !isInAlphabet(line, min(stop, dataEnd))) return TEXT_LINE;
  if (count === 0 && stop - line > 1) return TEXT_LINE;
  return written * 3 >= count * 4 ? DATA_LINE : TRIMMED_LINE;
}

function isBeginLine(line: i32, stop: i32): bool {
  if (!isTextAt(line, BEGIN)) return false;
  const mode = line + BEGIN.length;
  let at = mode;
  while (at < stop && isBetween(byteAt(at), ZERO, SEVEN)) at++;
  return isBetween(at - mode, 3, 6) && at < stop && byteAt(at) === SPACE;
}

function isInAlphabet(from: i32, stop: i32): bool {
  for (let at = from; at < stop; at += 16) {
    const strangers = i8x16.bitmask(Lanes.between(vectorAt(at), <i8>SPACE, <i8>BACKTICK)) ^ 0xffff;
    if (strangers !== 0) return at + ctz(strangers) >= stop;
  }
  return true;
}
