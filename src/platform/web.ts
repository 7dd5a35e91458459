import { type ChunkDecoder, createNativeDecoder, type Platform } from './platform.js';
import { strings } from './web-strings.js';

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
 * After a three-byte sequence that breaks at its last byte, Chromium reads the next character from the wrong
 * table. So the second byte waits for a valid third: without it, the sequence gives the same U+FFFD.
 */
function createEucJpDecoder(): ChunkDecoder {
  const decode = createNativeDecoder('euc-jp');
  let lead = 0;
  let isHeld = false;
  return (bytes, final) => {
    const kept = new Uint8Array(bytes.length + 1);
    let length = 0;
    for (const byte of bytes) {
      const isInGrid = byte > 0xa0 && byte < 0xff;
      if (isHeld && isInGrid) kept[length++] = lead;
      isHeld = lead === 0x8f && isInGrid;
      if (!isHeld) kept[length++] = byte;
      lead = isHeld || (!lead && (isInGrid || byte === 0x8e || byte === 0x8f)) ? byte : 0;
    }
    return decode(kept.subarray(0, length), final);
  };
}

function createSinglebyteDecoder(name: string): (bytes: Uint8Array) => string {
  const decode = createNativeDecoder(name);
  // Some engines take a short cut through Latin-1 for windows-1252, except in a stream.
  return (bytes) => decode(bytes, false);
}

/** `TextDecoder` says no by throwing. */
function orNull(attempt: () => string): string | null {
  try {
    return attempt();
  } catch {
    return null;
  }
}

/** Browsers, workers and edge runtimes. Their own decoders follow the Encoding Standard, and weigh nothing. */
export const platform: Platform = {
  ...strings,
  encodingName: (label) => orNull(() => new TextDecoder(label).encoding),
  createSinglebyteDecoder,
  createMultibyteDecoder: (name) =>
    name === 'big5' ? createBig5Decoder() : name === 'euc-jp' ? createEucJpDecoder() : createNativeDecoder(name),
};
