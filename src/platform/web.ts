import { orNull, type Platform } from './platform.js';
import { createMultibyteDecoder } from './web-multi-byte.js';
import { createSinglebyteDecoder, hasOwnTable } from './web-single-byte.js';
import { strings } from './web-strings.js';

/** Every encoding reads these bytes as two characters or more, UTF-16 too. */
const PROBE = [0x61, 0xe9, 0x61, 0x61];

/** An encoding whose decoder loses text counts as unknown: its bytes are then kept, and an error is recorded. */
function encodingName(label: string): string | null {
  if (hasOwnTable(label)) return label;
  return orNull(() => {
    const decoder = new TextDecoder(label);
    return decoder.decode(Uint8Array.from(PROBE)).length > 1 ? decoder.encoding : null;
  });
}

/** Browsers, workers and edge runtimes. */
export const platform: Platform = {
  ...strings,
  allocate: (size) => new Uint8Array(size),
  encodingName,
  createSinglebyteDecoder,
  createMultibyteDecoder,
};
