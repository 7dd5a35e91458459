// Encoded words (RFC 2047), as senders really write them.
import { REPLACEMENT } from '../codec/charset/codecs.js';
import { BYTE_ORDER_MARK } from '../codec/charset/marks.js';
import { findCharset } from '../codec/charset/registry.js';
import { type CharsetPolicy, CLAIMED, declaredCharset, decodeText } from '../codec/charset/text.js';
import { isContinuationByte } from '../codec/charset/utf8-tally.js';
import type { Report } from '../errors/codes.js';
import { WordBytes } from './word-bytes.js';

/** What stands between `?B?` or `?Q?` and `?=`. */
interface Payload {
  readonly isBase64: boolean;
  readonly text: string;
}

interface Word extends Payload {
  readonly start: number;
  readonly end: number;
  /** The same for all spellings of a charset. */
  readonly label: string;
}

/** `=?charset?B?`, where the charset may have `*language` after it (RFC 2231 §5), and a fold beside it. */
const OPENING = /=\? ?([^?=\s*]{0,64})(?:\*[\w-]{0,64})? ?\?([bq])\?/gi;
/** `?=`, unless it is an unescaped question mark before an escape, with the real end to come. */
const CLOSING = /\?=(?![\dA-F]{2}\S{0,75}\?=)/;
/** A last word with no end, or with half of one. */
const CUT_SHORT = /^[\w+/=.,-]*(?:\?(?: =)?)?$/;
/** What may stand next to a word (RFC 2047 §5). */
const NEIGHBOURS = ' \t()"';
/** By its length modulo 4, the last digits of base64 that has only lost its padding: their unused bits are zero. */
const UNPADDED_ENDINGS = ['', '', 'AQgw', 'AEIMQUYcgkosw048'];

/** Decodes the encoded words in some text, and drops the white space between neighbouring ones. */
export function decodeWords(text: string, policy: CharsetPolicy, report: Report): string {
  const words = findWords(text, report);
  let result = '';
  let copied = 0;
  let runStart = 0;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    const next = words.at(index + 1);
    const isNeighbour = next !== undefined && !/[^ \t]/.test(text.slice(word.end, next.start));
    // The end of a word also ends a shifted run of UTF-7.
    if (isNeighbour && next.label === word.label && word.label !== 'utf-7') continue;
    result += text.slice(copied, words[runStart].start);
    result += decodeRun(words.slice(runStart, index + 1), word.label, policy, report);
    copied = isNeighbour ? next.start : word.end;
    runStart = index + 1;
  }
  return result + text.slice(copied);
}

function findWords(text: string, report: Report): Word[] {
  const words: Word[] = [];
  OPENING.lastIndex = 0;
  for (let opening = OPENING.exec(text); opening; ) {
    const next = OPENING.exec(text);
    // Searching only up to the next opening keeps unclosed words linear. Glued words may share their `=`.
    const word = readWord(text, opening, next ? next.index + 1 : text.length, report);
    if (word) words.push(word);
    opening = next;
  }
  return words;
}

function readWord(text: string, opening: RegExpExecArray, limit: number, report: Report): Word | null {
  const start = opening.index;
  const payloadStart = start + opening[0].length;
  const room = text.slice(payloadStart, limit);
  const before = start > 0 ? text[start - 1] : ' ';
  let length = room.search(CLOSING);
  const isClosed = length >= 0;
  if (!isClosed) {
    report('invalid-encoded-word');
    // A header that was cut short still has most of its last word.
    if (limit < text.length || before !== ' ' || !CUT_SHORT.test(room)) return null;
    length = room.split('?', 1)[0].length;
  }
  const end = isClosed ? payloadStart + length + '?='.length : limit;
  const isGlued = !NEIGHBOURS.includes(before) || (end < text.length && !NEIGHBOURS.includes(text[end]));
  if (isGlued || opening[0].includes(' ')) report('invalid-encoded-word');
  const label = findCharset(opening[1])?.name || opening[1].toLowerCase();
  return { isBase64: opening[2] === 'B' || opening[2] === 'b', text: room.slice(0, length), start, end, label };
}

/** Decodes neighbouring words of one charset together, as senders split characters between them. */
function decodeRun(words: Payload[], label: string, policy: CharsetPolicy, report: Report): string {
  const charset = declaredCharset(label, policy, report);
  let payloads = words;
  // A word that stops inside a quantum or an escape has either lost its end or been cut in two.
  if (words.length > 1 && words.slice(0, -1).some(stopsShort)) {
    report('invalid-encoded-word');
    const isGarbled = (reading: Payload[]) =>
      decodeText(bytesOf(reading, label).view(), charset, policy, () => {}).includes(REPLACEMENT);
    const joined = joinPayloads(words);
    if (words.some(wasCut) || (isGarbled(words) && !isGarbled(joined))) payloads = joined;
  }
  const bytes = bytesOf(payloads, label);
  if (bytes.isFaulty) report('invalid-encoded-word');
  const text = decodeText(bytes.view(), charset, policy, report, CLAIMED);
  // In UTF-16, each word has a mark of its own.
  return charset?.family === 'wide' ? text.replaceAll(BYTE_ORDER_MARK, '') : text;
}

function bytesOf(payloads: Payload[], label: string): WordBytes {
  const output = new WordBytes(label);
  for (const { isBase64, text } of payloads) {
    const seam = output.length;
    if (isBase64) output.addBase64(text);
    else output.addQuoted(text);
    // Each word must hold whole characters (RFC 2047 §5).
    if (label === 'utf-8' && seam < output.length && isContinuationByte(output.bytes[seam])) output.isFaulty = true;
  }
  return output;
}

function stopsShort({ isBase64, text }: Payload): boolean {
  return isBase64 ? text.length % 4 !== 0 && !text.endsWith('=') : text.slice(-2).includes('=');
}

function wasCut(payload: Payload): boolean {
  const endings = payload.isBase64 ? UNPADDED_ENDINGS[payload.text.length % 4] : '';
  return stopsShort(payload) && !endings.includes(payload.text.slice(-1));
}

function joinPayloads(payloads: Payload[]): Payload[] {
  const joined: Payload[] = [];
  for (const { isBase64, text } of payloads) {
    const before = joined.at(-1)?.isBase64 === isBase64 ? joined.pop()?.text : '';
    joined.push({ isBase64, text: before + text });
  }
  return joined;
}
