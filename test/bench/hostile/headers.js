// Header values and text that come near to what a recovery looks ahead for. Each has about `size` bytes.
import { Message, streamParts } from '../../../build/node/index.js';

const limits = { maxHeaderBytes: Infinity, maxParts: Infinity };
const filled = (piece, size) => piece.repeat(size / piece.length);
const header =
  (start, piece, end = '') =>
  (size) =>
    `${start}${filled(piece, size)}${end}\r\n\r\n`;
const body = (type, piece) => (size) => `Content-Type: ${type}\r\n\r\n${filled(piece, size)}`;
const parts = (part) => (size) =>
  `Content-Type: multipart/mixed; boundary=b\r\n\r\n${filled(`--b\r\n${part}\r\n`, size)}`;

const HEADERS = {
  'open comments after addresses': header('To: ', 'a@b (c, '),
  'open comments before a late address': header('To: a@b ', '(c ', '@'),
  'groups in groups': header('To: ', 'g: ', ';'),
  'groups with no semicolon': header('To: ', 'g: a@b, '),
  'near X.500 names': header('To: ', '/o=a (b) ', '@'),
  'unclosed X.500 names': header('To: ', '</o=a, '),
  'addresses in one bracket': header('To: <', 'a@b, ', '>'),
  'an address of at signs': header("To: <'", 'a@', '>'),
  'dotted words': header('To: ', 'a. ', 'b@c'),
  'escaped quotes': header('To: ', '\\" '),
  'simple mailboxes': header('To: ', 'A B <a@b> (c), '),
  'near dates': header('', `Date: ${'1:2 3 mar '.repeat(50)}\r\n`),
  'near dates in Received': header('Received: ', 'by a; 1 '),
  'notes on a host': header('Received: from a ', '([1.2.3.4] helo=) '),
  apostrophes: header('Content-Type: a/b', "; x='a"),
  'commas in a value': header('Content-Type: a/b; name=', 'a,b '),
  'commas in a type': header('Content-Type: ', 'a,'),
  backslashes: header('Content-Type: a/b; name="', '\\\\', '"'),
  'repeated prefixes': header("Content-Type: a/b; x*0*=utf-8''", "; x*1*=utf-8''a"),
  'unclosed URLs': header('List-Help: ', '<http:(a) '),
  'words in a refuted charset': header('Subject: ', '=?utf-8?Q?=E9a=E9a?= x '),
  'unclosed html comments in every part': parts(`Content-Type: text/html\r\n\r\n\xe9 ${'<!--<meta '.repeat(800)}`),
  'refuted labels in every part': parts(
    `Content-Type: text/plain; charset=iso-2022-jp\r\n\r\n${'\xff\x81'.repeat(200)}`,
  ),
};

const TEXTS = {
  'near escapes': body('text/plain', '\x1b$)'),
  'text that is never sure to be UTF-8': body('text/plain; charset=utf-8', `\xe9${'x'.repeat(999)}`),
  surrogates: body('text/plain; charset=utf-8', '\xed\xa0\xbd\xed\xb8\x80'),
  'shifts in HZ': body('text/plain; charset=hz-gb-2312', '~{VP~}~'),
  'shifts in ISO-2022-KR': body('text/plain; charset=iso-2022-kr', '\x1b$)C\x0eH8\x0f'),
};

function readAll(bytes) {
  Message.from(bytes, { limits }).getAllErrors({ minLevel: 'notice' });
}

async function readInSmallChunks(bytes) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += 512) yield bytes.subarray(at, at + 512);
  }
  for await (const part of streamParts(chunks())) await part.getContentStream().pipeTo(new WritableStream());
}

const shapesOf = (table, read) =>
  Object.entries(table).map(([name, make]) => [name, { make: (size) => Buffer.from(make(size), 'latin1'), read }]);

export default Object.fromEntries([...shapesOf(HEADERS, readAll), ...shapesOf(TEXTS, readInSmallChunks)]);
