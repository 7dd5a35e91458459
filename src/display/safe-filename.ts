import { expectString } from '../errors/arguments.js';
import { utf8Bytes } from '../source/bytes.js';

/** File systems allow 255. The rest leaves room for a number that tells two files apart. */
const MAX_BYTES = 240;
const MAX_EXTENSION = 16;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/**
 * Makes a name from mail fit to save under, on any system: one path segment, not hidden, not a device, not too
 * long, and with no characters that are reserved, invisible or reverse the text. What is left empty is `attachment`.
 */
export function safeFilename(name: string | null | undefined): string {
  const path = expectString(name ?? '', 'the file name');
  const segment = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  // Joiners stay: some scripts and emoji need them.
  const visible = segment
    .replace(/(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, '')
    .replace(/[<>:"|?*]/g, '_');
  const clean = trim(visible);
  const dot = clean.lastIndexOf('.');
  const extension = dot > 0 && clean.length - dot <= MAX_EXTENSION ? clean.slice(dot) : '';

  const room = new Uint8Array(MAX_BYTES - utf8Bytes(extension).length);
  const stem = clean.slice(0, clean.length - extension.length);
  const fitted = trim(stem.slice(0, new TextEncoder().encodeInto(stem, room).read) + extension);
  return WINDOWS_DEVICE.test(fitted) ? `_${fitted}` : fitted || 'attachment';
}

/** A leading dot hides a file, Windows drops dots and spaces at the end, and a leading joiner joins nothing. */
function trim(name: string): string {
  return name.replace(/^[.\s\u200c-\u200d]+/, '').replace(/(?<![.\s])[.\s]+$/, '');
}
