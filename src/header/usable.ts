// What can be made of a Content-Type or Content-Transfer-Encoding, however it is written.
import { canonicalEncoding, isKnownEncoding } from '../codec/transfer.js';
import { CONTENT_TYPE, type HeaderKey, TRANSFER_ENCODING } from './names.js';

const TYPE_AND_SUBTYPE = /^['"\s]*(?<type>[\w!#$&*+.^~-]+) ?\/ ?(?<subtype>[\w!#$&*+.^~-]+)/;
const LEADING_COMMENT = /^\([^()]*\)/;

/** What is left of each encoding's name, and of its misspellings, in letters and digits. */
const ENCODINGS_BY_STEM = [
  ['base64', 'base64'],
  ['quotedprint', 'quoted-printable'],
  ['7bit', '7bit'],
  ['8bit', '8bit'],
  ['binary', 'binary'],
  ['uue', 'x-uuencode'],
  ['xuue', 'x-uuencode'],
];

/** The media type that a value starts with, or `null`. */
export function mediaTypeIn(value: string): string | null {
  const found = TYPE_AND_SUBTYPE.exec(value)?.groups;
  return found ? `${found.type}/${found.subtype}` : null;
}

/** The encoding that a lower-case label means, such as `base64` for `base-64;`, or `null`. */
export function encodingMeantBy(label: string): string | null {
  const canonical = canonicalEncoding(label);
  if (isKnownEncoding(canonical)) return canonical;
  const squashed = label.replace(/[^a-z\d]/g, '');
  return ENCODINGS_BY_STEM.find(([stem]) => squashed.startsWith(stem))?.[1] ?? null;
}

/** Whether a written value says anything. Gateways add an empty or made-up header before the true one. */
export function isUsable(key: HeaderKey, written: string): boolean {
  if (key === CONTENT_TYPE) return isUsableType(written.replace(LEADING_COMMENT, '').toLowerCase());
  if (key === TRANSFER_ENCODING) return encodingMeantBy(written.replace(LEADING_COMMENT, '').toLowerCase()) !== null;
  return true;
}

function isUsableType(value: string): boolean {
  const type = mediaTypeIn(value);
  return type !== null && (!type.startsWith('multipart/') || value.includes('boundary'));
}
