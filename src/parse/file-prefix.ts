// What a saved file may have before its headers, and what it is if it is no mail.
import { toByteString } from '../codec/byte-string.js';
import type { ByteSource } from '../source/byte-source.js';

/** What comes before the first header. */
export interface FilePrefix {
  /** Its length in bytes. */
  readonly size: number;
  /** What it is made of, for people. */
  readonly wrappers: readonly string[];
  /** The length that an .emlx file gives for its message. */
  readonly emlxLength?: number;
  /** What the file seems to be, if not mail. */
  readonly impostor?: string;
}

/** How many bytes tell that a file is in UTF-16 or UTF-32. */
export const WIDE_SNIFF_SIZE = 4;
const SIGNATURE_SIZE = 10;
const MAX_PREFIX = 0x2000;
const NO_PREFIX: FilePrefix = { size: 0, wrappers: [] };

const SIGNATURES = [
  ['\xd0\xcf\x11\xe0', 'an Outlook .msg or another Office file'],
  ['%PDF-', 'a PDF document'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['GIF8', 'a GIF image'],
  ['II*\0', 'a TIFF image'],
  ['MM\0*', 'a TIFF image'],
  ['RIFF', 'a WebP image, or sound or video'],
  ['PK\x03\x04', 'a ZIP archive or an Office document'],
  ['{', 'JSON or RTF'],
  ['[', 'JSON'],
  ['<', 'HTML or XML'],
  ['BEGIN:V', 'a calendar or contact file'],
];

/** Gives the charset of a file saved by Notepad or PowerShell, or `null` for ordinary mail. */
export function wideCharsetOf(source: ByteSource): string | null {
  if (source.size < WIDE_SNIFF_SIZE) return null;
  const bytes = source.read(0, WIDE_SNIFF_SIZE);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes[2] | bytes[3] ? 'utf-16le' : 'utf-32le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] > 0x20 && !bytes[1] && bytes[2] > 0x20 && !bytes[3]) return 'utf-16le';
  return !bytes[0] && bytes[1] > 0x20 && !bytes[2] && bytes[3] > 0x20 ? 'utf-16be' : null;
}

/** Reads the lead, or gives `null` if that needs more bytes. An mbox `From ` line is left to the scanner. */
export function readFilePrefix(source: ByteSource, isComplete: boolean): FilePrefix | null {
  if (source.size < SIGNATURE_SIZE && !isComplete) return null;
  if (source.size === 0) return { ...NO_PREFIX, impostor: 'an empty file' };
  const bytes = source.read(0, Math.min(source.size, SIGNATURE_SIZE));
  // Nearly all mail starts with a capital and a small letter, and no other kind of file below does.
  if (bytes[0] > 0x40 && bytes[0] < 0x5b && bytes[1] > 0x60) return NO_PREFIX;
  const start = toByteString(bytes);
  const impostor = SIGNATURES.find(([signature]) => start.replace('\xef\xbb\xbf', '').startsWith(signature))?.[1];
  if (impostor) return { ...NO_PREFIX, impostor };
  if (start[0] > '9' && start[0] !== '\xef') return NO_PREFIX;

  const text = toByteString(source.read(0, Math.min(source.size, MAX_PREFIX)));
  const [lead, mark = '', count = '', blanks] = /^(\xef\xbb\xbf)?(\d{1,10} {0,10}(?:\r?\n|\r))?([ \t\r\n]*)/.exec(
    text,
  ) ?? [''];
  const rest = text.slice(lead.length);
  if (!isComplete && text.length < MAX_PREFIX && !/[\r\n][\s\S]/.test(rest)) return null;
  // Without a header after them, a number and blank lines are the start of a body.
  const isWrapped = /^(>?From |(?![<[{])[!-9;-~]+[ \t]*:)/.test(rest);
  const wrappers = [
    mark && 'a byte order mark',
    isWrapped && count && "Apple's .emlx format",
    isWrapped && blanks && 'blank lines',
  ];
  return {
    size: isWrapped ? lead.length : mark.length,
    wrappers: wrappers.filter((wrapper): wrapper is string => Boolean(wrapper)),
    emlxLength: isWrapped && count ? Number(count) + mark.length + count.length - lead.length : undefined,
  };
}

/** How many bytes `isEmlxTrailer` looks at. */
export const TRAILER_SNIFF_SIZE = 8;

/** Whether the property list that ends an .emlx file starts at an offset. */
export function isEmlxTrailer(source: ByteSource, offset: number): boolean {
  return toByteString(source.read(offset, Math.min(offset + TRAILER_SNIFF_SIZE, source.size))).includes('<?xml');
}
