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

/**
 * After a broken three-byte sequence, Chromium reads the next two-byte character from the wrong table.
 * Ending the text at the break gives the same U+FFFD, and starts its decoder afresh.
 */
function createEucJpDecoder(): ChunkDecoder {
  const decode = createNativeDecoder('euc-jp');
  let lead = 0;
  let isThirdByte = false;
  return (bytes, final) => {
    let text = '';
    let from = 0;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      const isInGrid = byte > 0xa0 && byte < 0xff;
      if (isThirdByte && !isInGrid) {
        text += decode(bytes.subarray(from, at), true);
        // Only an ASCII byte outlives the sequence that it breaks.
        from = byte < 0x80 ? at : at + 1;
      }
      isThirdByte = lead === 0x8f && isInGrid;
      lead = isThirdByte || (!lead && (isInGrid || byte === 0x8e || byte === 0x8f)) ? byte : 0;
    }
    return text + decode(bytes.subarray(from), final);
  };
}

function createSinglebyteDecoder(name: string): (bytes: Uint8Array) => string {
  const decode = createNativeDecoder(name);
  // Some engines take a short cut through Latin-1 for windows-1252, except in a stream.
  return (bytes) => decode(bytes, false);
}

const windows1252 = /* @__PURE__ */ createSinglebyteDecoder('windows-1252');
const WINDOWS_1252 = /* @__PURE__ */ windows1252(/* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) => byte));

/** Browsers, workers and edge runtimes. Their own decoders follow the Encoding Standard, and weigh nothing. */
export const platform: Platform = {
  decodeUtf8: (bytes, start, end) => utf8.decode(unshared(bytes.subarray(start, end))),
  toByteString: (bytes) =>
    windows1252(bytes).replace(/[\u0100-\uffff]/g, (character) => String.fromCharCode(WINDOWS_1252.indexOf(character))),
  encodingName(label) {
    try {
      return new TextDecoder(label).encoding;
    } catch {
      return null;
    }
  },
  createSinglebyteDecoder,
  createMultibyteDecoder: (name) =>
    name === 'big5' ? createBig5Decoder() : name === 'euc-jp' ? createEucJpDecoder() : createNativeDecoder(name),
};
