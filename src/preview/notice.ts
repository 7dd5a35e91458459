// What stands in a page that would otherwise be blank.
import { toByteString } from '../codec/byte-string.js';
import { isBlankText } from '../display/blank.js';
import type { MessagePart } from '../message/parts.js';
import { renderCard, renderFiles } from './cards.js';
import { renderText } from './text.js';

const SMIME_TYPE = /^application\/(?:x-)?pkcs7-mime$/;
/** The identifier 1.2.840.113549.1.7.3 (RFC 5652 §6.1), and how far into the content it ends at the latest. */
const ENVELOPED_DATA = '\x2a\x86\x48\x86\xf7\x0d\x01\x07\x03';
const CMS_HEAD_LENGTH = 24;

/** Says why a message shows nothing. Gives `''` if it has nothing. */
export function renderNotice(parts: MessagePart[], files: MessagePart[], mayLackContent: boolean): string {
  if (parts.some(isEncrypted)) return renderCard('This message is encrypted, and cannot be shown here.');
  if (mayLackContent) return renderFiles('All that this message shows is blocked, missing or unsafe.', files);
  if (files.length > 0) return renderFiles('This message has attachments, and no text.', files);
  // What stands before the first delimiter is meant for readers without MIME, but here it is all there is.
  const withPreamble = parts.find((part) => part.isMultiPart() && !isBlankText(part.getContent() ?? ''));
  return withPreamble ? renderText(withPreamble) : '';
}

/** RFC 1847 §2.2 and RFC 8551 §3.2.2. Old mailers leave out `smime-type`, and then the content tells. */
function isEncrypted(part: MessagePart): boolean {
  const type = part.getContentType();
  if (!SMIME_TYPE.test(type)) return type === 'multipart/encrypted';
  if (/enveloped/i.test(part.getHeaderParameter('Content-Type', 'smime-type', ''))) return true;
  const start = part.getBinaryContent()?.subarray(0, CMS_HEAD_LENGTH);
  return start !== undefined && toByteString(start).includes(ENVELOPED_DATA);
}
