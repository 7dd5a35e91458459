import { expect, test } from 'vitest';
import { CharsetStream, Message, registerCharset } from 'wasmime';
import samples from '../fixtures/charsets.json';
import { chunked, codes, collect, latin1, text, utf8 } from '../support/mail.js';

const hex = (digits) => new Uint8Array(Buffer.from(digits, 'hex'));
const mail = (label, bytes, options) =>
  Message.from(latin1(`Content-Type: text/plain${label ? `; charset="${label}"` : ''}\r\n\r\n${text(bytes)}`), options);
const convert = (bytes, from, to, size = 1) =>
  collect(ReadableStream.from(chunked(bytes, size)).pipeThrough(new CharsetStream(from, to)));

test.each(samples)('%s: %s', async (label, phrase, digits) => {
  const message = mail(label, hex(digits));
  expect([message.getContent(), codes(message)]).toEqual([phrase, []]);
  expect(await collect(message.getContentStream())).toEqual(utf8(phrase));
  expect(await convert(hex(digits), label, 'utf-8')).toEqual(utf8(phrase));
  expect(await convert(utf8(phrase), 'utf-8', label)).toEqual(hex(digits));
});

test.each([
  ['iso-8859-1', '8093', '€“'],
  ['gb2312', '95fe81308130', '會\u0080'],
  ['ks_c_5601-1987', '8141', '갂'],
  ['big5', '8862', '\u00ca\u0304'],
  ['iso-2022-jp', '1b244224221b28421b244224221b2842', 'ああ'],
  ['koi8-u', 'ae', 'ў'],
  ['x-user-defined', '80', '\uf780'],
  ['utf-16', 'feff00e9', 'é'],
  ['utf-16', 'fffee900', 'é'],
  ['utf-16', '00410042', 'AB'],
  ['utf-32', '0000feff000000e9', 'é'],
  ['utf-32', 'fffe0000e9000000', 'é'],
  ['iso-8859-1', 'efbbbfc3a9', 'é'],
  ['iso-8859-1', 'fffe', 'ÿþ'],
  ['', 'fffee900', 'é'],
  ['', 'c3a9', 'é'],
  ['', 'e980', 'é€'],
  ['us-ascii', 'c3a9', 'é'],
  ['unknown-8bit', 'e9', 'é'],
  ...['cp1252', 'win-1252', 'Windows1252', 'ISO_8859_1', 'iso 8859-1', 'latin-1', '3Diso-8859-1'].map((label) => [
    label,
    'e9',
    'é',
  ]),
  ...['utf8', "'UTF-8'", 'utf-8;', 'utf8mb4', 'utf-8 format'].map((label) => [label, 'c3a9', 'é']),
  ['win-1251', 'e4e0', 'да'],
  ['cp932', '93fa', '日'],
  ['cp949', '8141', '갂'],
  ['cp936', 'c4e3', '你'],
])('%j reads %s as %j', async (label, digits, wanted) => {
  const message = mail(label, hex(digits));
  expect(message.getContent()).toBe(wanted);
  expect(await collect(message.getContentStream())).toEqual(utf8(wanted));
  expect(codes(message)).not.toContain('unsupported-charset');
});

test.each([
  // RFC 2152
  ['A+ImIDkQ.', 'A≢Α.'],
  ['Hi Mom -+Jjo--!', 'Hi Mom -☺-!'],
  ['+ZeVnLIqe-', '日本語'],
  ['1 +- 1 +2D3eAA', '1 + 1 😀'],
])('UTF-7: %s', async (wire, phrase) => {
  expect(await convert(utf8(wire), 'utf-7', 'utf-8')).toEqual(utf8(phrase));
  expect(mail('utf-7', await convert(utf8(phrase), 'utf-8', 'utf-7')).getContent()).toBe(phrase);
});

test('unlabelled text is judged as a whole, in a stream too', async () => {
  const message = mail('', latin1(`\xc3\xa9${'x'.repeat(3e6)}\xe9`));
  expect(message.getContent().slice(0, 2)).toBe('Ã©');
  expect(Buffer.from(await collect(message.getContentStream())).toString() === message.getContent()).toBe(true);
});

test('long text with other scripts and with broken bytes', () => {
  const long = 'Привет 世界 😀 '.repeat(20_000);
  expect(mail('utf-8', utf8(long)).getContent() === long).toBe(true);
  expect(mail('utf-8', latin1(`${text(utf8(long))}\xff`)).getContent() === `${long}\ufffd`).toBe(true);
});

test('an unsupported charset falls back, or throws if asked to', () => {
  expect(mail('iso-2022-kr', hex('e4e0'), { fallbackCharset: 'windows-1251' }).getContent()).toBe('да');
  const strict = mail('klingon', hex('41'), { throwOnUnsupportedCharset: true });
  expect(() => strict.getContent()).toThrow(expect.objectContaining({ code: 'unsupported-charset' }));
  expect(strict.setCharsetOverride('utf-8').getContent()).toBe('A');
  expect(() => mail('', hex('41'), { fallbackCharset: 'klingon' })).toThrow(RangeError);
});

test('an override changes how content is read, and nothing else', () => {
  const message = mail('iso-8859-1', hex('e4e0'));
  const before = message.toBytes();
  expect(message.setCharsetOverride('cp1251', true).getContent()).toBe('äà');
  expect(message.setCharsetOverride('cp1251').getContent()).toBe('да');
  expect([message.getCharset(), message.toBytes()]).toEqual(['iso-8859-1', before]);
  expect(mail('', hex('e4e0')).setCharsetOverride('cp1251', true).getContent()).toBe('да');
});

test.each([
  ['us-ascii', 'é'],
  ['iso-8859-1', '€'],
  ['koi8-r', '語'],
  ['shift_jis', '😀'],
])('%s cannot hold %s', async (label, character) => {
  const failure = expect.objectContaining({ code: 'unencodable-character' });
  expect(() => new Message().setTextPart(character, label)).toThrow(failure);
  await expect(collect(mail('utf-8', utf8(character)).getContentStream(label))).rejects.toEqual(failure);
});

test('a string keeps its characters, whatever an unencoded part declares', () => {
  const read = (label, rest) => Message.from(`Content-Type: text/plain; charset=${label}\r\n${rest}`).getContent();
  expect(read('iso-8859-1', '\r\né語')).toBe('é語');
  expect(read('iso-2022-jp', '\r\n日本')).toBe('日本');
  expect(read('iso-2022-jp', '\r\n\x1b$BF|K\\\x1b(B')).toBe('日本');
  expect(read('iso-8859-1', 'Content-Transfer-Encoding: quoted-printable\r\n\r\n=E9')).toBe('é');
});

test('a registered charset is read and written everywhere', async () => {
  const flip = (bytes) => bytes.map((byte) => (/[a-z]/i.test(String.fromCharCode(byte)) ? byte ^ 0x20 : byte));
  registerCharset(['x-flip', 'X-Flip2'], {
    decode: (bytes) => text(flip(bytes)),
    encode: (string) => flip(latin1(string)),
  });
  expect(mail('X-FLIP', utf8('aB')).getContent()).toBe('Ab');
  expect(Message.from('Subject: =?x-flip2?Q?aB?=').getSubject()).toBe('Ab');
  expect(await convert(utf8('aB\ncD'), 'x-flip', 'utf-8')).toEqual(utf8('Ab\nCd'));
  expect(new Message().setTextPart('Ab', 'x-flip').getBinaryContent()).toEqual(utf8('aB'));
  expect(() => registerCharset('x', {})).toThrow(TypeError);
});
