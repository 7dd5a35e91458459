// `multipart/signed`, RFC 1847. The signature itself is the business of a cryptography library.

import { hasEightBit } from '../codec/transfer.js';
import { expectString, expectType } from '../errors/arguments.js';
import { MimeError } from '../errors/mime-error.js';
import { CONTENT_TYPE, TRANSFER_ENCODING } from '../header/names.js';
import { openAttached } from '../parse/open.js';
import { type Input, readChunks } from '../source/byte-source.js';
import { bodyOf } from '../tree/content.js';
import { declaredEncodingOf, isMultipart, isSigned, lineEndOf, parameterOf, typeOf } from '../tree/facts.js';
import type { PartNode } from '../tree/node.js';
import { storeAttached } from '../write/settle.js';
import { contentFrom, storeContent } from './content.js';
import { encodeAsSevenBit, fitEncoding } from './encoding.js';
import { prepareEdit } from './guard.js';
import { setField, setTypeParameters } from './headers.js';
import { convertToMime } from './mime.js';
import { contentRootOf } from './shape.js';
import { blankNode, detach, insert, pushDown } from './tree.js';

/** Wraps the content for signing. A message that is signed already keeps its wrapper, to be signed anew. */
export function wrapForSigning(message: PartNode, micalg: string, protocol: string): void {
  const parameters = { protocol: expectString(protocol, 'the protocol'), micalg: expectString(micalg, 'micalg') };
  expectType(/^[\w.+-]+\/[\w.+-]+$/.test(protocol), 'the protocol', 'a type such as application/pgp-signature');
  prepareEdit(message);
  convertToMime(message);
  if (isSigned(message)) setTypeParameters(message, parameters);
  else pushDown(message, 'signed', parameters);
  makeSevenBit(contentRootOf(message), lineEndOf(message));
}

/** Adds the signature, or replaces it. */
export function setSignature(message: PartNode, input: Input): void {
  if (!isSigned(message)) throw new MimeError('not-signed', 'Call setAsMultipartSigned before setSignature');
  const content = contentFrom(input, null, lineEndOf(message));
  const node = blankNode(message);
  setField(node, CONTENT_TYPE, parameterOf(message, CONTENT_TYPE, 'protocol') || 'application/octet-stream');
  // RFC 8551 §3.5.3 wants DER in base64.
  if (/pkcs7/.test(typeOf(node))) setField(node, TRANSFER_ENCODING, 'base64');
  prepareEdit(message);
  contentRootOf(message);
  detach(message.children.slice(1, 2));
  insert(message, node, 1);
  storeContent(node, content);
}

/** A relay may re-encode 8-bit content, which would break the signature. */
function makeSevenBit(top: PartNode, lineEnd: string): void {
  const pending = [top];
  for (let node = pending.pop(); node; node = pending.pop()) {
    // What someone else has signed must stay as it is.
    if (isSigned(node)) continue;
    if (isMultipart(node)) for (const child of node.children) pending.push(child);
    const attached = eightBitMessageIn(node);
    if (attached) {
      convertToMime(attached);
      makeSevenBit(attached, lineEnd);
      storeAttached(node);
    }
    const body = bodyOf(node);
    if (/^(8bit|binary)$/.test(declaredEncodingOf(node) ?? '')) {
      // RFC 2046 §5.2.1 allows these no encoding, so they get one only if their bytes demand it.
      if (!body || /^(multipart|message)\//.test(typeOf(node))) setField(node, TRANSFER_ENCODING, '7bit');
      else encodeAsSevenBit(node, body);
    } else if (body?.encoding === 'quoted-printable' && hasEightBit(readChunks(body.source))) {
      // Some mailers leave bytes unescaped.
      setField(node, TRANSFER_ENCODING, 'base64');
    }
    if (body) fitEncoding(node, body, lineEnd);
  }
}

/** Opens the message in a part if it has 8-bit bytes. One that is past a limit is encoded whole instead. */
function eightBitMessageIn(node: PartNode): PartNode | null {
  storeAttached(node);
  const body = typeOf(node) === 'message/rfc822' && bodyOf(node);
  try {
    const attached = body && hasEightBit(readChunks(body.source)) && openAttached(node);
    if (attached) prepareEdit(attached);
    return attached || null;
  } catch (error) {
    if (error instanceof MimeError && error.code.startsWith('limit-')) return null;
    throw error;
  }
}
