// What is written must not depend on the order of edits, nor on how often it is written.
import { describe, expect, test } from 'vitest';
import { Message } from 'wasmime';
import { latin1, leaf, multipart, text } from '../support/mail.js';

const again = (message) => Message.from(message.toBytes());
const sign = (message) => message.setAsMultipartSigned('pgp-sha256', 'application/pgp-signature');
const EIGHT_BIT = 'Content-Transfer-Encoding: 8bit';
const CAFE = leaf('text/plain; charset=iso-8859-1', 'café\r\n', EIGHT_BIT);

test.each([
  (message) => message.setHeader('Content-Transfer-Encoding', '7bit'),
  (message) => message.removeHeader('Content-Transfer-Encoding'),
  (message) => message.setHeader('Content-Transfer-Encoding', '7bit').setHeader('Content-Type', 'text/html'),
])('text from a string is labelled UTF-8 when writing chooses to encode it: %#', (edit) => {
  const message = edit(Message.from(CAFE));
  const first = message.toBytes();
  expect([Message.from(first).getCharset(), Message.from(first).getContent()]).toEqual(['utf-8', 'café\r\n']);
  expect(message.toBytes()).toEqual(first);
});

describe('Content-MD5', () => {
  const DIGEST = 'Content-MD5: old';
  const cafe = () => Message.from(latin1(`${DIGEST}\r\n${CAFE}`));
  const digestOf = (message) => again(message).getHeaderValue('Content-MD5');

  test.each([
    (message) => message.setHeader('Content-Type', 'text/plain; charset=utf-8'),
    (message) => message.setRawHeader('Content-Type', 'text/plain; charset=utf-8'),
  ])('goes when the charset is converted, and can be set anew: %#', (edit) => {
    expect(digestOf(edit(cafe()))).toBeNull();
    expect(digestOf(edit(cafe()).setHeader('Content-MD5', 'new'))).toBe('new');
  });

  test('goes when an attached message is rewritten', () => {
    const message = sign(Message.from(latin1(leaf('message/rfc822', CAFE, EIGHT_BIT, DIGEST))));
    expect(message.toString()).not.toContain(DIGEST);
  });

  test('goes from a multipart whose parts change', () => {
    const open = () => Message.from(`${DIGEST}\r\n${multipart('mixed', 'b', CAFE)}`);
    expect([open().setTextPart('x'), open().addAttachmentPart('x')].map(digestOf)).toEqual([null, null]);
  });

  test('stays with content that is only moved or encoded', () => {
    for (const message of [sign(cafe()), cafe().addAttachmentPart('x'), cafe().setHeader('Content-Type', 'text/html')])
      expect(message.toString()).toContain(DIGEST);
  });
});

test('a uuencoded attachment with a Content-ID keeps its headers', () => {
  const message = Message.from('Subject: plain\r\n\r\ntext\r\n')
    .addAttachmentPart(latin1('\x89PNG'), { type: 'image/png', contentId: 'logo', encoding: 'x-uuencode' })
    .setHtmlPart('<img src="cid:logo">');
  const image = again(message).getAttachmentPart(0);
  expect([image.getContentType(), image.getContentId()]).toEqual(['image/png', 'logo']);
  expect(text(image.getBinaryContent())).toBe('\x89PNG');
});

test.each([
  (message) => message.addAttachmentPart(latin1('\0\n\xff'), { encoding: 'binary' }),
  (message) => message.addAttachmentPart('é', { type: 'text/plain', encoding: '8bit' }),
  (message) => message.addAttachmentPart(Message.from(latin1(CAFE))),
  (message) => message.getTextPart().addRawHeader('X-Note', 'é '),
  (message) => message.getTextPart().setHeader('Content-Transfer-Encoding', 'binary').setContent('From é '),
])('an edit after wrapping leaves nothing in signed content that a relay alters: %#', (edit) => {
  const message = sign(new Message().setTextPart('text'));
  edit(message);
  const signed = message.getSignedMessageAsString();
  expect(signed).toMatch(/^(?:(?!From )[ -~]*(?<! )(?:\r\n|$))+$/);
  expect(signed).not.toMatch(/8bit|binary/);
  expect(again(message.setSignature('x')).getSignedMessageAsString()).toBe(signed);
});

test.each(['a\r', 'a', 'a\r\n'])(
  'quoted-printable %j keeps its end before a delimiter where lines end in LF',
  (end) => {
    const message = Message.from('Subject: s\n\ntext\n');
    message.addAttachmentPart(latin1(end), { type: 'text/plain', encoding: 'quoted-printable' });
    expect(text(again(message).getAttachmentPart(0).getBinaryContent())).toBe(end);
  },
);
