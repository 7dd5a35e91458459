// Adding and removing attachments.
import { canonicalEncoding, isKnownEncoding } from '../codec/transfer.js';
import { expectRange, expectString } from '../errors/arguments.js';
import { CONTENT_DISPOSITION, CONTENT_TYPE, TRANSFER_ENCODING } from '../header/names.js';
import type { Input } from '../source/byte-source.js';
import { charsetOf, declaredTypeOf, isMime, isMultipart, isText, typeOf } from '../tree/facts.js';
import { PartNode } from '../tree/node.js';
import { withRole } from '../tree/query.js';
import { contentFrom, storeContent } from './content.js';
import { prepareEdit } from './guard.js';
import { setField } from './headers.js';
import { convertToMime } from './mime.js';
import { mixedOf, relate, removeAndTidy } from './shape.js';
import { blankNode, insert } from './tree.js';

/** What describes a new attachment. */
export interface AttachmentInit {
  readonly type: string;
  readonly filename?: string | null;
  readonly disposition: string;
  readonly encoding: string;
}

/** Adds an attachment. The part is built in full before the message is touched. */
export function addAttachment(message: PartNode, input: Input, init: AttachmentInit): void {
  const encoding = canonicalEncoding(expectString(init.encoding, 'the encoding').toLowerCase());
  const disposition = expectString(init.disposition, 'the disposition').toLowerCase();
  const sourceName = (input as { name?: unknown } | null)?.name;
  const filename = init.filename ?? (typeof sourceName === 'string' ? sourceName : null);
  if (filename !== null) expectString(filename, 'the file name');
  expectRange(isKnownEncoding(encoding), 'the encoding', 'base64, quoted-printable, x-uuencode, 7bit, 8bit or binary');
  expectRange(disposition === 'attachment' || disposition === 'inline', 'the disposition', 'attachment or inline');

  let node = blankNode(message);
  setField(node, CONTENT_TYPE, expectString(init.type, 'the type'), filename ? { name: filename } : {});
  expectRange(declaredTypeOf(node) && !isMultipart(node), 'the type', 'of the form type/subtype, and no multipart');
  setField(node, CONTENT_DISPOSITION, disposition, { filename });
  setField(node, TRANSFER_ENCODING, encoding);
  const charset = typeof input === 'string' ? (charsetOf(node) ?? (isText(node) ? 'utf-8' : null)) : null;
  const content = contentFrom(input, charset, null);
  prepareEdit(message);

  if (encoding === 'x-uuencode' && !isMime(message)) {
    node = new PartNode(message.context, 'uuencoded');
    node.file = { name: filename, mode: 0o644 };
    insert(message, node);
  } else {
    convertToMime(message);
    const isInlineImage = disposition === 'inline' && typeOf(node).startsWith('image/');
    const html = isInlineImage ? withRole(message, 'html').at(0) : null;
    if (html && !html.isFromPlugin) relate(html, [node]);
    else insert(mixedOf(message), node);
  }
  storeContent(node, content);
}

/** Removes an attachment, if there is one at that index. */
export function removeAttachment(message: PartNode, index: number): void {
  const node = withRole(message, 'attachment').at(index);
  if (!node) return;
  prepareEdit(node);
  removeAndTidy(message, [node]);
}
