// From bytes to text and back: which charset applies, and what went wrong.
import { platform } from '#platform';
import { Coder, FOUND_DEFECT } from '../../core/coder.js';
import { excerpt } from '../../errors/arguments.js';
import type { Report } from '../../errors/codes.js';
import { MimeError } from '../../errors/mime-error.js';
import type { ChunkDecoder } from '../../platform/platform.js';
import { ByteBuilder } from '../../source/bytes.js';
import type { Transform } from '../../source/pipe.js';
import { type Charset, convertText, findCharset, namedCharset } from './registry.js';

/** The parse options that bear on charsets. */
export interface CharsetPolicy {
  readonly fallback: Charset;
  readonly throwOnUnsupported: boolean;
}

/** How much unlabelled 8-bit text a single pass holds back to tell whether it is UTF-8. */
const GUESS_BYTES = 0x100000;
const REPLACEMENT = '\ufffd';

/** The policy of the default options. */
export function defaultPolicy(): CharsetPolicy {
  return { fallback: namedCharset('windows-1252'), throwOnUnsupported: false };
}

/** Gives the charset that mail declares, or `null` where it must be guessed. */
export function declaredCharset(label: string | null, policy: CharsetPolicy, report: Report): Charset | null {
  if (!label) return null;
  const charset = findCharset(label);
  if (charset) return charset.name === 'us-ascii' ? null : charset;
  if (policy.throwOnUnsupported) throw new MimeError('unsupported-charset', `Unsupported charset ${excerpt(label)}`);
  report('unsupported-charset', excerpt(label));
  return null;
}

/** Gives the charset for unencoded text in mail that came as a string, and so is UTF-8 whatever it declares. */
export function alreadyDecoded(declared: Charset | null): Charset {
  const utf8 = namedCharset('utf-8');
  if (!declared || !isSevenBit(declared)) return utf8;
  // Text in a 7-bit charset passes through a string undecoded.
  return { name: '', decode: (bytes) => (bytes.some((byte) => byte > 0x7f) ? utf8 : declared).decode(bytes) };
}

/** Decodes UTF-8, or gives `null` if it is ill-formed. */
export function decodeUtf8(bytes: Uint8Array): string | null {
  return platform.decodeUtf8(bytes);
}

/** Decodes a whole text. With no charset, it is UTF-8 if valid, else in the fallback. */
export function decodeText(bytes: Uint8Array, declared: Charset | null, policy: CharsetPolicy, report: Report): string {
  const charset = markedCharset(bytes, declared) ?? declared;
  let text = !charset || charset.name === 'utf-8' ? decodeUtf8(bytes) : null;
  if (!charset && text?.length !== bytes.length) report('undeclared-charset');
  if (text === null) {
    text = (charset ?? policy.fallback).decode(bytes);
    if (charset && text.includes(REPLACEMENT)) report('invalid-characters');
  }
  return withoutMark(text);
}

/**
 * Makes a decoder that does in chunks what `decodeText` does. `isAllUtf8` answers for the whole text;
 * without it, the guess rests on the megabyte from the first 8-bit byte.
 */
export function createTextDecoder(
  declared: Charset | null,
  policy: CharsetPolicy,
  report: Report,
  isAllUtf8?: () => boolean,
): ChunkDecoder {
  const held = new ByteBuilder();
  const utf8 = namedCharset('utf-8');
  let charset = declared;
  let decode: ChunkDecoder | undefined;
  let validator: Coder | undefined;
  let sniffed = false;
  let atStart = true;

  return (chunk, final) => {
    let bytes = chunk;
    let text = '';
    if (!decode) {
      held.append(chunk);
      if (!sniffed) {
        if (held.length < 4 && !final) return '';
        sniffed = true;
        charset = markedCharset(held.view(), declared) ?? declared;
      }
      if (!charset) {
        // ASCII reads the same either way, so it need not wait.
        const ascii = held.bytes[0] > 0x7f ? 0 : asciiLength(held.view());
        text = utf8.decode(held.bytes.subarray(0, ascii));
        if (ascii > 0) held.append(held.take().subarray(ascii));
        atStart &&= ascii === 0;
        if (held.length === 0 || !(final || isAllUtf8 || held.length > GUESS_BYTES)) return text;
        report('undeclared-charset');
        const isValid = isAllUtf8?.() ?? startsAsUtf8(held.view());
        charset = isValid ? utf8 : policy.fallback;
      }
      if (!charset.createDecoder && !final) return text;
      decode = charset.createDecoder?.() ?? charset.decode;
      if (charset.name === 'utf-8') validator = new Coder('widenUtf8');
      bytes = held.take();
    }
    text += decode(bytes, final);
    validator?.write(bytes, final);
    if (validator ? validator.findings & FOUND_DEFECT : text.includes(REPLACEMENT)) report('invalid-characters');
    if (!atStart) return text;
    atStart = text === '';
    return withoutMark(text);
  };
}

/** Makes the transform that converts what a decoder gives to the charset of a label. Mail needs `encodeText`. */
export function charsetTransform(decode: ChunkDecoder, label: string, encode = convertText): Transform {
  const target = findCharset(label);
  // A charset that shifts is back in its first state after each line, so only whole lines are encoded.
  const needsLines = !target?.name || isSevenBit(target);
  let pending = byteOrderMarkFor(label);
  encode('', label);
  return (chunk, final) => {
    const text = decode(chunk, final);
    const cut = final || !needsLines ? text.length : text.lastIndexOf('\n') + 1;
    const isReady = cut > 0 || final;
    const bytes = encode(isReady ? pending + text.slice(0, cut) : '', label);
    pending = (isReady ? '' : pending) + text.slice(cut);
    return new Uint8Array(bytes);
  };
}

/** What text must start with in the charset of a label: a mark, if the label leaves the byte order open. */
export function byteOrderMarkFor(label: string): string {
  return /^utf-(16|32)$/.test(findCharset(label)?.name ?? '') ? '\ufeff' : '';
}

function isSevenBit({ name }: Charset): boolean {
  return name === 'utf-7' || name === 'iso-2022-jp';
}

function startsAsUtf8(bytes: Uint8Array): boolean {
  const coder = new Coder('widenUtf8');
  coder.write(bytes.subarray(0, GUESS_BYTES), bytes.length <= GUESS_BYTES);
  return !coder.findings;
}

function asciiLength(bytes: Uint8Array): number {
  return decodeUtf8(bytes)?.length === bytes.length ? bytes.length : bytes.findIndex((byte) => byte > 0x7f);
}

function withoutMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** A byte order mark outranks a label, though in a legacy charset `FF FE` may well be two letters. */
function markedCharset(bytes: Uint8Array, declared: Charset | null): Charset | null {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf && declared?.name !== '') return namedCharset('utf-8');
  const name = declared?.name ?? 'utf-';
  if ((first > 0 && first < 0xfe) || !name.startsWith('utf-')) return null;
  if (name === 'utf-32') return first === 0 ? namedCharset('utf-32be') : null;
  if (name.startsWith('utf-32')) return null;
  if (first === 0xff && second === 0xfe) return namedCharset('utf-16le');
  const isBigEndian = (first === 0xfe && second === 0xff) || (name === 'utf-16' && first === 0);
  return isBigEndian ? namedCharset('utf-16be') : null;
}
