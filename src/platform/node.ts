import { isAscii } from 'node:buffer';
import { normalizeEncoding } from '@exodus/bytes/encoding-lite.js';
import { createMultibyteDecoder, createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteDecoder } from '@exodus/bytes/single-byte.js';
import { strings } from './node-strings.js';
import type { Platform } from './platform.js';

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
  ...strings,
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
      isAscii(bytes) || (bytes.length >= 4 && !hasC1Byte(bytes)) ? strings.toByteString(bytes) : decode(bytes);
  },
  createMultibyteDecoder(name) {
    const decode = createMultibyteDecoder(name, true);
    return (bytes, final) => decode(bytes, !final);
  },
  createMultibyteEncoder,
};
