// The bytes of the current call, and the lines in them.
import { CR, LF, SPACE, TAB } from './ascii';
import { LOOKBEHIND, WINDOW, WINDOW_SIZE } from './layout';

/** The answer of a test that needs bytes which have not arrived. */
export const WAIT = -1;
/** RFC 5322 §2.1.1. No test looks further ahead than a few such lines. */
export const MAX_LINE = 998;

/** The address after the last byte. */
export let end = 0;
/** Whether no bytes will follow. */
export let final = false;
/** The byte that ends a line besides LF: CR, or LF again where a bare CR is data. */
export let otherBreak = CR;
let first = 0;

/** Names the bytes of this call. */
export function openInput(from: i32, to: i32, isFinal: bool): void {
  assert(from >= WINDOW && from <= to && to - from <= WINDOW_SIZE);
  first = from;
  end = to;
  final = isFinal;
  otherBreak = CR;
}

/** Leaves trailing CRs to the next call, so that CR LF and CR CR LF are always seen whole. */
export function holdBackCarriageReturns(): void {
  if (final) return;
  const floor = max(first, end - 2);
  while (end > floor && byteAt(end - 1) === CR) end--;
}

/** From here on, only LF ends a line. */
export function treatBareCarriageReturnAsData(): void {
  otherBreak = LF;
}

/** The byte at an address inside the input. */
export function byteAt(at: i32): i32 {
  assert(at >= first - LOOKBEHIND && at < end);
  return load<u8>(at);
}

/** The byte at an address, or -1 past the end. */
export function peek(at: i32): i32 {
  return at < end ? byteAt(at) : -1;
}

/** The 16 bytes from an address inside the input. Lanes past the end hold stale bytes: mask them off. */
export function vectorAt(at: i32): v128 {
  assert(at >= first - LOOKBEHIND && at < end);
  return v128.load(at);
}

/** Whether some ASCII text stands at an address. */
export function isTextAt(at: i32, text: string): bool {
  if (at + text.length > end) return false;
  for (let n = 0; n < text.length; n++) if (byteAt(at + n) !== text.charCodeAt(n)) return false;
  return true;
}

/** Whether a byte ends a line. */
export function isBreak(byte: i32): bool {
  return byte === LF || byte === otherBreak;
}

/** The length of the line end at an address, or 0. CR CR LF is what converting to CRLF twice leaves. */
export function breakLength(at: i32): i32 {
  const byte = peek(at);
  if (byte !== CR) return byte === LF ? 1 : 0;
  if (peek(at + 1) === LF) return 2;
  if (peek(at + 1) === CR && peek(at + 2) === LF) return 3;
  return otherBreak === CR ? 1 : 0;
}

/** The address of the first byte that ends a line, or `limit`. */
export function findBreak(from: i32, limit: i32): i32 {
  const lineFeeds = i8x16.splat(<i8>LF);
  const others = i8x16.splat(<i8>otherBreak);
  for (let at = from; at < limit; at += 16) {
    const bytes = vectorAt(at);
    const hits = i8x16.bitmask(v128.or(i8x16.eq(bytes, lineFeeds), i8x16.eq(bytes, others)));
    if (hits !== 0) return min(at + ctz(hits), limit);
  }
  return limit;
}

/** The address of the first line after an LF that starts with no blank, or the end. */
export function findUnindentedLine(from: i32): i32 {
  const limit = end;
  for (let at = from; at < limit; at += 16) {
    const text = vectorAt(at);
    const blanks = v128.or(i8x16.eq(text, i8x16.splat(<i8>SPACE)), i8x16.eq(text, i8x16.splat(<i8>TAB)));
    const hits = i8x16.bitmask(v128.andnot(i8x16.eq(vectorAt(at - 1), i8x16.splat(<i8>LF)), blanks));
    if (hits !== 0) return min(at + ctz(hits), limit);
  }
  return limit;
}

/** The address of the first line that starts with `marker`, or the end. */
export function findLineStartingWith(marker: i32, from: i32): i32 {
  const markers = i8x16.splat(<i8>marker);
  const lineFeeds = i8x16.splat(<i8>LF);
  const others = i8x16.splat(<i8>otherBreak);
  const limit = end;
  let at = from;
  while (at < limit) {
    // Base64 has no dashes, so most of a large message passes this test, 64 bytes at a step.
    for (; at + 64 < limit; at += 64) {
      const low = v128.or(i8x16.eq(vectorAt(at), markers), i8x16.eq(vectorAt(at + 16), markers));
      const high = v128.or(i8x16.eq(vectorAt(at + 32), markers), i8x16.eq(vectorAt(at + 48), markers));
      if (v128.any_true(v128.or(low, high))) break;
    }
    for (const stop = min(at + 128, limit); at < stop; at += 16) {
      const before = vectorAt(at - 1);
      const starts = v128.or(i8x16.eq(before, lineFeeds), i8x16.eq(before, others));
      const hits = i8x16.bitmask(v128.and(starts, i8x16.eq(vectorAt(at), markers)));
      if (hits !== 0) return min(at + ctz(hits), limit);
    }
  }
  return limit;
}
