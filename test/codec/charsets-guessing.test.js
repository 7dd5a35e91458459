// Text whose label is missing or wrong. Every way of reading it must come to the same verdict.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CharsetStream, Message, registerCharset, streamParts } from 'wasmime';
import { findCharset } from '../../src/codec/charset/registry.ts';
import { createTextDecoder, decodeText, defaultPolicy } from '../../src/codec/charset/text.ts';
import { chunked, codes, collect, latin1, text, utf8 } from '../support/mail.js';

const inUtf8 = (string) => text(utf8(string));
const mail = (type, body) => latin1(`Content-Type: ${type}\r\n\r\n${body}`);
const labelled = (label) => `text/plain; charset=${label}`;
const asString = async (stream) => Buffer.from(await collect(stream)).toString();

const JAPAN = '\x1b$BF|K\\\x1b(B';
const YES_IN_1251 = '\xc4\xe0';
const META = '<meta charset=windows-1251>';
const UNDECLARED = ['undeclared-charset'];
const MISLABELLED = ['mislabelled-charset'];
const DAMAGED = ['invalid-characters'];

test.each([
  ['a <meta>', 'text/html', `${META}${YES_IN_1251}`, `${META}Да`, UNDECLARED],
  ['a <meta> after the text', 'text/html; charset=us-ascii', `${YES_IN_1251}${META}`, `Да${META}`, UNDECLARED],
  [
    'a late <meta>',
    'text/html',
    `${' '.repeat(3000)}${META}${YES_IN_1251}`,
    `${' '.repeat(3000)}${META}Да`,
    UNDECLARED,
  ],
  ['a <meta> in a comment', 'text/html', `<!--${META}-->\xe9!!`, `<!--${META}-->é!!`, UNDECLARED],
  [
    'a <meta> about charsets',
    'text/html',
    '<meta content="charset=koi8-r">\xe9',
    '<meta content="charset=koi8-r">é',
    UNDECLARED,
  ],
  ['a <meta> in plain text', 'text/plain', `${META}${YES_IN_1251}`, `${META}Äà`, UNDECLARED],
  ['a <meta> under a label', 'text/html; charset=latin1', `${META}\xe9`, `${META}é`, []],
  ['a stale <meta>', 'text/html', `${META}${inUtf8('Да')}`, `${META}Да`, UNDECLARED],
  ['a <meta> under a refuted label', 'text/html; charset=utf-8', `${META}${YES_IN_1251}\n`, `${META}Да\n`, MISLABELLED],

  ['unlabelled ISO-2022-JP', labelled('us-ascii'), `Hello ${JAPAN}!`, 'Hello 日本!', UNDECLARED],
  ['unlabelled ISO-2022-KR', 'text/plain', '\x1b$)C\x0eH8@G\x0f', '회의', UNDECLARED],
  ['the colours of a terminal', 'text/plain', '\x1b[31mred\x1b(B\x1b[m\x1b', '\x1b[31mred\x1b(B\x1b[m\x1b', []],
  [
    'unlabelled UTF-8 with a stray',
    'text/plain',
    `${inUtf8('Добрый день')} \xa9\n`,
    'Добрый день \ufffd\n',
    [...UNDECLARED, ...DAMAGED],
  ],

  ['ISO-2022-JP as Latin-1', labelled('iso-8859-1'), `Hello ${JAPAN}!`, 'Hello 日本!', MISLABELLED],
  ['ISO-2022-JP as UTF-8', labelled('utf-8'), JAPAN, '日本', MISLABELLED],
  ['ISO-2022-JP as Shift_JIS', labelled('shift_jis'), JAPAN, '日本', MISLABELLED],
  ['ISO-2022-KR as EUC-KR', labelled('euc-kr'), '\x1b$)C\x0eH8@G\x0f', '회의', MISLABELLED],
  ['escapes beside 8-bit text', labelled('utf-8'), `${JAPAN}${inUtf8('é')}`, `${JAPAN}é`, []],
  ['colours under a label', labelled('utf-8'), '\x1b[31mred\x1b(B\x1b[m\x1b', '\x1b[31mred\x1b(B\x1b[m\x1b', []],
  ['windows-1252 as UTF-8', labelled('utf-8'), '5 \x80, it\x92s', '5 €, it’s', MISLABELLED],
  ['one letter of it', labelled('utf-8'), 'caf\xe9\n', 'café\n', MISLABELLED],
  ['mostly UTF-8', labelled('utf-8'), `\xa9 ${inUtf8('Grüße')}`, '\ufffd Grüße', DAMAGED],
  ['UTF-8 that was cut', labelled('utf-8'), '5 \xe2\x82', '5 \ufffd', DAMAGED],
  ['what is no text in the fallback either', labelled('utf-8'), 'a\x81b', 'a\ufffdb', DAMAGED],
  ['surrogates in UTF-8', labelled('utf-8'), 'a\xed\xa0\xbd\xed\xb8\x80b', 'a😀b', MISLABELLED],
  ['a UTF-8 footer after ISO-2022-JP', labelled('iso-2022-jp'), `${JAPAN} ${inUtf8('配信')}`, '日本 配信', MISLABELLED],
  ['Shift_JIS as ISO-2022-JP', labelled('iso-2022-jp'), '\x93\xfa\x96\x7b', '日本', MISLABELLED],
  ['a stray in ISO-2022-JP', labelled('iso-2022-jp'), `\xe9 ${JAPAN}`, '\ufffd 日本', DAMAGED],
  ['EUC-KR as ISO-2022-KR', labelled('iso-2022-kr'), '\xc8\xb8\xc0\xc7', '회의', MISLABELLED],
  ['UTF-8 as EUC-JP', labelled('euc-jp'), inUtf8('です'), 'です', MISLABELLED],
  ['UTF-8 as GB2312', labelled('gb2312'), inUtf8('会议十点开始'), '会议十点开始', MISLABELLED],
  ['UTF-8 as UTF-16', labelled('utf-16'), inUtf8('Hello, Zoë'), 'Hello, Zoë', [...MISLABELLED, ...UNDECLARED]],
  ['UTF-16 with no zeros', labelled('utf-16le'), 'B0D0', 'あい', []],
  ['Latin-1 that could be UTF-8', labelled('iso-8859-1'), '\xc3\xa9', 'Ã©', []],

  ['ISO-2022-KR', labelled('csISO2022KR'), '\x1b$)C\r\n\x0eH8 @G\r\nok', '\r\n회 의\r\nok', []],
  ['HZ', labelled('hz-gb-2312'), '~{VPND~} ~~ a~\r\nb ~{0~~}', '中文 ~ ab 剥', []],
  ['code page 437', labelled('IBM437'), '\xc9\xcd\xbb \x9b', '╔═╗ ¢', []],
  ['code page 850', labelled('850'), '\x9b\xb5', 'øÁ', []],
  ['code page 852', labelled('cp852'), '\x9d\xa2d\xab', 'Łódź', []],
])('%s', async (_, type, body, wanted, errors) => {
  const bytes = mail(type, body);
  const message = Message.from(bytes);
  expect([message.getContent(), codes(message)]).toEqual([wanted, errors]);
  expect(await asString(Message.from(bytes).getContentStream())).toBe(wanted);
  const streamed = [];
  for await (const part of streamParts(chunked(bytes, 1))) streamed.push(await asString(part.getContentStream()));
  expect(streamed).toEqual([wanted]);
});

test('whole text and chunks agree, whatever the bytes', () => {
  const pieces = [
    'a',
    ' ',
    '\n',
    '\0',
    '\xe9',
    '\x81',
    '\xff\xfe',
    '\xef\xbb\xbf',
    '\xed\xa0\xbd',
    '\xed\xb8\x80',
    inUtf8('é'),
    inUtf8('日本語です'),
    JAPAN,
    '\x1b',
    '\x1b(B',
    '\x1b$)C',
    '\x0e',
    '~{',
    '~',
    '+AO',
    META,
  ];
  const labels = [
    null,
    'utf-8',
    'utf-16',
    'utf-7',
    'latin1',
    'greek',
    'sjis',
    'gbk',
    'iso-2022-jp',
    'iso-2022-kr',
    'hz',
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((all) => latin1(all.join('')));
  const property = fc.property(
    texts,
    fc.constantFrom(...labels),
    fc.integer({ min: 1, max: 9 }),
    (bytes, label, size) => {
      const charset = label && findCharset(label);
      const hints = { isClaim: true, isHtml: true };
      const [heardWhole, heardInChunks] = [new Set(), new Set()];
      const whole = decodeText(bytes, charset, defaultPolicy(), (code) => heardWhole.add(code), hints);
      const decode = createTextDecoder(charset, defaultPolicy(), (code) => heardInChunks.add(code), hints);
      let inChunks = '';
      for (let at = 0; at < bytes.length; at += size) inChunks += decode(bytes.slice(at, at + size), false);
      expect([inChunks + decode(new Uint8Array(0), true), heardInChunks]).toEqual([whole, heardWhole]);
    },
  );
  fc.assert(property, { numRuns: 4000, seed: 1 });
});

test('the verdict is the same when the evidence lies beyond the sample', async () => {
  const message = Message.from(mail(labelled('utf-8'), `\xa9 ${'x'.repeat(200_000)}${inUtf8('Grüße')}`));
  expect((await asString(message.getContentStream())) === message.getContent()).toBe(true);
});

test('a charset that the caller names is not doubted', async () => {
  const message = Message.from(mail('text/plain', 'K\xf6ln')).setCharsetOverride('utf-8');
  expect(message.getContent()).toBe('K\ufffdln');
  expect(Message.from(mail('text/plain', JAPAN)).setCharsetOverride('utf-8').getContent()).toBe(JAPAN);
  const converted = ReadableStream.from([latin1('K\xf6ln')]).pipeThrough(new CharsetStream('utf-8', 'utf-8'));
  expect(await asString(converted)).toBe('K\ufffdln');
});

test('mail that came as a string may hold ISO-2022-JP', () => {
  expect(Message.from(`A: b\r\n\r\n${JAPAN}`).getContent()).toBe('日本');
  expect(codes(Message.from('A: b\r\n\r\n日本'))).toEqual([]);
});

test('the DOS code pages can be written, and text in ISO-2022-KR is replaced in UTF-8', () => {
  expect(new Message().setTextPart('Łódź', 'cp852').getBinaryContent()).toEqual(latin1('\x9d\xa2d\xab'));
  expect(
    Message.from(mail(labelled('iso-2022-kr'), 'x'))
      .setContent('회의')
      .getCharset(),
  ).toBe('utf-8');
});

test('a registered codec may keep the bytes that it is given', () => {
  const kept = [];
  registerCharset('x-keeper', { decode: (bytes) => `${kept.push(bytes)}` });
  for (const word of ['one', 'two']) {
    Message.from(`Subject: =?x-keeper?Q?${word}?=`).getSubject();
    Message.from(mail(`${labelled('x-keeper')}\r\nContent-Transfer-Encoding: quoted-printable`, word)).getContent();
  }
  expect(kept.map(text)).toEqual(['one', 'one', 'two', 'two']);
});
