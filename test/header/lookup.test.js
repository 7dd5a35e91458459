import { expect, test } from 'vitest';
import * as wasmime from 'wasmime';
import { countingSource, latin1, leaf, lines, multipart } from '../support/mail.js';

const { AddressHeader, GenericHeader, Header, HeaderConsts, Message, SubjectHeader } = wasmime;

test.each(
  Object.entries({
    SubjectHeader: 'Subject',
    AddressHeader:
      'From To Cc Bcc Sender Reply-To Resent-From Resent-To Resent-Cc Resent-Bcc Resent-Sender Return-Path Delivered-To',
    DateHeader: 'Date Resent-Date Delivery-Date Expires Expiry-Date Reply-By',
    IdHeader: 'Message-ID Resent-Message-ID Content-ID In-Reply-To References',
    ParameterHeader: 'Content-Type Content-Disposition Received-SPF Authentication-Results DKIM-Signature Autocrypt',
    ReceivedHeader: 'Received',
    GenericHeader: 'X-Anything __proto__ constructor',
  }),
)('%s is for %s', (className, names) => {
  for (const name of names.split(' ')) {
    expect(Header.from(name, 'x').constructor).toBe(wasmime[className]);
    expect(Message.from(`${name.toUpperCase()}: x`).getHeader(name).constructor).toBe(wasmime[className]);
  }
});

test('a subclass forces its class, and users can subclass', () => {
  class Shouting extends GenericHeader {
    getValue() {
      return super.getValue().toUpperCase();
    }
  }
  const message = Message.from('X-Boss: Ann <ann@example.org>\r\nX-Boss: bo\r\n\r\n');
  expect(AddressHeader.from('X-Boss: a@example.org').getEmail()).toBe('a@example.org');
  expect(SubjectHeader.from('To', '(x)').getValue()).toBe('(x)');
  expect(message.getHeaderAs('x-boss', AddressHeader).getPersonName()).toBe('Ann');
  expect(message.getHeaderAs('x-boss', Shouting, 1).getValue()).toBe('BO');
  expect(message.getHeaderAs('x-none', Shouting)).toBeNull();
  expect(() => message.getHeaderAs('x-boss', Date)).toThrow(TypeError);
  expect(() => Header.from('no colon')).toThrow(TypeError);
});

test('names match in any case, and failing that by letters and digits', () => {
  const message = Message.from(lines('X_Tag: loose', 'x-tag : exact', 'X-TAG: again', 'Message-ID: <a@b>', '', ''));
  expect(message.getAllHeadersByName('X-Tag').map((header) => header.getValue())).toEqual(['exact', 'again']);
  expect(message.getAllHeadersByName('xtag')).toHaveLength(3);
  expect([message.getHeader('x-tag', 1).getName(), message.getHeader('x-tag', 2)]).toEqual(['X-TAG', null]);
  expect(message.getHeader('messageid')).toBe(message.getHeader(HeaderConsts.MESSAGE_ID));
  expect([message.getHeaderValue('none'), message.getHeaderValue('none', 'x')]).toEqual([null, 'x']);
});

test('a loose match never decides the structure', () => {
  expect(Message.from('Content_Type: text/html\r\n\r\nx').getContentType()).toBe('text/plain');
});

test('raw values keep their folds', () => {
  const message = Message.from('A:  one\r\n two \r\nB:\r\nX-Opts: a; b=c\r\n\r\n');
  expect(message.getRawHeaders()).toEqual([
    ['A', 'one\r\n two'],
    ['B', ''],
    ['X-Opts', 'a; b=c'],
  ]);
  expect([...message.getRawHeaderIterator()]).toEqual(message.getRawHeaders());
  expect(`${message.getHeader('a')}`).toBe('A: one\r\n two');
  expect([message.getHeaderParameter('X-Opts', 'b'), message.getHeaderParameter('A', 'b', 'none')]).toEqual([
    'c',
    'none',
  ]);
});

test.each([
  ['UTF-8 if valid', 'Subject: \xc3\xa9\r\nContent-Type: text/plain; charset=koi8-r', {}, 'é'],
  ["else the message's charset", 'Subject: \xc4\xc1\r\nContent-Type: text/plain; charset=koi8-r', {}, 'да'],
  ['else the fallback', 'Subject: \x80\r\nContent-Type: text/plain; charset=utf-8', {}, '€'],
  ['which is an option', 'Subject: \xe4\xe0', { fallbackCharset: 'cp1251' }, 'да'],
  ['or ISO-2022-JP', 'Subject: \x1b$BF|K\\\x1b(B\r\nContent-Type: text/plain; charset=iso-2022-jp', {}, '日本'],
])('raw header text is %s', (_, mail, options, subject) => {
  expect(Message.from(latin1(mail), options).getSubject()).toBe(subject);
});

test('a raw 8-bit subject looks no further for a charset than the first leaf', () => {
  const parts = [leaf('a/b', 'x'.repeat(1e6)), leaf('text/plain; charset=koi8-r', '')];
  const source = countingSource(latin1(`Subject: \xe4\r\n${multipart('mixed', 'b', ...parts)}`));
  expect(Message.from(source).getSubject()).toBe('ä');
  expect(source.bytesRead).toBeLessThan(20_000);
});
