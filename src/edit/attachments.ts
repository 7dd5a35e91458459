// Adding and removing attachments.
import { canonicalEncoding, isKnownEncoding } from '../codec/transfer.js';
import { expectRange, expectString, expectType } from '../errors/arguments.js';
import { CONTENT_DISPOSITION, CONTENT_ID, CONTENT_TYPE, TRANSFER_ENCODING } from '../header/names.js';
import type { Input } from '../source/byte-source.js';
import { charsetOf, declaredTypeOf, isMime, isMultipart, isText, typeOf } from '../tree/facts.js';
import { PartNode } from '../tree/node.js';
import { withRole } from '../tree/query.js';
import { toBytes } from '../write/output.js';
import { contentFrom, storeContent } from './content.js';
import { prepareEdit } from './guard.js';
import { setField } from './headers.js';
import { convertToMime } from './mime.js';
import { mixedOf, relate, removeAndTidy } from './shape.js';
import { blankNode, insert } from './tree.js';

/** What describes a new attachment. */
export interface AttachmentOptions {
  /** With any parameters. Default `application/octet-stream`, or `message/rfc822` for a `Message`. */
  type?: string;
  /** Default: the name of a file from `openFile`, or none. */
  filename?: string | null;
  /** Default `attachment`, or `inline` with a `contentId`. */
  disposition?: 'attachment' | 'inline';
  /** The transfer encoding. Default `base64`, or for a `message/*` type `7bit` or `8bit`. */
  encoding?: string;
  /** What html names it by, as in `src="cid:logo"`. */
  contentId?: string | null;
}

/** The options, or the first four of them in a row. */
export type AttachmentArguments = [
  optionsOrType?: AttachmentOptions | string,
  filename?: string | null,
  disposition?: 'attachment' | 'inline',
  encoding?: string,
];

/** Gives the options, in whichever form they came. */
export function attachmentOptionsOf([first, filename, disposition, encoding]: AttachmentArguments): AttachmentOptions {
  if (first === undefined || typeof first === 'string') return { type: first, filename, disposition, encoding };
  expectType(typeof first === 'object' && first, 'the type', 'a string, or an object of options');
  return first;
}

/** Adds an attachment. The part is built in full before the message is touched. */
export function addAttachment(message: PartNode, given: Input | PartNode, init: AttachmentOptions): void {
  const input = given instanceof PartNode ? toBytes(given) : given;
  const type = init.type ?? (given instanceof PartNode ? 'message/rfc822' : 'application/octet-stream');
  const usualEncoding = given instanceof PartNode ? '7bit' : 'base64';
  const encoding = canonicalEncoding(expectString(init.encoding ?? usualEncoding, 'the encoding').toLowerCase());
  const usualDisposition = init.contentId ? 'inline' : 'attachment';
  const disposition = expectString(init.disposition ?? usualDisposition, 'the disposition').toLowerCase();
  const sourceName = (input as { name?: unknown } | null)?.name;
  const filename = init.filename ?? (typeof sourceName === 'string' ? sourceName : null);
  if (filename !== null) expectString(filename, 'the file name');
  expectRange(isKnownEncoding(encoding), 'the encoding', 'base64, quoted-printable, x-uuencode, 7bit, 8bit or binary');
  expectRange(disposition === 'attachment' || disposition === 'inline', 'the disposition', 'attachment or inline');

  let node = blankNode(message);
  setField(node, CONTENT_TYPE, expectString(type, 'the type'), filename ? { name: filename } : {});
  expectRange(declaredTypeOf(node) && !isMultipart(node), 'the type', 'of the form type/subtype, and no multipart');
  setField(node, CONTENT_DISPOSITION, disposition, { filename });
  if (init.contentId) setField(node, CONTENT_ID, expectString(init.contentId, 'the Content-ID'));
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
