import { Buffer, isAscii } from 'node:buffer';
import { normalizeEncoding } from '@exodus/bytes/encoding-lite.js';
import { createMultibyteDecoder, createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteDecoder } from '@exodus/bytes/single-byte.js';
import { Coder, FOUND_DEFECT } from '../core/coder.js';
import type { Platform } from './platform.js';

type Slicer = (this: Uint8Array, start: number, end: number) => string;

// These are what `Buffer#toString` calls. They take any Uint8Array, so no Buffer has to be made first.
const { latin1Slice, ucs2Slice } = Buffer.prototype as Record<string, Slicer>;

function toByteString(bytes: Uint8Array): string {
  return latin1Slice.call(bytes, 0, bytes.length);
}

function decodeUtf8(bytes: Uint8Array): string | null {
  if (isAscii(bytes)) return toByteString(bytes);

  // V8 decodes UTF-8 a byte at a time, but copies UTF-16 as a block.
  let text = '';
  const widener = new Coder('widenUtf8');
  widener.write(bytes, true, {
    append(memory, from, to) {
      text += ucs2Slice.call(memory, from, to);
    },
  });
  return widener.findings & FOUND_DEFECT ? null : text;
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
    const characters = decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
    return (bytes) => {
      const text = toByteString(bytes);
      return isAscii(bytes) ? text : text.replace(/[\x80-\x9f]/g, (byte) => characters[byte.charCodeAt(0)]);
    };
  },
  createMultibyteDecoder(name) {
    const decode = createMultibyteDecoder(name, true);
    return (bytes, final) => decode(bytes, !final);
  },
  createMultibyteEncoder,
};
