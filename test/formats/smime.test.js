import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { openMail, smimeParser } from 'wasmime/formats';
import { text } from '../support/bytes.js';
import { element, envelopedData, signedData, signedDataAround, streamed } from './support/cms.js';
import { join } from './support/items.js';
import { codesOf, filePart, mailOf, multipart, shapeOf, textPart } from './support/mail.js';
import { SIGNED_PART } from './support/samples.js';

const part = (bytes, type = 'application/pkcs7-mime') => filePart(bytes, type, 'smime.p7m');
const octets = (start, end) => element(0x04, SIGNED_PART.slice(start, end));

test.each([
  ['DER', signedData(SIGNED_PART)],
  ['BER with no lengths', signedDataAround(streamed(0x24, octets(0, 7), octets(7, 7), octets(7)), streamed)],
  ['pieces with lengths', signedDataAround(element(0x24, octets(0, 7), octets(7)))],
  [
    'pieces of pieces',
    signedDataAround(streamed(0x24, streamed(0x24, octets(0, 3)), element(0x24, octets(3, 9)), octets(9))),
  ],
])('opens %s, and keeps every byte', (_, cms) => {
  const bytes = mailOf(part(cms));
  const message = openMail(bytes);
  expect([message.getSubject(), message.getTextContent(), codesOf(message)]).toEqual(['Outer', 'Signed text. ', []]);
  expect(message.getAllAttachmentParts().map((file) => file.getContent())).toEqual(['ABC']);
  expect(text(message.getChild(0).toBytes())).toBe(SIGNED_PART);
  expect(message.toBytes()).toEqual(bytes);
});

test('goes by the bytes, anywhere in a message, and with the parser alone', () => {
  const bytes = mailOf(multipart('mixed', part(signedData(SIGNED_PART), 'a/b'), textPart('Footer')));
  const message = Message.from(bytes, { parsers: [smimeParser] });
  expect(shapeOf(message)).toBe('mixed[b[mixed[plain,plain]],plain]');
  expect([message.getTextContent(0), message.getTextContent(1)]).toEqual(['Signed text. ', 'Footer']);
});

test('takes content without headers for text', () => {
  const message = openMail(mailOf(part(signedData('\r\nBare'))));
  expect([message.getTextContent(), codesOf(message)]).toEqual(['Bare', []]);
});

test('opens an smime.p7m that was saved by itself', () => {
  const message = openMail(signedData(SIGNED_PART));
  expect([openMail(message.toBytes()).getTextContent(), codesOf(message)]).toEqual(['Signed text. ', []]);
});

test.each([
  ['encrypted mail', envelopedData()],
  ['certificates', signedDataAround(null)],
  ['certificates in BER', signedDataAround(null, streamed)],
  ['a signed document', signedData('%PDF-1.7')],
  ['a signed text file', signedData('Note: this is no header.')],
  ['what is not CMS', join('\x30\x80'.repeat(1000))],
])('%s stays an attachment', (_, cms) => {
  const message = openMail(mailOf(part(cms)));
  expect([message.getAttachmentPart(0).getBinaryContent(), codesOf(message)]).toEqual([cms, []]);
  expect(message.getPartCount()).toBe(1);
});

test('content that is cut short gives its start, with an error', () => {
  const message = openMail(mailOf(part(signedData(textPart('a'.repeat(500))).subarray(0, 300))));
  expect(message.getTextContent()).toMatch(/^a{150,}$/);
  expect(codesOf(message)).toEqual(['damaged-file']);
});

test('pieces nested without end need no stack', () => {
  const pieces = join('\x24\x80', octets(), '\x24\x80'.repeat(200_000));
  const message = openMail(mailOf(part(signedDataAround(pieces, streamed))));
  expect([message.getTextContent(), codesOf(message)]).toEqual(['Signed text. ', ['damaged-file']]);
});

test('signatures inside signatures are opened as far as the limits allow', () => {
  let content = textPart('Innermost');
  for (let level = 0; level < 5; level++) content = part(signedData(content));
  const read = (limits) => openMail(mailOf(content), { limits }).getTextContent();
  expect(read({})).toBe('Innermost');
  expect(() => read({ maxDepth: 4 })).toThrow(expect.objectContaining({ code: 'limit-depth' }));
  expect(() => read({ maxBufferedBytes: 3000 })).toThrow(expect.objectContaining({ code: 'limit-buffered-bytes' }));
});
