// `multipart/signed`, RFC 1847. The signature itself is the business of a cryptography library.
import { expectString, expectType } from '../errors/arguments.js';
import { MimeError } from '../errors/mime-error.js';
import { CONTENT_TYPE, TRANSFER_ENCODING } from '../header/names.js';
import type { Input } from '../source/byte-source.js';
import { isSigned, lineEndOf, parameterOf, typeOf } from '../tree/facts.js';
import type { PartNode } from '../tree/node.js';
import { partsWithNewBodies, prepareEdit } from './changes.js';
import { contentFrom, storeContent } from './content.js';
import { endCutOffParts } from './cut-off.js';
import { storeAttached } from './finish.js';
import { setField, setTypeParameters } from './headers.js';
import { convertToMime } from './mime.js';
import { ensureContentRoot } from './shape.js';
import { mendSignedContent } from './signed-content.js';
import { blankNode, detach, insert, pushDown } from './tree.js';

/** Wraps the content for signing. A message that is signed already keeps its wrapper, to be signed anew. */
export function wrapForSigning(message: PartNode, micalg: string, protocol: string): void {
  const parameters = { protocol: expectString(protocol, 'the protocol'), micalg: expectString(micalg, 'micalg') };
  expectType(/^[\w.+-]+\/[\w.+-]+$/.test(protocol), 'the protocol', 'a type such as application/pgp-signature');
  prepareEdit(message);
  convertToMime(message);
  if (isSigned(message)) setTypeParameters(message, parameters);
  else pushDown(message, 'signed', parameters);
  const content = ensureContentRoot(message);
  // The signature's delimiter will follow, and what that changes must be changed before it is signed.
  endCutOffParts(message);
  for (const node of partsWithNewBodies(content)) storeAttached(node);
  mendSignedContent(message);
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
  // The signature must be the second part.
  ensureContentRoot(message);
  detach(message.children.slice(1, 2));
  insert(message, node, 1);
  storeContent(node, content);
}
