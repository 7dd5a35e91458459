// Writes RTF as Outlook stores it (MS-OXRTFCP, MS-OXRTFEX).
import { crc32 } from 'node:zlib';
import { join, uint32 } from './items.js';

/** Where writing starts in the window, after the bytes that it is preloaded with. */
const WINDOW_START = 207;
const WINDOW_SIZE = 4096;
const LONGEST_COPY = 17;

/** Stores RTF, with one character to a byte, uncompressed. */
export const stored = (rtf) => join(uint32(rtf.length + 12, rtf.length), 'MELA', uint32(0), rtf);

/** Compresses RTF, with one character to a byte. */
export function compressed(rtf) {
  const tokens = [];
  const lastSeen = new Map();
  const reference = (at, length) => {
    const bits = (((WINDOW_START + at) % WINDOW_SIZE) << 4) | (length - 2);
    return [bits >> 8, bits & 0xff];
  };
  for (let at = 0; at < rtf.length; ) {
    const key = rtf.slice(at, at + 3);
    const from = lastSeen.get(key) ?? -Infinity;
    lastSeen.set(key, at);
    let length = 0;
    const most = at - from < WINDOW_SIZE - LONGEST_COPY ? Math.min(LONGEST_COPY, rtf.length - at) : 0;
    while (length < most && rtf[from + length] === rtf[at + length]) length++;
    tokens.push(length < 2 ? [rtf.charCodeAt(at)] : reference(from, length));
    at += length < 2 ? 1 : length;
  }
  tokens.push(reference(rtf.length, 2));

  const packed = [];
  for (let at = 0; at < tokens.length; at += 8) {
    const run = tokens.slice(at, at + 8);
    packed.push(
      run.reduce((flags, token, bit) => flags | ((token.length - 1) << bit), 0),
      ...run.flat(),
    );
  }
  const bytes = Uint8Array.from(packed);
  // This CRC starts from 0 and is not inverted at the end.
  return join(uint32(bytes.length + 12, rtf.length), 'LZFu', uint32(~crc32(bytes, 0xffffffff)), bytes);
}

/** Wraps html in RTF: each tag in a group of its own, with RTF's rendering of it beside that. */
export function wrappedHtml(html) {
  const body = html.replace(/<[^>]*>|[^<]+/g, (piece) =>
    piece.startsWith('<') ? `{\\*\\htmltag64 ${escaped(piece)}}\\htmlrtf {\\f0\\fs22 }\\htmlrtf0 \r\n` : escaped(piece),
  );
  return `{\\rtf1\\ansi\\ansicpg1252\\fromhtml1 \\deff0{\\fonttbl{\\f0\\fswiss Arial;}}\\uc1\\pard\\plain ${body}}`;
}

/** Makes RTF of plain paragraphs. */
export const richText = (text) => `{\\rtf1\\ansi\\ansicpg1252\\deff0{\\fonttbl{\\f0 Arial;}}\\pard ${escaped(text)}}`;

function escaped(text) {
  return text
    .replace(/[\\{}]/g, '\\$&')
    .replace(/\r\n/g, '\\par ')
    .replace(/[\xa0-\xff]/g, (character) => `\\'${character.charCodeAt(0).toString(16)}`)
    .replace(/[\u0100-\uffff]/g, (character) => `\\u${(character.charCodeAt(0) << 16) >> 16}?`);
}
