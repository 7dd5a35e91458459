import { expectString } from '../errors/arguments.js';
import { utf8Bytes } from '../source/bytes.js';

/** File systems allow 255. The rest leaves room for a number that tells two files apart. */
const MAX_BYTES = 240;
const MAX_EXTENSION = 16;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;
const RESERVED_BY_WINDOWS = /[<>:"|?*]/g;
/** Controls, format characters, lone surrogates and line breaks. Joiners stay: some scripts and emoji need them. */
const INVISIBLE = /(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
/** A leading dot hides a file, and a leading joiner joins nothing. */
const BAD_START = /^[.\s\u200c-\u200d]+/;
/** Windows drops dots and spaces at the end. The look-behind has each run of them read only once. */
const BAD_END = /(?<![.\s])[.\s]+$/;

/**
 * Makes a name from mail fit to save under, on any system: one path segment, not hidden, not a device, not too
 * long, and with no characters that are reserved, invisible or reverse the text. What is left empty is `attachment`.
 */
export function safeFilename(name: string | null | undefined): string {
  const path = expectString(name ?? '', 'the file name');
  const segment = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  const fitted = trim(shorten(trim(segment.replace(INVISIBLE, '').replace(RESERVED_BY_WINDOWS, '_'))));
  if (WINDOWS_DEVICE.test(fitted)) return `_${fitted}`;
  return fitted || 'attachment';
}

/** Cuts between characters, and keeps the extension. */
function shorten(name: string): string {
  const dot = name.lastIndexOf('.');
  const extension = dot > 0 && name.length - dot <= MAX_EXTENSION ? name.slice(dot) : '';
  const stem = name.slice(0, name.length - extension.length);
  const room = new Uint8Array(MAX_BYTES - utf8Bytes(extension).length);
  return stem.slice(0, new TextEncoder().encodeInto(stem, room).read) + extension;
}

function trim(name: string): string {
  return name.replace(BAD_START, '').replace(BAD_END, '');
}
