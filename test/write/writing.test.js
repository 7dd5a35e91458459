import { expect, test } from 'vitest';
import { Message, MimePart } from 'wasmime';
import {
  chunked,
  codes,
  collect,
  countingSource,
  latin1,
  leaf,
  multipart,
  SAMPLE,
  shape,
  text,
  utf8,
} from '../support/mail.js';
import { uuencode } from '../support/reference.js';
import { SHAPES } from '../support/shapes.js';

const odd = [
  'From x Tue Mar  5 10:20:31 2024',
  'subject :  odd \xe9\n\tfold',
  'stray line',
  'X-Twice: 1',
  'Content-Type: multipart/mixed;boundary=b',
  'X-Twice: 2',
  '',
  'preamble',
  '--b \t',
  'content-type: text/plain',
  '',
  'one',
  '--b',
  'Content-Type: a/b\r',
  'Content-Transfer-Encoding: base64',
  '',
  'QU JD!',
  '--b-- ',
  'epilogue',
].join('\n');

test.each([
  ['addRawHeader', (m) => m.addRawHeader('X-New', 'a\r\n b'), 'X-Twice: 2\n', 'X-Twice: 2\nX-New: a\n b\n'],
  ['setHeader', (m) => m.setHeader('x-twice', '3'), /X-Twice: 1\n(.*\n)X-Twice: 2\n/, 'x-twice: 3\n$1'],
  ['setHeader by a bare name', (m) => m.setHeader('xtwice', '3'), /X-Twice: 1\n(.*\n)X-Twice: 2\n/, 'X-Twice: 3\n$1'],
  ['setRawHeader', (m) => m.setRawHeader('X-Twice', '3', 1), 'X-Twice: 2', 'X-Twice: 3'],
  ['removeSingleHeader', (m) => m.removeSingleHeader('X-Twice', 1), 'X-Twice: 2\n', ''],
  ['removeHeader', (m) => m.removeHeader('X-TWICE').removeHeader('None'), /X-Twice.*\n/g, ''],
  ["a part's header", (m) => m.getChild(1).setHeader('A', 'b'), 'base64\n', 'base64\nA: b\n'],
  ['setContent', (m) => m.getChild(0).setContent('1\r\n2'), 'one', '1\n2'],
  ['detachContentStream', (m) => m.getChild(0).detachContentStream(), 'one', ''],
  ['the preamble', (m) => m.setContent('new'), 'preamble', 'new'],
  ['removeAttachmentPart', (m) => m.removeAttachmentPart(0), /--b\nContent[^!]*!\n/, ''],
  ['addChild', (m) => m.addChild(new MimePart().setContent('x')), '--b-- ', '--b\n\nx\n--b-- '],
  ['markAsChanged', (m) => m.getChild(1).markAsChanged(), '', ''],
])('%s changes nothing else', async (_, edit, before, after) => {
  const input = latin1(odd);
  const message = Message.from(input);
  edit(message);
  expect(text(message.toBytes())).toBe(odd.replace(before, after));
  expect(await collect(message.getStream())).toEqual(message.toBytes());
  expect(text(input)).toBe(odd);
});

test.each(Object.entries(SHAPES))('%s writes back as it is, also piece by piece', (_, mail) => {
  const message = Message.from(mail);
  expect(message.toString()).toBe(mail);
  for (const part of message.getAllParts((candidate) => candidate.isMime())) part.markAsChanged();
  expect(message.toString()).toBe(mail);
});

test('a part writes only itself, and a string comes back as it came', () => {
  expect(Message.from(SHAPES.mixed).getChild(0).toString()).toBe(leaf('text/plain', 'text'));
  const mail = leaf('text/plain; charset=latin1', 'é語');
  expect(`${Message.from(mail)}`).toBe(mail);
});

test('removing the first header does not let a bare CR start one', () => {
  const message = Message.from('A: 1\r\nB: 2\rBcc: x\r\n\r\n').removeHeader('A');
  expect(Message.from(message.toBytes()).getHeader('Bcc')).toBeNull();
});

test('new mail has MIME-Version, CRLF, 7-bit bytes and short lines', () => {
  const message = new Message()
    .setTextPart(`${'long '.repeat(50)}\nend`)
    .setHtmlPart('語'.repeat(200))
    .addAttachmentPart(SAMPLE, 'a/b');
  for (const line of text(message.toBytes()).split('\r\n')) expect(line).toMatch(/^[ -~]{0,78}$/);
  expect(codes(Message.from(message.toBytes()))).toEqual([]);
  expect(new Message().setHeader('A', 'b').toString()).toBe('A: b\r\nMIME-Version: 1.0\r\n\r\n');
  const boundary = () => new Message().addAttachmentPart('', 'a/b').getHeaderParameter('Content-Type', 'boundary');
  expect(boundary()).not.toBe(boundary());
});

test.each([
  ['7bit', 'text/plain', 'x'.repeat(200), '7bit'],
  ['7bit', 'text/plain', 'x'.repeat(1000), 'quoted-printable'],
  ['7bit', 'text/plain', 'caf\xe9', 'quoted-printable'],
  ['7bit', 'a/b', '\xff', 'base64'],
  ['8bit', 'text/plain', 'caf\xe9', '8bit'],
  ['8bit', 'a/b', 'a\0', 'base64'],
  ['8bit', 'text/plain', 'lone\nfeed', 'quoted-printable'],
  ['7bit', 'a/b', `${'x\r\n'.repeat(99_999)}\xff`, 'base64'],
  ['binary', 'a/b', '\0\n\xff', 'binary'],
  ['uuencode', 'a/b', '\0\n\xff', 'x-uuencode'],
])('content in %s gets an encoding that fits: %s %#', (asked, type, content, wanted) => {
  const message = new Message().setTextPart('x').addAttachmentPart(latin1(content), type, 'n', 'attachment', asked);
  const part = Message.from(message.toBytes()).getAttachmentPart(0);
  expect([part.getContentTransferEncoding(), text(part.getBinaryContent()) === content]).toEqual([wanted, true]);
});

test('changing the encoding or the charset re-encodes the content', () => {
  const open = () =>
    Message.from(leaf('text/plain; charset=iso-8859-1', 'caf=E9', 'Content-Transfer-Encoding: quoted-printable'));
  const body = (message) => text(message.toBytes()).split('\r\n\r\n')[1];
  expect(body(open().setHeader('Content-Transfer-Encoding', 'base64'))).toBe('Y2Fm6Q==\r\n');
  expect(body(open().setRawHeader('Content-Transfer-Encoding', '8bit'))).toBe('caf\xe9');
  expect(body(open().removeHeader('Content-Transfer-Encoding'))).toBe('caf=E9');
  const relabelled = open().setHeader('Content-Type', 'text/plain', { charset: 'utf-8' });
  expect([relabelled.getContent(), body(relabelled)]).toEqual(['café', 'caf=C3=A9']);
  expect(Message.from(open().setHeader('Content-Type', 'text/html').toBytes()).getCharset()).toBe('iso-8859-1');
  expect(() => open().setHeader('Content-Type', 'text/plain; charset=koi8-r').toBytes()).toThrow(/lacks/);
});

test('a string keeps the charset of its part if that can hold it', async () => {
  const part = Message.from(leaf('text/plain; charset=iso-8859-1; format=flowed', ''));
  expect([part.setContent('é').getCharset(), text(part.getBinaryContent())]).toEqual(['iso-8859-1', '\xe9']);
  expect([part.setContent('語').getCharset(), part.getHeaderParameter('Content-Type', 'format')]).toEqual([
    'utf-8',
    'flowed',
  ]);
  expect((await part.attachContentStream(chunked(latin1('\xc4\xc1'), 1), 'KOI8-R')).getContent()).toBe('да');
  expect(Message.from(part.toBytes()).getContent()).toBe('да');
});

test.each(['--m', 'x\r\n--m--\r\ny', '--m\r\nContent-Type: a/evil\r\n\r\n', `${'x\r\n'.repeat(20_479)}-\r\n--m`])(
  'new content is never taken for a boundary: %#',
  (content) => {
    const message = Message.from(SHAPES.mixed);
    message.getChild(0).setContent(content);
    const parsed = Message.from(message.setContent(content).toBytes());
    expect([shape(parsed), parsed.getTextContent() === content, parsed.getContent() === content]).toEqual([
      'mixed(plain,pdf)',
      true,
      true,
    ]);
  },
);

test('nor is a part from another message, or old content under a new boundary', () => {
  const message = Message.from(SHAPES.mixed).addChild(Message.from(multipart('mixed', 'x', '\r\n--m--')).getChild(0));
  expect(Message.from(message.toBytes()).getTextContent(1)).toBe('--m--');
  message.setHeader('Content-Type', 'multipart/mixed', { boundary: 'm' });
  expect(Message.from(message.toBytes()).getTextContent(1)).toBe('--m--');
  expect(message.setHeader('Content-Type', 'multipart/related; boundary=mine').toString()).toContain('\r\n--mine--');
  expect(shape(Message.from(message.setHeader('Content-Type', 'multipart/mixed').toBytes()))).toBe(
    'mixed(plain,pdf,plain)',
  );
});

test('nor is text for a uuencoded block', () => {
  const block = uuencode('x');
  const parsed = Message.from(Message.from(SHAPES.plain).setContent(block).toBytes());
  expect([parsed.getAttachmentCount(), parsed.getTextContent()]).toEqual([0, block]);
  expect(Message.from(SHAPES.plain).setContent('calm').toString()).toBe('Subject: s\r\n\r\ncalm');
});

test('writing is pulled: a large attachment is read only as it is written', async () => {
  const source = countingSource(new Uint8Array(5e6));
  const reader = new Message().addAttachmentPart(source, 'a/b').getStream().getReader();
  await reader.read();
  await reader.read();
  expect(source.bytesRead).toBeLessThan(200_000);
});

test('adding a header needs no scan of the body', () => {
  const source = countingSource(utf8(multipart('mixed', 'b', leaf('a/b', 'x'.repeat(1e6)))));
  Message.from(source).setHeader('X-Seen', 'yes');
  expect(source.bytesRead).toBeLessThan(10_000);
});

test('save closes its sink, and passes on its failure', async () => {
  const events = [];
  await Message.from(SAMPLE).save(
    new WritableStream({ write: (chunk) => events.push(chunk), close: () => events.push('closed') }),
  );
  expect(events).toEqual([SAMPLE, 'closed']);
  const failure = new Error('full');
  await expect(Message.from(SAMPLE).save(new WritableStream({ write: () => Promise.reject(failure) }))).rejects.toBe(
    failure,
  );
  await expect(Message.from(SAMPLE).save({})).rejects.toThrow(TypeError);
});

test('text that came as a string keeps its characters when it is re-encoded', () => {
  const open = () => Message.from(leaf('text/plain; charset=iso-8859-1', 'é語'));
  for (const message of [
    open().setHeader('Content-Transfer-Encoding', 'base64'),
    open().setAsMultipartSigned('x', 'a/b'),
  ]) {
    expect(Message.from(message.toBytes()).getTextContent()).toBe('é語');
  }
});

test('new content drops the digest of the old', () => {
  expect(
    Message.from(leaf('a/b', 'old', 'Content-MD5: x'))
      .setContent('new')
      .toString(),
  ).toBe(leaf('a/b', 'new'));
});
