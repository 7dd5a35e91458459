import { Buffer, isAscii, isUtf8 } from 'node:buffer';
import { Coder } from '../core/coder.js';
import type { Strings } from './strings.js';

type Slicer = (this: Uint8Array, start: number, end: number) => string;

// These are what `Buffer#toString` calls. They take any Uint8Array, so no Buffer has to be made first.
const { latin1Slice, ucs2Slice } = Buffer.prototype as Record<string, Slicer>;

/** V8 maps fresh memory for each string of 128 KiB or more, and that costs more than filling it. */
const PIECE_SIZE = 0x8000;

function toByteString(bytes: Uint8Array): string {
  return latin1Slice.call(bytes, 0, bytes.length);
}

function decodeUtf8(bytes: Uint8Array): string | null {
  if (isAscii(bytes)) return toByteString(bytes);
  if (!isUtf8(bytes)) return null;

  // V8 decodes UTF-8 a byte at a time, but copies UTF-16 as a block.
  let text = '';
  new Coder('widenUtf8').write(bytes, true, {
    append(memory, from, to) {
      for (let at = from; at < to; at += PIECE_SIZE) text += ucs2Slice.call(memory, at, Math.min(at + PIECE_SIZE, to));
    },
  });
  return text;
}

/** Node, Bun and Deno. */
export const strings: Strings = { decodeUtf8, toByteString };
