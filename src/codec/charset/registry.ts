// The charsets by label: the built-in ones, made on first use, and those that users add.
import { platform } from '#platform';
import { excerpt, expectRange, expectString, expectType } from '../../errors/arguments.js';
import { MimeError } from '../../errors/mime-error.js';
import { type ChunkDecoder, createNativeDecoder } from '../../platform/platform.js';
import { isAsciiText, utf8Bytes } from '../../source/bytes.js';
import { fromByteString, toByteString } from '../byte-string.js';
import { charsetName } from './labels.js';
import { fitsVariant, variantName } from './repertoires.js';
import { createUtf7Decoder, encodeUtf7 } from './utf7.js';
import { createUtf32Decoder, encodeWide } from './wide.js';

/** A charset for {@link registerCharset}. */
export interface CharsetCodec {
  /** Decodes a whole text. */
  decode(bytes: Uint8Array): string;
  /** Encodes whole lines, and throws on a character that the charset lacks. Without it, it cannot be written. */
  encode?(text: string): Uint8Array;
  /** Makes a decoder for one text in chunks. Without it, a stream holds its text until the end. */
  createDecoder?(): (bytes: Uint8Array, final: boolean) => string;
}

/** A codec with its name, which for a registered one is empty. */
export interface Charset extends CharsetCodec {
  readonly name: string;
}

const MULTIBYTE = /^(gb|big5|euc-|shift_|iso-2022)/;
const MAX_LABELS = 256;
const builtIn = new Map<string, Charset>();
const registered = new Map<string, Charset>();

/** Adds a charset under one or more labels, for every message from now on. It may replace a built-in one. */
export function registerCharset(labels: string | readonly string[], codec: CharsetCodec): void {
  expectType(typeof codec?.decode === 'function', 'the codec', 'an object with a decode method');
  const charset: Charset = {
    name: '',
    decode: (bytes) => codec.decode(bytes),
    encode: codec.encode?.bind(codec),
    createDecoder: codec.createDecoder?.bind(codec),
  };
  const keys = [labels].flat().map((label) => expectString(label, 'a label').toLowerCase());
  for (const key of keys) registered.set(key, charset);
}

/** Gives the charset for a label, or `null` if there is none. */
export function findCharset(label: string): Charset | null {
  const key = label.toLowerCase();
  const known = registered.get(key) ?? builtIn.get(key);
  if (known) return known;
  const name = charsetName(key);
  // Mail can spell a label in endless ways, so only so many are remembered.
  if (name && builtIn.size < MAX_LABELS) builtIn.set(key, namedCharset(name));
  return name ? namedCharset(name) : null;
}

/** Gives the charset for a label that a caller chose. */
export function expectCharset(label: string): Charset {
  const charset = findCharset(expectString(label, 'the charset'));
  if (!charset || !label) expectRange(false, 'the charset', `a supported one, not ${excerpt(label)}`);
  return charset;
}

/** Gives a built-in charset by a name from `charsetName`. */
export function namedCharset(name: string): Charset {
  if (!builtIn.has(name)) builtIn.set(name, { name, ...createCodec(name) });
  return builtIn.get(name) as Charset;
}

/** Encodes text for mail with this label. A character that the label does not promise throws. */
export function encodeText(text: string, label: string): Uint8Array {
  const bytes = convertText(text, label);
  const name = findCharset(label)?.name ?? '';
  if (!MULTIBYTE.test(name)) return bytes;
  // ISO-2022-JP holds the characters of EUC-JP, whose own can be told apart without following shifts.
  const fits =
    name === 'iso-2022-jp'
      ? fitsVariant(convertText(text, 'euc-jp'), 'euc-jp')
      : fitsVariant(bytes, labelToWrite(label));
  if (!fits) throw unencodable(label);
  return bytes;
}

/** Encodes text for a program. A CJK label stands for its widest charset here, as it does in reading. */
export function convertText(text: string, label: string): Uint8Array {
  const charset = findCharset(label);
  if (!charset?.encode) throw new MimeError('unsupported-charset', `Cannot write the charset ${excerpt(label)}`);
  let bytes: Uint8Array;
  try {
    bytes = charset.encode(text);
  } catch (cause) {
    throw cause instanceof MimeError ? cause : unencodable(label, { cause });
  }
  if (charset.name.startsWith('windows-') && !fitsVariant(bytes, labelToWrite(label))) throw unencodable(label);
  return bytes;
}

/** Gives the registered name of the charset that a label means, as `windows-1251` for `win-1251`. */
export function labelToWrite(label: string): string {
  const lower = label.toLowerCase();
  const name = findCharset(lower)?.name;
  return name ? variantName(lower, name) : lower;
}

function unencodable(label: string, options?: { cause: unknown }): MimeError {
  return new MimeError('unencodable-character', `The text has a character that ${excerpt(label)} lacks`, options);
}

function createCodec(name: string): CharsetCodec {
  if (name === 'utf-8' || name === 'us-ascii') {
    return {
      decode: (bytes) => platform.decodeUtf8(bytes) ?? createNativeDecoder('utf-8')(bytes, true),
      createDecoder: () => createNativeDecoder('utf-8'),
      encode(text) {
        if (name === 'us-ascii' && !isAsciiText(text)) throw new RangeError();
        return utf8Bytes(text);
      },
    };
  }
  if (name === 'utf-7') return streamingCodec(createUtf7Decoder, encodeUtf7);
  if (name.startsWith('utf-')) {
    const littleEndian = !name.endsWith('be');
    const width = name.includes('16') ? 2 : 4;
    return streamingCodec(
      () => (width === 2 ? createNativeDecoder(name) : createUtf32Decoder(littleEndian)),
      (text) => encodeWide(text, width, littleEndian),
    );
  }
  if (MULTIBYTE.test(name)) {
    return streamingCodec(
      () => (name === 'iso-2022-jp' ? createIso2022Decoder() : platform.createMultibyteDecoder(name)),
      (text) => {
        if (platform.createMultibyteEncoder) return platform.createMultibyteEncoder(name)(text);
        throw new MimeError('unsupported-charset', `To write ${name}, import 'wasmime/charsets'`);
      },
    );
  }
  const decode = platform.createSinglebyteDecoder(name);
  return { decode, createDecoder: () => decode, encode: (text) => encodeByInverting(decode, text) };
}

/** Joined pieces shift back and at once out again, and the Encoding Standard reads two shifts in a row as an error. */
function createIso2022Decoder(): ChunkDecoder {
  const decode = platform.createMultibyteDecoder('iso-2022-jp');
  let held = '';
  return (bytes, final) => {
    const text = (held + toByteString(bytes)).replaceAll('\x1b(B\x1b', '\x1b');
    const shift = final ? -1 : text.indexOf('\x1b', text.length - 3);
    held = shift < 0 ? '' : text.slice(shift);
    return decode(fromByteString(text.slice(0, text.length - held.length)), final);
  };
}

function encodeByInverting(decode: CharsetCodec['decode'], text: string): Uint8Array {
  const characters = decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return fromByteString(
    text.replace(/[\u0080-\uffff]/g, (character) => {
      if (character === '\ufffd' || !characters.includes(character)) throw new RangeError();
      return String.fromCharCode(characters.indexOf(character));
    }),
  );
}

function streamingCodec(createDecoder: () => ChunkDecoder, encode: CharsetCodec['encode']): CharsetCodec {
  return { decode: (bytes) => createDecoder()(bytes, true), createDecoder, encode };
}
