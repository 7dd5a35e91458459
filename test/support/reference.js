// The transfer encodings, written for plainness, over strings with one character to a byte.

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

const toBits = (values, width) => values.map((value) => value.toString(2).padStart(width, '0')).join('');
const bitsToBytes = (bits) =>
  (bits.match(/.{8}/g) ?? []).map((byte) => String.fromCharCode(Number.parseInt(byte, 2))).join('');
const codesOf = (string) => [...string].map((character) => character.charCodeAt(0));

/** Skips junk, starts afresh after padding, and stops at a footer's rule after it. */
export function decodeBase64(string) {
  const values = (piece) => [...piece].map((character) => BASE64.indexOf(character)).filter((value) => value >= 0);
  return string
    .replace(/=[^A-Za-z\d+/]*[-_]{2}[\s\S]*/, '')
    .split('=')
    .map((piece) => bitsToBytes(toBits(values(piece), 6)))
    .join('');
}

/** Drops soft breaks, and keeps a stray `=`. */
export function decodeQuotedPrintable(string) {
  return string.replace(/=(?:([\da-f]{2})|[ \t]*(?:\r\r\n|\r\n|\n|\r|$))/gi, (_, hex) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : '',
  );
}

/** Gives the data lines, with a choice of character for zero. */
export function uuencodeLines(string, zero = '`') {
  return (string.match(/[\s\S]{1,45}/g) ?? []).map((line) => {
    const bits = toBits(codesOf(line.padEnd(Math.ceil(line.length / 3) * 3, '\0')), 8);
    const values = [line.length, ...bits.match(/.{6}/g).map((value) => Number.parseInt(value, 2))];
    return values.map((value) => (value ? String.fromCharCode(32 + value) : zero)).join('');
  });
}

/** Gives a whole block. */
export const uuencode = (string, name = 'file.bin') =>
  [`begin 644 ${name}`, ...uuencodeLines(string), '`', 'end', ''].join('\r\n');
