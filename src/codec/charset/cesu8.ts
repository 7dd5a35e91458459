// UTF-8 as some Java and database code writes it: a character beyond U+FFFF as its two surrogates (Unicode TR 26).
import { type ChunkDecoder, createNativeDecoder } from '../../platform/platform.js';
import { utf8Bytes } from '../../source/bytes.js';
import { fromByteString, toByteString } from '../byte-string.js';
import type { Charset } from './codecs.js';

const SURROGATE_LEAD = 0xed;
const SURROGATE_PAIRS = /\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]/g;
const PAIR_SIZE = 6;
/** The bits of a surrogate that its first byte holds. Each of the others holds six. */
const SURROGATE_BASE = 0xd000;

/** It is written, and labelled, as UTF-8. */
export const CESU_8: Charset = {
  name: 'utf-8',
  family: 'custom',
  decode: (bytes) => createDecoder()(bytes, true),
  createDecoder,
};

/** Whether bytes hold a pair of surrogates, which true UTF-8 never does. */
export function hasSurrogatePair(bytes: Uint8Array): boolean {
  return bytes.includes(SURROGATE_LEAD) && toByteString(bytes).search(SURROGATE_PAIRS) >= 0;
}

function createDecoder(): ChunkDecoder {
  const decode = createNativeDecoder('utf-8');
  let held = '';
  return (bytes, final) => {
    const text = (held + toByteString(bytes)).replace(SURROGATE_PAIRS, toUtf8);
    held = final ? '' : text.slice(1 - PAIR_SIZE);
    return decode(fromByteString(text.slice(0, text.length - held.length)), final);
  };
}

function toUtf8(pair: string): string {
  const unitAt = (at: number) => SURROGATE_BASE + (pair.charCodeAt(at + 1) % 64) * 64 + (pair.charCodeAt(at + 2) % 64);
  return toByteString(utf8Bytes(String.fromCharCode(unitAt(0), unitAt(PAIR_SIZE / 2))));
}
