// Keeping a part's content and the headers that describe it in step.
import { findCharset } from '../codec/charset/registry.js';
import { decoderKernel, findingsOf } from '../codec/transfer.js';
import { FOUND_BINARY, FOUND_EIGHT_BIT, FOUND_FRAGILE_LINE, FOUND_LONG_LINE } from '../core/coder.js';
import { TRANSFER_ENCODING } from '../header/names.js';
import type { OwnedChunks } from '../source/pipe.js';
import { byteChunksOf, textChunksOf } from '../tree/content.js';
import { charsetOf, declaredEncodingOf, encodingOf, isSigned, isText } from '../tree/facts.js';
import { type Body, type PartNode, rootOf } from '../tree/node.js';
import { setField } from './headers.js';

/** Gives the charset that content must be converted to, because the headers now name another, or `null`. */
export function newCharsetOf(node: PartNode, { charset }: Body): string | null {
  const label = charset === undefined ? null : charsetOf(node);
  if (label === null || label === charset) return null;
  // On anything but text, a label such as `binary` is no reason to touch the bytes.
  return isText(node) || (charset && findCharset(charset)) ? label : null;
}

/** Gives the content as it is to be written, before any transfer encoding. */
export function outgoingChunks(node: PartNode, body: Body): OwnedChunks {
  const charset = newCharsetOf(node, body);
  return charset ? textChunksOf(node, body, charset) : byteChunksOf(node, body);
}

/** Whether the content cannot be written as it is stored. */
export function needsEncoding(node: PartNode, body: Body): boolean {
  return body.encoding !== encodingOf(node) || newCharsetOf(node, body) !== null;
}

/** Gives a part a transfer encoding that its content can travel in, unless it has one. */
export function fitEncoding(node: PartNode, body: Body, lineEnd: string): void {
  const encoding = encodingOf(node);
  if (encoding === 'binary' || decoderKernel(encoding)) return;
  let barred = FOUND_BINARY;
  if (encoding !== '8bit') barred |= FOUND_EIGHT_BIT;
  if (declaredEncodingOf(node) === null && isText(node)) barred |= FOUND_LONG_LINE;
  // RFC 3156 §3: what a relay may alter would break the signature.
  if (isText(node) && isSigned(rootOf(node))) barred |= FOUND_FRAGILE_LINE;
  if (findingsOf(outgoingChunks(node, body), 'survey', barred, lineEnd) & barred) encodeAsSevenBit(node, body);
}

/** Gives a part quoted-printable if it is text that stays readable that way, and base64 if not. */
export function encodeAsSevenBit(node: PartNode, body: Body): void {
  const [sample] = outgoingChunks(node, body);
  const escapes = sample?.reduce((count, byte) => count + +(byte > 0x7e || byte === 0), 0) ?? 0;
  const isReadable = isText(node) && escapes <= Math.max(16, (sample?.length ?? 0) / 3);
  setField(node, TRANSFER_ENCODING, isReadable ? 'quoted-printable' : 'base64');
}
