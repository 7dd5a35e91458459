// The web platform on Node's TextDecoder, which lacks some encodings and gets others wrong, and on worse ones.
import { TextDecoder as ReferenceDecoder } from '@exodus/bytes/encoding.js';
import { afterEach, expect, test, vi } from 'vitest';
import { Message } from '../../build/web/index.js';
import { platform } from '../../src/platform/web.js';
import { singleByteTables } from '../../tools/single-byte-tables.js';

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);

/** Stands in for an engine that accepts an encoding and then gives no text, as WebKit does for iso-8859-16. */
function silence(encoding) {
  class Decoder extends ReferenceDecoder {
    decode(...parameters) {
      return this.encoding === encoding ? '' : super.decode(...parameters);
    }
  }
  vi.stubGlobal('TextDecoder', Decoder);
}

afterEach(() => vi.unstubAllGlobals());

test.each(Object.keys(singleByteTables()))('%s is read as the Standard says', (name) => {
  expect(platform.encodingName(name)).toBe(name);
  expect(platform.createSinglebyteDecoder(name)(EVERY_BYTE)).toBe(new ReferenceDecoder(name).decode(EVERY_BYTE));
});

test('iso-8859-16 is read where its decoder gives nothing', () => {
  silence('iso-8859-16');
  expect(platform.createSinglebyteDecoder('iso-8859-16')(Uint8Array.of(0x61, 0xaa, 0xba))).toBe('aȘș');
});

test.each(['iso-8859-4', 'koi8-r', 'euc-kr'])(
  'text in %s is kept, with an error, if its decoder gives nothing',
  (name) => {
    silence(name);
    const message = Message.from(Buffer.from(`Content-Type: text/plain; charset=${name}\r\n\r\nKept \xe9`, 'latin1'));
    expect(message.getTextContent()).toBe('Kept é');
    expect(message.getAllErrors().map(({ code }) => code)).toContain('unsupported-charset');
  },
);

test('a decoder that drops some bytes gives way to one that keeps them', () => {
  class Decoder extends ReferenceDecoder {
    decode(...parameters) {
      return super.decode(...parameters).replaceAll('ą', '');
    }
  }
  vi.stubGlobal('TextDecoder', Decoder);
  expect(platform.createSinglebyteDecoder('iso-8859-2')(Uint8Array.of(0x61, 0xb1, 0x62))).toBe('a\xb1b');
});
