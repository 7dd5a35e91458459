import { createSinglebyteDecoder } from '@exodus/bytes/single-byte.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeWindows1252 } from '../../src/platform/node-strings.ts';
import { strings as web } from '../../src/platform/web-strings.ts';

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const LONG = Uint8Array.from({ length: 150_001 }, (_, at) => (at * 7) % 256);
const examples = [[EVERY_BYTE], [LONG], [new TextEncoder().encode('caf\u00e9 \ufffd')]];
const forAnyBytes = (check) => fc.assert(fc.property(fc.uint8Array({ maxLength: 70 }), check), { seed: 1, examples });

test('the core reads windows-1252 as the Encoding Standard does', () => {
  const reference = createSinglebyteDecoder('windows-1252', true);
  forAnyBytes((bytes) => {
    expect(decodeWindows1252(bytes)).toBe(reference(bytes));
  });
});

test("a browser's byte strings and UTF-8 are those of Node", () => {
  const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const orNull = (bytes) => {
    try {
      return strict.decode(bytes);
    } catch {
      return null;
    }
  };
  forAnyBytes((bytes) => {
    expect([web.toByteString(bytes), web.decodeUtf8(bytes)]).toEqual([
      Buffer.from(bytes).toString('latin1'),
      orNull(bytes),
    ]);
  });
});
