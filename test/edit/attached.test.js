import { describe, expect, test } from 'vitest';
import { Message, MimePart } from 'wasmime';
import { codes, latin1, leaf, lines, multipart, text } from '../support/mail.js';

const INNER = lines('Subject: Inner', 'MIME-Version: 1.0', leaf('text/plain', 'One\r\nTwo\r\n'));
const again = (message) => Message.from(message.toBytes());
const attach = (input, ...rest) => again(new Message().setTextPart('See').addAttachmentPart(input, ...rest));
const described = (part) => [part.getContentTransferEncoding(), text(part.getBinaryContent())];

describe('an attached message', () => {
  test.each([
    ['CRLF', INNER],
    ['LF', INNER.replaceAll('\r', '')],
    ['CR', INNER.replaceAll('\n', '')],
    ['mixed line ends', INNER.replace('One\r', 'One')],
    ['an mbox line', `From ann@example.org Tue Mar  5 10:20:31 2024\n${INNER.replaceAll('\r', '')}`],
    ['a byte order mark', `\ufeff${INNER}`],
  ])('with %s is plain lines with the outer line ends', (_, mail) => {
    for (const message of [
      attach(mail, 'message/rfc822'),
      attach(Buffer.from(mail), 'Message/RFC822'),
      attach(Message.from(mail)),
    ]) {
      expect(described(message.getAttachmentPart(0))).toEqual(['7bit', INNER]);
    }
  });

  test('gets LF in mail that has it, also when it is large', () => {
    const large = INNER + 'line\r\n'.repeat(50_000);
    const outer = Message.from('Subject: x\n\nSee\n').addAttachmentPart(Message.from(large));
    expect(outer.toString()).not.toContain('\r');
    expect(again(outer).getAttachmentPart(0).getContent()).toBe(large.replaceAll('\r', ''));
  });

  test('with 8-bit bytes says so, and so does the multipart', () => {
    const inner = leaf('text/plain; charset=latin1', 'caf\xe9', 'Content-Transfer-Encoding: 8bit');
    const message = attach(latin1(inner), 'message/rfc822');
    expect([message.getContentTransferEncoding(), ...described(message.getAttachmentPart(0))]).toEqual([
      '8bit',
      '8bit',
      inner,
    ]);
  });

  test('from a string is labelled as the UTF-8 that it is', () => {
    const inner = Message.from(leaf('text/plain; charset=latin1', 'café'));
    expect(attach(inner).getAttachmentPart(0).getMessage().getTextContent()).toBe('café');
    inner.setHeader('Content-Transfer-Encoding', '8bit').setContent('thé');
    expect(attach(inner).getAttachmentPart(0).getMessage().getTextContent()).toBe('thé');
  });

  test.each(['\r\n', '\n'])('is re-encoded inside, at any depth, where lines end in %j', (lineEnd) => {
    const references = Array.from({ length: 200 }, (_, n) => `${n}@example.org`);
    const nested = multipart(
      'mixed',
      'n',
      leaf('text/html', 'x'.repeat(2000)),
      leaf('a/b', 'FILE', 'Content-Transfer-Encoding: binary'),
    );
    const inner = lines(
      `References: <${references.join('> <')}>`,
      multipart('mixed', 'm', leaf('message/rfc822', nested)),
    );
    const message = attach(latin1(inner.replaceAll('\r\n', lineEnd).replace('FILE', '\0\n\r\xff')), 'message/rfc822');
    expect(text(message.toBytes())).toMatch(/^([ -~]{0,998}\r\n)+$/);
    const first = message.getAttachmentPart(0);
    const second = first.getMessage().getAttachmentPart(0);
    expect([first, second].map((part) => part.getContentTransferEncoding())).toEqual(['7bit', '7bit']);
    expect(first.getMessage().getHeader('References').getIds()).toEqual(references);
    expect(
      second
        .getMessage()
        .getChildParts()
        .map((part) => text(part.getBinaryContent())),
    ).toEqual(['x'.repeat(2000), '\0\n\r\xff']);
  });

  test('is base64 if the caller says so, or if nothing else keeps a signature', () => {
    const withLf = INNER.replaceAll('\r', '');
    expect(described(attach(withLf, 'message/rfc822', null, 'attachment', 'base64').getAttachmentPart(0))).toEqual([
      'base64',
      withLf,
    ]);
    const signed = multipart('signed', 's', leaf('text/plain', 'x'.repeat(2000)), leaf('a/sig', 'S'));
    expect(described(attach(signed, 'message/rfc822').getAttachmentPart(0))).toEqual(['base64', signed]);
  });

  test('stays unencoded through edits', () => {
    const message = attach(Message.from(INNER));
    message.getAttachmentPart(0).getMessage().setRawHeader('X-Name', 'Zoë').setTextPart('é');
    const part = again(message).getAttachmentPart(0);
    expect([part.getContentTransferEncoding(), part.getMessage().getTextContent()]).toEqual(['8bit', 'é']);
    message.getAttachmentPart(0).setContent('A: b\n\nc');
    expect(described(again(message).getAttachmentPart(0))).toEqual(['8bit', 'A: b\r\n\r\nc']);
  });

  test('may be the message itself', () => {
    const message = new Message().setTextPart('a').setHtmlPart('b');
    const parsed = again(message.addAttachmentPart(message));
    expect([parsed.getAttachmentPart(0).getMessage().getHtmlContent(), codes(parsed)]).toEqual(['b', []]);
  });
});

test.each(['message/partial; id=a; number=1', 'message/delivery-status'])('%s is plain lines too', (type) => {
  expect(described(attach('A: b\n\nC: d\n', type).getAttachmentPart(0))).toEqual(['7bit', 'A: b\r\n\r\nC: d\r\n']);
  const part = new MimePart().setHeader('Content-Type', type).setContent('A: b\n');
  expect(described(again(part))).toEqual(['7bit', 'A: b\r\n']);
});

test.each([
  ['message/delivery-status', '7bit', 'A: b\r\n\r\nC: d\r\n'],
  ['message/disposition-notification', '7bit', 'A: b\r\n\r\nC: d\r\n'],
  ['message/partial; id=a; number=1', 'base64', 'A: b \r\n\r\nC: d\t \r\n'],
])('signed, %s with white space at the ends of its lines is in %s', (type, ...expected) => {
  const message = attach('A: b \r\n\r\nC: d\t \r\n', type).setAsMultipartSigned('sha-256', 'application/x');
  expect(described(again(message.setSignature('x')).getAttachmentPart(0))).toEqual(expected);
});
