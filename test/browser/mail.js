// Mail for the tests, written out by hand so that the library's writer has no part in it.
import { randomBytes } from 'node:crypto';
import { crc32, deflateSync } from 'node:zlib';

const HEADERS = 'From: Ann <ann@example.org>\r\nTo: bo@example.com\r\nDate: Tue, 12 May 2026 08:30:00 +0000\r\n';
let boundaries = 0;

/** A message around a part. */
export function mail(body, subject = 'Test') {
  return `${HEADERS}Subject: ${subject}\r\nMIME-Version: 1.0\r\n${body}`;
}

/** A part. Bytes are sent as base64. */
export function part(type, content, ...headers) {
  const isText = typeof content === 'string';
  const lines = [`Content-Type: ${type}`, ...headers, ...(isText ? [] : ['Content-Transfer-Encoding: base64'])];
  return `${lines.join('\r\n')}\r\n\r\n${isText ? content : content.toString('base64').replace(/.{76}/g, '$&\r\n')}`;
}

/** An html part. */
export function html(content, ...headers) {
  return part('text/html; charset=utf-8', content, ...headers);
}

/** A part that is a named attachment. */
export function attachment(type, content, name) {
  return part(type, content, `Content-Disposition: attachment; filename="${name}"`);
}

/** A multipart. */
export function multipart(subtype, ...parts) {
  const boundary = `=${boundaries++}=`;
  const body = parts.map((child) => `--${boundary}\r\n${child}\r\n`).join('');
  return part(`multipart/${subtype}; boundary="${boundary}"`, `${body}--${boundary}--\r\n`);
}

/** A mailbox. */
export function mbox(messages) {
  return messages.map((message) => `From ann@example.org Tue May 12 08:30:00 2026\r\n${message}\r\n\r\n`).join('');
}

/** A PNG of noise, which takes about three bytes a pixel. */
export function png(width, height) {
  const uint32 = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (name, ...data) => {
    const body = Buffer.concat([Buffer.from(name), ...data]);
    return Buffer.concat([uint32(body.length - 4), body, uint32(crc32(body))]);
  };
  const rows = Array.from({ length: height }, () => Buffer.concat([Buffer.of(0), randomBytes(3 * width)]));
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', uint32(width), uint32(height), Buffer.of(8, 2, 0, 0, 0)),
    chunk('IDAT', deflateSync(Buffer.concat(rows))),
    chunk('IEND'),
  ]);
}
