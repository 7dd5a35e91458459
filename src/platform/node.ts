import { Buffer, isAscii, isUtf8 } from 'node:buffer';
import { normalizeEncoding } from '@exodus/bytes/encoding-lite.js';
import { createMultibyteDecoder, createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteDecoder } from '@exodus/bytes/single-byte.js';
import { Coder } from '../core/coder.js';
import type { Platform } from './platform.js';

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

/** Whether any byte is from 80 to 9F, whose top bits are 100. It tests four bytes at a step. */
function hasC1Byte(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let found = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const word = view.getInt32(Math.min(at, bytes.length - 4));
    found |= word & ~(word << 1) & ~(word << 2);
  }
  return (found & 0x80808080) !== 0;
}

/** Node, Bun and Deno. Node's own legacy decoders depart from the Encoding Standard. */
export const platform: Platform = {
  decodeUtf8,
  toByteString,
  encodingName(label) {
    const name = normalizeEncoding(label);
    // The Standard reads all text under these labels as one U+FFFD, which would lose it.
    return name === 'replacement' ? null : name;
  },
  createSinglebyteDecoder(name) {
    const decode = createSinglebyteDecoder(name, true);
    if (name !== 'windows-1252') return decode;
    // Most western mail is in this one. It differs from Latin-1, which Node copies as a block, in few bytes.
    return (bytes) =>
      isAscii(bytes) || (bytes.length >= 4 && !hasC1Byte(bytes)) ? toByteString(bytes) : decode(bytes);
  },
  createMultibyteDecoder(name) {
    const decode = createMultibyteDecoder(name, true);
    return (bytes, final) => decode(bytes, !final);
  },
  createMultibyteEncoder,
};
