import { type ChunkDecoder, createNativeDecoder, type Platform, unshared } from './platform.js';

const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/** The Big5 sequences 88 xx that stand for two code points each. */
const BIG5_PAIRS = [
  [0x62, '\u00ca\u0304'],
  [0x64, '\u00ca\u030c'],
  [0xa3, '\u00ea\u0304'],
  [0xa5, '\u00ea\u030c'],
] as const;

/** Chromium turns those four into garbage with a lone surrogate, which nothing else can decode to. */
function createBig5Decoder(): ChunkDecoder {
  const decode = createNativeDecoder('big5');
  const mends = BIG5_PAIRS.map(([trail, right]) => [decode(Uint8Array.of(0x88, trail), true), right]);
  return (bytes, final) => mends.reduce((text, [seen, right]) => text.replaceAll(seen, right), decode(bytes, final));
}

/** Browsers, workers and edge runtimes. */
export const platform: Platform = {
  decodeUtf8: (bytes, start, end) => utf8.decode(unshared(bytes.subarray(start, end))),
  createMultibyteDecoder: (name) => (name === 'big5' ? createBig5Decoder() : createNativeDecoder(name)),
};
