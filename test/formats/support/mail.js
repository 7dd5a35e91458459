// Ordinary mail around the files of other formats.
import { latin1 } from '../../support/bytes.js';

/** Makes a base64 part, as text. */
export function filePart(bytes, type = 'application/octet-stream', filename = 'winmail.dat') {
  const lines = Buffer.from(bytes).toString('base64').replace(/.{76}/g, '$&\r\n');
  return `Content-Type: ${type}; name="${filename}"\r\nContent-Transfer-Encoding: base64\r\n\r\n${lines}\r\n`;
}

/** Makes a text part. */
export const textPart = (text, subtype = 'plain') => `Content-Type: text/${subtype}; charset=iso-8859-1\r\n\r\n${text}`;

/** Makes a multipart, as text. */
export const multipart = (subtype, ...parts) =>
  `Content-Type: multipart/${subtype}; boundary=${subtype}\r\n\r\n` +
  `${parts.map((part) => `--${subtype}\r\n${part}\r\n`).join('')}--${subtype}--\r\n`;

/** Makes the bytes of a message whose content is a part. */
export const mailOf = (part) => latin1(`From: ann@example.org\r\nSubject: Outer\r\nMIME-Version: 1.0\r\n${part}`);

/** Gives a tree's types on one line, as `mixed[plain,png]`. */
export function shapeOf(part) {
  const children = part.getChildParts().map(shapeOf);
  return part.getContentType().split('/')[1] + (children.length > 0 ? `[${children}]` : '');
}

/** Gives the codes of all errors. */
export const codesOf = (part) => part.getAllErrors({ minLevel: 'warning' }).map(({ code }) => code);

/** Wraps bytes in a source that reuses one buffer, as that of a file does, and counts what is read. */
export function countingSource(bytes) {
  let buffer = new Uint8Array(0);
  return {
    size: bytes.length,
    bytesRead: 0,
    read(start, end) {
      this.bytesRead += end - start;
      buffer.fill(0x58, 0, 0x1000);
      if (buffer.length < end - start) buffer = new Uint8Array(end - start);
      buffer.set(bytes.subarray(start, end));
      return buffer.subarray(0, end - start);
    },
  };
}
