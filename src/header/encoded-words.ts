// Encoded words (RFC 2047), as senders really write them.
import { encodeText, findCharset } from '../codec/charset/registry.js';
import { type CharsetPolicy, declaredCharset, decodeText } from '../codec/charset/text.js';
import { Coder, FOUND_DEFECT } from '../core/coder.js';
import type { Report } from '../errors/codes.js';
import { ByteBuilder, isAsciiText, utf8Bytes } from '../source/bytes.js';

interface Word {
  readonly isBase64: boolean;
  readonly payload: string;
}

/** `=?charset?B?`, where the charset may have `*language` after it (RFC 2231 §5). */
const OPENING = /=\?([^?=\s*]{0,64})(?:\*[\w-]{0,64})?\?([bq])\?/gi;
/** `?=`, unless it is an unescaped question mark before an escape, with the real end to come. */
const CLOSING = /\?=(?![\dA-F]{2}\S{0,75}\?=)/;

/** Decodes the encoded words in some text, and drops the white space between neighbouring ones. */
export function decodeWords(text: string, policy: CharsetPolicy, report: Report): string {
  let result = '';
  let copied = 0;
  let run: Word[] = [];
  let runLabel = '';
  const flush = () => {
    if (run.length > 0) result += decodeRun(run, runLabel, policy, report);
    run = [];
  };

  const openings = [...text.matchAll(OPENING)];
  for (const [index, opening] of openings.entries()) {
    const start = opening.index + opening[0].length;
    // Searching only up to the next opening keeps unclosed words linear. Glued words may share their `=`.
    const room = text.slice(start, (openings[index + 1]?.index ?? text.length) + 1);
    let length = room.search(CLOSING);
    if (length < 0) {
      report('invalid-encoded-word');
      // A header that was cut short still has most of its last word.
      if (/[^\w+/=]/.test(room) || start + room.length < text.length || !/^ ?$/.test(text.charAt(opening.index - 1)))
        continue;
      length = room.length;
    }
    const between = text.slice(copied, opening.index);
    const isNeighbour = run.length > 0 && !/[^ \t]/.test(between);
    const label = findCharset(opening[1])?.name || opening[1].toLowerCase();
    if (!isNeighbour || label !== runLabel) flush();
    if (!isNeighbour) result += between;
    const payload = room.slice(0, length);
    copied = start + length + 2;
    const isGlued = /[^\s()"]/.test(text.charAt(opening.index - 1) + text.charAt(copied));
    if (isGlued || /[^!-~]|\?|===/.test(payload)) report('invalid-encoded-word');
    run.push({ isBase64: opening[2].toLowerCase() === 'b', payload });
    runLabel = label;
  }
  flush();
  return result + text.slice(copied);
}

/** Gives the bytes of text that should have been ASCII. Other characters go into the charset if they can. */
export function payloadBytes(text: string, label: string): Uint8Array {
  try {
    return isAsciiText(text) ? utf8Bytes(text) : encodeText(text, label);
  } catch {
    return utf8Bytes(text);
  }
}

/** Decodes neighbouring words of one charset together, as senders split characters between them. */
function decodeRun(words: Word[], label: string, policy: CharsetPolicy, report: Report): string {
  const charset = declaredCharset(label, policy, report);
  const decode = (pieces: Word[], hear: Report) => {
    const bytes = new ByteBuilder();
    for (const { isBase64, payload } of pieces) {
      // An `=` at the end of a word is no soft line break.
      const wire = isBase64 ? payload : payload.replaceAll('_', '=20').replace(/=$/, '=3D');
      const coder = new Coder(isBase64 ? 'decodeBase64' : 'decodeQuotedPrintable');
      const seam = bytes.length;
      coder.write(payloadBytes(wire, label), true, bytes);
      const splitsCharacter = charset?.name === 'utf-8' && seam < bytes.length && bytes.bytes[seam] >> 6 === 2;
      if (coder.findings & FOUND_DEFECT || splitsCharacter) report('invalid-encoded-word');
    }
    return decodeText(bytes.view(), charset, policy, hear);
  };

  // A word that stops inside a quantum or an escape has either lost its end or been cut in two.
  if (!words.slice(0, -1).some(stopsShort)) return decode(words, report);
  report('invalid-encoded-word');
  const isGarbled = (pieces: Word[]) => decode(pieces, () => {}).includes('\ufffd');
  const joined = joinPayloads(words);
  return decode(words.some(wasCut) || (isGarbled(words) && !isGarbled(joined)) ? joined : words, report);
}

function stopsShort({ isBase64, payload }: Word): boolean {
  return isBase64 ? payload.length % 4 !== 0 && !payload.endsWith('=') : payload.slice(-2).includes('=');
}

/** A base64 word that has only lost its padding leaves the unused bits of its last character zero. */
function wasCut(word: Word): boolean {
  const endings = word.isBase64 ? ['', '', 'AQgw', 'AEIMQUYcgkosw048'][word.payload.length % 4] : '';
  return stopsShort(word) && !endings.includes(word.payload.slice(-1));
}

function joinPayloads(words: Word[]): Word[] {
  const joined: Word[] = [];
  for (const { isBase64, payload } of words) {
    const before = joined.at(-1)?.isBase64 === isBase64 ? joined.pop()?.payload : '';
    joined.push({ isBase64, payload: before + payload });
  }
  return joined;
}
