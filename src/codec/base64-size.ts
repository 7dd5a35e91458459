// Tells how much base64 holds from its two ends, so that a large file is decoded into one allocation.
import type { ByteSource } from '../source/byte-source.js';
import { CR, LF, SPACE } from '../source/bytes.js';

const EQUALS = 0x3d;
const HEAD_SIZE = 4096;
const TAIL_SIZE = 256;

/**
 * Takes a source that is larger than `HEAD_SIZE`. The answer is exact if all lines are as wide as the first, as
 * encoders make them. A wrong one costs a copy.
 */
export function expectedBase64Size(source: ByteSource): number {
  const tailStart = source.size - TAIL_SIZE;
  const end = tailStart + source.read(tailStart, source.size).findLastIndex(isDigit) + 1;
  const head = source.read(0, HEAD_SIZE);
  const start = Math.max(0, head.findIndex(isDigit));
  const digits = end - start - lineEndBytesIn(end - start, head.subarray(start));
  return Math.floor((digits * 3) / 4);
}

/** How many of `size` bytes are line ends, if all lines are like the first in `head`. */
function lineEndBytesIn(size: number, head: Uint8Array): number {
  const width = head.findIndex((byte) => byte === CR || byte === LF);
  if (width < 0) return 0;
  const lineEndSize = head[width] === CR && head[width + 1] === LF ? 2 : 1;
  return Math.floor(size / (width + lineEndSize)) * lineEndSize;
}

function isDigit(byte: number): boolean {
  return byte > SPACE && byte !== EQUALS;
}
