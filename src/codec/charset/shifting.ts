// The 7-bit charsets of East Asia, which shift between ASCII and characters of two bytes.
import { platform } from '#platform';
import type { ChunkDecoder } from '../../platform/platform.js';
import { CR, LF, NO_BYTES, SPACE } from '../../source/bytes.js';
import { fromByteString, toByteString } from '../byte-string.js';

const ESCAPE = '\x1b';
const JAPANESE_TO_ASCII = '\x1b(B';
const KOREAN_DESIGNATION = '\x1b$)C';
const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
const HIGH_BIT = 0x80;
const TILDE = 0x7e;
const OPENING_BRACE = 0x7b;
const CLOSING_BRACE = 0x7d;
/** How many bytes are converted at a time. */
const PIECE_SIZE = 0x10000;

/** What shifts to kanji, katakana or JIS-Roman (RFC 1468), or announces Korean (RFC 1557). No terminal uses these. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they start with an escape
const TELLING_ESCAPE = /\x1b(?:\$[B@]|\([IJ]|\$\)C)/;

/** Where text, one character to a byte, first shows itself to be ISO-2022, or -1. */
export function findTellingEscape(text: string): number {
  return text.includes(ESCAPE) ? text.search(TELLING_ESCAPE) : -1;
}

/** The name of the ISO-2022 charset whose escapes are in some text, or `null`. */
export function charsetOfEscapes(text: string): string | null {
  if (findTellingEscape(text) < 0) return null;
  return text.includes(KOREAN_DESIGNATION) ? 'iso-2022-kr' : 'iso-2022-jp';
}

/** The length of a chunk without an escape sequence at its end that the next chunk may continue. */
export function lengthBeforeOpenEscape(text: string): number {
  const escapeAt = text.indexOf(ESCAPE, text.length - (KOREAN_DESIGNATION.length - 1));
  return escapeAt < 0 ? text.length : escapeAt;
}

/** ISO-2022-JP. Joined pieces shift back and at once out again, which the Encoding Standard reads as an error. */
export function createJapaneseDecoder(): ChunkDecoder {
  const decode = platform.createMultibyteDecoder('iso-2022-jp');
  return withWholeEscapes(JAPANESE_TO_ASCII + ESCAPE, ESCAPE, decode);
}

/** ISO-2022-KR (RFC 1557) is EUC-KR without its high bits. Each line starts in ASCII. */
export function createKoreanDecoder(): ChunkDecoder {
  let isShifted = false;
  const decode = asEightBit('euc-kr', (byte, output) => {
    if (byte === SHIFT_OUT || byte === SHIFT_IN || byte === LF) isShifted = byte === SHIFT_OUT;
    if (byte !== SHIFT_OUT && byte !== SHIFT_IN) output.push(isShifted && byte > SPACE ? byte | HIGH_BIT : byte);
  });
  return withWholeEscapes(KOREAN_DESIGNATION, '', decode);
}

/** HZ (RFC 1843) is GB2312 without its high bits, between `~{` and `~}`. */
export function createHzDecoder(): ChunkDecoder {
  let state: 'ascii' | 'first byte' | 'second byte' | 'tilde' = 'ascii';

  function readAfterTilde(byte: number, output: number[]): void {
    // `~` before a line end joins two lines.
    if (byte === CR) return;
    state = byte === OPENING_BRACE ? 'first byte' : 'ascii';
    if (byte === TILDE) output.push(TILDE);
    else if (byte !== OPENING_BRACE && byte !== CLOSING_BRACE && byte !== LF) output.push(TILDE, byte);
  }

  function readShifted(byte: number, output: number[]): void {
    output.push(byte > SPACE ? byte | HIGH_BIT : byte);
    if (byte === LF) state = 'ascii';
    else state = state === 'first byte' && byte > SPACE ? 'second byte' : 'first byte';
  }

  const decode = asEightBit('gbk', (byte, output) => {
    if (state === 'tilde') readAfterTilde(byte, output);
    else if (byte === TILDE && state !== 'second byte') state = 'tilde';
    else if (state === 'ascii') output.push(byte);
    else readShifted(byte, output);
  });
  return (bytes, final) => decode(bytes, final) + (final && state === 'tilde' ? '~' : '');
}

/** Makes a decoder that turns each byte into those of an 8-bit charset, and decodes that. */
function asEightBit(name: string, convert: (byte: number, output: number[]) => void): ChunkDecoder {
  const decode = platform.createMultibyteDecoder(name);
  return (bytes, final) => {
    let text = '';
    for (let at = 0; at < bytes.length; at += PIECE_SIZE) {
      const output: number[] = [];
      for (const byte of bytes.subarray(at, at + PIECE_SIZE)) convert(byte, output);
      text += decode(new Uint8Array(output), false);
    }
    return final ? text + decode(NO_BYTES, true) : text;
  };
}

/** Makes a decoder that first replaces a sequence of escapes, wherever the chunks are cut. */
function withWholeEscapes(sequence: string, replacement: string, decode: ChunkDecoder): ChunkDecoder {
  let held = '';
  return (bytes, final) => {
    const text = (held + toByteString(bytes)).replaceAll(sequence, replacement);
    const length = final ? text.length : lengthBeforeOpenEscape(text);
    held = text.slice(length);
    return decode(fromByteString(text.slice(0, length)), final);
  };
}
