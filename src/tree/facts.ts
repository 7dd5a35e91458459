// What a part's headers say about it, with the defaults of RFC 2045.
import { canonicalEncoding, isKnownEncoding } from '../codec/transfer.js';
import { excerpt } from '../errors/arguments.js';
import { trimSpace } from '../header/cursor.js';
import type { ParameterHeader } from '../header/headers.js';
import {
  CONTENT_DISPOSITION,
  CONTENT_ID,
  CONTENT_TYPE,
  type HeaderKey,
  MIME_VERSION,
  TRANSFER_ENCODING,
} from '../header/names.js';
import { isAsciiText } from '../source/bytes.js';
import { type PartNode, rootOf } from './node.js';

const MEDIA_TYPE = /^[\w!#$&*+.^~-]+\/[\w!#$&*+.^~-]+$/;
const MEDIA_TYPE_AND_JUNK = /^['\s]*([\w!#$&*+.^~-]+) ?\/ ?([\w!#$&*+.^~-]+)/;
/** A value with at most two lower-case parameters, and nothing to decode or mend. Few parts have any other. */
const PLAIN_PARAMETERS =
  /^[\w./+-]+(?:;\s*([a-z]+)=(?:"([ !#->@-[\]-~]*)"|([\w.-]+))(?:;\s*([a-z]+)=(?:"([ !#->@-[\]-~]*)"|([\w.-]+)))?)?;?$/;

/** The type that the headers name, or `null`. */
export function declaredTypeOf(node: PartNode): string | null {
  if (node.declaredType !== undefined) return node.declaredType;
  if (node.kind === 'uuencoded') return 'application/octet-stream';
  let type = plainValue(node, CONTENT_TYPE);
  if (type === null || MEDIA_TYPE.test(type)) {
    node.declaredType = type;
    return type;
  }
  const value = parsedValue(node, CONTENT_TYPE);
  const match = MEDIA_TYPE_AND_JUNK.exec(value);
  type = node.declaredType = match && `${match[1]}/${match[2]}`;
  if (type !== value.replace(/ ?\/ ?/, '/')) node.recordOnce('invalid-content-type', excerpt(value));
  return type;
}

/** The type, declared or implied. */
export function typeOf(node: PartNode): string {
  return declaredTypeOf(node) ?? node.defaultType;
}

/** Whether the type is a multipart one. */
export function isMultipart(node: PartNode): boolean {
  return typeOf(node).startsWith('multipart/');
}

/** Whether the type is a text one. */
export function isText(node: PartNode): boolean {
  return typeOf(node).startsWith('text/');
}

/** Whether the part is MIME. A message is if it has either header. */
export function isMime(node: PartNode): boolean {
  if (node.kind !== 'message') return node.kind === 'mime';
  return node.headers.findLine(CONTENT_TYPE) >= 0 || node.headers.findLine(MIME_VERSION) >= 0;
}

/** Whether the type is `multipart/signed`. */
export function isSigned(node: PartNode): boolean {
  return typeOf(node) === 'multipart/signed';
}

/** Whether the part is the second child of a `multipart/signed` root (RFC 1847 §2.1). */
export function isSignature(node: PartNode): boolean {
  const { parent } = node;
  return parent?.children[1] === node && !parent.parent && isSigned(parent);
}

/** The disposition that the headers name, or `null`. An unknown one is `attachment` (RFC 2183 §2.8). */
export function dispositionOf(node: PartNode): 'inline' | 'attachment' | null {
  if (node.kind === 'uuencoded') return 'attachment';
  let value = plainValue(node, CONTENT_DISPOSITION);
  if (value !== null && value !== 'inline' && value !== 'attachment') value = parsedValue(node, CONTENT_DISPOSITION);
  return value?.startsWith('inline') ? 'inline' : value ? 'attachment' : null;
}

/** The transfer encoding that the headers name, or `null`. */
export function declaredEncodingOf(node: PartNode): string | null {
  if (node.kind === 'uuencoded') return 'x-uuencode';
  const written = plainValue(node, TRANSFER_ENCODING);
  if (written === null || isKnownEncoding(written)) return written;
  const label = canonicalEncoding(parsedValue(node, TRANSFER_ENCODING));
  if (isKnownEncoding(label)) return label;
  node.recordOnce('invalid-transfer-encoding', excerpt(label));
  const meant = /^(base64|[78]bit|binary|x?uue|quotedprint)/.exec(label.replace(/[^a-z\d]/g, ''))?.[0];
  if (!meant) return label || null;
  return meant === 'quotedprint' ? 'quoted-printable' : meant.endsWith('uue') ? 'x-uuencode' : meant;
}

/** The transfer encoding that applies to the content. None does to a multipart's (RFC 2045 §6.4). */
export function encodingOf(node: PartNode): string {
  return isMultipart(node) ? 'binary' : (declaredEncodingOf(node) ?? '7bit');
}

/** A parameter of Content-Type or Content-Disposition, or `null`. */
export function parameterOf(node: PartNode, key: HeaderKey, name: string): string | null {
  const written = node.headers.wireValue(key);
  if (written === null) return null;
  const plain = PLAIN_PARAMETERS.exec(written);
  if (!plain) return (node.headers.header(key) as ParameterHeader).getValueFor(name);
  const at = plain[1] === name ? 2 : plain[4] === name ? 5 : 0;
  return at > 0 ? (plain[at] ?? plain[at + 1]) : null;
}

/** The charset's label, in lower case, or `null`. */
export function charsetOf(node: PartNode): string | null {
  return parameterOf(node, CONTENT_TYPE, 'charset')?.trim().toLowerCase() || null;
}

/** The file name as sent, or `null`. */
export function filenameOf(node: PartNode): string | null {
  if (node.kind === 'uuencoded') return node.file?.name ?? null;
  return parameterOf(node, CONTENT_DISPOSITION, 'filename') || parameterOf(node, CONTENT_TYPE, 'name') || null;
}

/** The Content-ID without its brackets, or `null`. */
export function contentIdOf(node: PartNode): string | null {
  return node.headers.header(CONTENT_ID)?.getValue() ?? null;
}

/** The boundary that the headers name, one character to a byte, or `''`. */
export function declaredBoundaryOf(node: PartNode): string {
  let boundary = parameterOf(node, CONTENT_TYPE, 'boundary') ?? '';
  if (!isAsciiText(boundary)) boundary = node.headers.undecodedParameter('boundary');
  // White space at its end could not be told from a delimiter's padding.
  return trimSpace(`-${boundary}`).slice(1);
}

/** How lines end in the message that a node is in. */
export function lineEndOf(node: PartNode): string {
  const { span, headers } = rootOf(node);
  return span ? headers.lineEnd : '\r\n';
}

/** Whether a CR before the LF that ends a part is content, as it is in binary content where lines end in LF. */
export function keepsLastCr(node: PartNode): boolean {
  const line = node.headers.findLine(TRANSFER_ENCODING);
  if (line < 0 || isMultipart(node) || encodingOf(node) !== 'binary' || lineEndOf(node) !== '\n') return false;
  return node.headers.offsetOf(line) === null || !node.headers.lineOf(line).endsWith('\r\n');
}

/** The written value up to any semicolon. It usually says all there is to know, and needs no header object. */
function plainValue(node: PartNode, key: HeaderKey): string | null {
  const value = node.headers.wireValue(key);
  if (value === null) return null;
  const semicolon = value.indexOf(';');
  return (semicolon < 0 ? value : value.slice(0, semicolon)).toLowerCase();
}

function parsedValue(node: PartNode, key: HeaderKey): string {
  return node.headers.header(key)?.getValue()?.toLowerCase() ?? '';
}
