// Writing text and names, as encoded words (RFC 2047) where they must be.

import { isContinuationByte } from '../../codec/charset/utf8-tally.js';
import { utf8Bytes } from '../../source/bytes.js';
import { BASE64_ALPHABET } from '../characters.js';
import { trimSpace } from '../cursor.js';

const OPENING = '=?utf-8?B?';
const CLOSING = '?=';
const UNPRINTABLE_OR_OPENING = /[^ -~\t]|=\?/;
const ATOMS = /^[\w!#$%&'*+/^`{|}~ -]*$/;
const BRACKETED_URL = /^<[!-~]+>,?$/;

/** Whether text cannot stand as it is: it is not printable ASCII, or could be mistaken for an encoded word. */
export function needsEncoding(text: string): boolean {
  return UNPRINTABLE_OR_OPENING.test(text);
}

/** Encodes only the words that need it, and those above `longest` characters, in words of `room` characters. */
export function textWords(text: string, room: number, longest: number): string[] {
  const words: string[] = [];
  // Readers drop the space between two encoded words, so neighbours are encoded together.
  let neighbours = '';
  for (const word of splitWords(oneLine(text))) {
    // A URL in brackets is read by programs that decode nothing.
    const isUrl = longest > room && BRACKETED_URL.test(word);
    if (word.length > longest || (needsEncoding(word) && !isUrl)) {
      neighbours += neighbours ? ` ${word}` : word;
      continue;
    }
    appendEncoded(words, neighbours, room);
    neighbours = '';
    words.push(word);
  }
  appendEncoded(words, neighbours, room);
  return words;
}

/** Appends a display name: as atoms if it can be, else quoted, else encoded (RFC 5322 §3.2.5). */
export function appendPhrase(words: string[], name: string, room: number): void {
  const text = oneLine(name);
  if (!needsEncoding(text)) {
    const plain = splitWords(ATOMS.test(text) && !text.includes('  ') ? text : quote(text));
    if (plain.every((word) => word.length <= room)) {
      for (const word of plain) words.push(word);
      return;
    }
  }
  appendEncoded(words, text, room);
}

/** Appends text as encoded words of at most `room` characters, each of whole characters (RFC 2047 §5). */
export function appendEncoded(words: string[], text: string, room: number): void {
  if (text === '') return;
  const bytes = utf8Bytes(text);
  const bytesPerWord = Math.floor((room - OPENING.length - CLOSING.length) / 4) * 3;
  for (let start = 0; start < bytes.length; ) {
    let end = Math.min(start + bytesPerWord, bytes.length);
    while (end < bytes.length && isContinuationByte(bytes[end])) end--;
    words.push(OPENING + toBase64(bytes, start, end) + CLOSING);
    start = end;
  }
}

/** Makes a quoted string (RFC 5322 §3.2.4). */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** Escapes each byte of a character's UTF-8 as `%XX`. */
export function percentEncoded(character: string): string {
  return Array.from(utf8Bytes(character), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

/** Trims text, and makes a space of each line break, so that no value can add a header. */
export function oneLine(text: string): string {
  return trimSpace(text).replace(/[\r\n]+[ \t]*/g, ' ');
}

/** Splits at the first space of each run, so that a fold never leaves a line ending in white space. */
function splitWords(text: string): string[] {
  return text === '' ? [] : text.split(/(?<![ \t]) /);
}

/** For a few bytes, this is quicker than a call to `btoa` or the core. */
function toBase64(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; at += 3) {
    const hasSecond = at + 1 < end;
    const hasThird = at + 2 < end;
    const bits = (bytes[at] << 16) | (hasSecond ? bytes[at + 1] << 8 : 0) | (hasThird ? bytes[at + 2] : 0);
    text += BASE64_ALPHABET[bits >> 18] + BASE64_ALPHABET[(bits >> 12) % 64];
    text += hasSecond ? BASE64_ALPHABET[(bits >> 6) % 64] : '=';
    text += hasThird ? BASE64_ALPHABET[bits % 64] : '=';
  }
  return text;
}
