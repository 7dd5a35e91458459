import { toByteString } from '../codec/byte-string.js';
import type { MessagePart } from '../message/parts.js';
import { SMIME_TYPE } from '../tree/facts.js';

/** The identifier 1.2.840.113549.1.7.3 (RFC 5652 §6.1), and how far into the content it ends at the latest. */
const ENVELOPED_DATA = '\x2a\x86\x48\x86\xf7\x0d\x01\x07\x03';
const CMS_HEAD_LENGTH = 24;

/** Whether a part is encrypted (RFC 1847 §2.2, RFC 8551 §3.2.2). Where old mailers name no kind, the content tells. */
export function isEncrypted(part: MessagePart): boolean {
  const type = part.getContentType();
  if (!SMIME_TYPE.test(type)) return type === 'multipart/encrypted';
  if (/enveloped/i.test(part.getHeaderParameter('Content-Type', 'smime-type', ''))) return true;
  const start = part.getBinaryContent()?.subarray(0, CMS_HEAD_LENGTH);
  return start !== undefined && toByteString(start).includes(ENVELOPED_DATA);
}
