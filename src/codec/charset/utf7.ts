// UTF-7, RFC 2152. Bounces from Exchange still use it.
import type { ChunkDecoder } from '../../platform/platform.js';
import { utf8Bytes } from '../../source/bytes.js';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Makes a decoder. */
export function createUtf7Decoder(): ChunkDecoder {
  /** How many base64 characters follow the last `+`, or -1 outside a shifted run. */
  let run = -1;
  let bits = 0;
  let bitCount = 0;
  let heldSurrogate = '';
  return (bytes, final) => {
    let text = heldSurrogate;
    for (const byte of bytes) {
      const character = byte < 0x80 ? String.fromCharCode(byte) : '\ufffd';
      const value = run < 0 ? -1 : ALPHABET.indexOf(character);
      if (value >= 0) {
        run++;
        bits = (bits << 6) | value;
        bitCount += 6;
        if (bitCount >= 16) {
          bitCount -= 16;
          text += String.fromCharCode((bits >> bitCount) & 0xffff);
        }
        continue;
      }
      if (run === 0) text += '+';
      const startsRun = character === '+';
      if (!startsRun && (run < 0 || character !== '-')) text += character;
      run = startsRun ? 0 : -1;
      bitCount = 0;
    }
    if (final && run === 0) text += '+';
    heldSurrogate = !final && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    return text.slice(0, text.length - heldSurrogate.length).replace(/\p{Cs}/gu, '\ufffd');
  };
}

/** Encodes text, shifting all but the characters that are safe everywhere. */
export function encodeUtf7(text: string): Uint8Array {
  const shift = (run: string) => {
    const bigEndian = run.replace(/[\s\S]/g, (unit) =>
      String.fromCharCode(unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 0xff),
    );
    return `+${run === '+' ? '' : btoa(bigEndian).replaceAll('=', '')}-`;
  };
  return utf8Bytes(text.replace(/[^A-Za-z\d'(),./:? \t\r\n-]+/g, shift));
}
