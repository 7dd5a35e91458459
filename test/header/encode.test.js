import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { codes, text } from '../support/mail.js';

const written = (...args) =>
  new Message()
    .setHeader(...args)
    .toString()
    .split('\r\nMIME-Version')[0];
const printable = fc.string({
  unit: fc.oneof(fc.constantFrom(...' "\\(<,=?_;\'%*'), fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 })),
  maxLength: 150,
  size: 'max',
});

test.each([
  [['Subject', 'Plain (text)'], 'Subject: Plain (text)'],
  [['Subject', 'Grüße aus Köln'], 'Subject: =?utf-8?B?R3LDvMOfZQ==?= aus =?utf-8?B?S8O2bG4=?='],
  [['Subject', 'a\r\nBcc: x@example.org'], 'Subject: a Bcc: x@example.org'],
  [['Date', new Date('2024-03-05T10:20:30Z')], 'Date: Tue, 05 Mar 2024 10:20:30 +0000'],
  [['To', { name: 'Berg, Ann', email: 'ann@example.org' }], 'To: "Berg, Ann" <ann@example.org>'],
  [['To', ['a@example.org', { email: 'b@bücher.example' }]], 'To: a@example.org, b@xn--bcher-kva.example'],
  [
    ['To', 'Zoë <z@example.org>, Crew: a@example.org;'],
    'To: =?utf-8?B?Wm/Dqw==?= <z@example.org>, Crew: a@example.org;',
  ],
  [['To', 'undisclosed-recipients:;'], 'To: undisclosed-recipients:;'],
  [['Return-Path', '<>'], 'Return-Path: <>'],
  [['In-Reply-To', '<a@x> (a comment)'], 'In-Reply-To: <a@x>'],
  [['References', ['a@x', '<b@x> <c@x>']], 'References: <a@x> <b@x> <c@x>'],
  [['References', 'a@x, b@x'], 'References: <a@x> <b@x>'],
  [['Content-ID', 'logo(1).png'], 'Content-ID: <logo(1).png>'],
  [['Content-ID', 'a,b'], 'Content-ID: <a,b>'],
  [['List-Help', '<https://example.org/?a=?b>'], 'List-Help: <https://example.org/?a=?b>'],
  [['Content-Type', 'text/plain; a=1; b=2', { B: 'x y', c: null }], 'Content-Type: text/plain; a=1; B="x y"'],
  [
    ['Content-Disposition', 'inline', { filename: 'ä.txt' }],
    "Content-Disposition: inline; filename*=utf-8''%C3%A4.txt",
  ],
  [
    ['List-Unsubscribe', `<https://example.org/${'x'.repeat(90)}>`],
    `List-Unsubscribe:\r\n <https://example.org/${'x'.repeat(90)}>`,
  ],
])('%j', (args, line) => {
  expect(written(...args)).toBe(line);
});

test('any subject, name and file name comes back, from short 7-bit lines', () => {
  const property = fc.property(printable, printable, printable, (subject, name, filename) => {
    const message = new Message()
      .setHeader('Subject', subject)
      .setHeader('From', { name, email: 'a@example.org' })
      .addAttachmentPart('x', 'application/pdf', filename);
    for (const line of text(message.toBytes()).split('\r\n')) expect(line).toMatch(/^[\t -~]{0,78}$/);
    const parsed = Message.from(message.toBytes());
    expect(parsed.getSubject().trim()).toBe(subject.trim());
    expect(parsed.getHeader('From').getPersonName()).toBe(name.trim());
    expect(parsed.getAttachmentPart(0).getFilename()).toBe(filename || null);
    expect(codes(parsed)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('no encoded word splits a character', () => {
  const words = written('Subject', '😀é語'.repeat(40)).match(/(?<=\?B\?)[^?]+/g);
  expect(words.length).toBeGreaterThan(5);
  for (const word of words) expect(Buffer.from(word, 'base64').toString()).not.toContain('\ufffd');
});

test.each([
  ['setRawHeader', 'X', 'a\r\nBcc: b'],
  ['setRawHeader', 'X', 'a\nb'],
  ['addRawHeader', 'X', 'a\rb'],
  ['addRawHeader', 'X', 'a\r\n \r\n b'],
  ['addRawHeader', 'X', 'a\r\n'],
  ['addRawHeader', 'X: y', 'a'],
  ['addRawHeader', '--boundary', 'a'],
  ['setHeader', '', 'a'],
  ['setHeader', 'To', { email: 'a@example.org>\r\nBcc: <b@example.org' }],
  ['setHeader', 'To', { email: 'a@example.org, b@example.org' }],
  ['setHeader', 'To', 'a@example.org\r\nBcc: b@example.org'],
  ['setHeader', 'To', 42],
  ['setHeader', 'To', 'not an address'],
  ['setHeader', 'To', { email: 'a@' }],
  ['setHeader', 'Content-ID', 'my logo.png'],
  ['setHeader', 'Content-ID', 'logo(old)@x'],
  ['setHeader', 'Message-ID', 'a b@c'],
  ['setHeader', 'Content-Type', 'text/plain', { 'a\r\nb': 'c' }],
])('%s(%j, %j) is refused', (method, ...args) => {
  const message = Message.from('A: b\r\n\r\nc');
  expect(() => message[method](...args)).toThrow(TypeError);
  expect(message.toString()).toBe('A: b\r\n\r\nc');
});

test('an invalid date is refused', () => {
  expect(() => written('Date', new Date(Number.NaN))).toThrow(RangeError);
});
