// `setHeader` writes a valid field, or refuses.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Header, Message } from 'wasmime';
import { codes, text } from '../support/mail.js';

const written = (...args) => text(new Message().setHeader(...args).toBytes()).split('\r\nMIME-Version')[0];
const read = Header.from('To: "Lind, Bo" <bo@example.org>, Crew: Zoë <zoe@example.org>, cy@example.org;');

test.each([
  ['Date', '2024-03-05T10:20:00.000Z', 'Tue, 05 Mar 2024 10:20:00 +0000'],
  ['Resent-Date', '2024-03-05T23:20:00-03:30', 'Tue, 05 Mar 2024 23:20:00 -0330'],
  ['Expires', '2024-03-05', 'Tue, 05 Mar 2024 00:00:00 +0000'],
  ['Date', '5 Mar 24 10:20 EST', 'Tue, 05 Mar 2024 10:20:00 -0500'],
  ['Date', 'Mon, 5 Mar 2024 10:20:00 +0100', 'Tue, 05 Mar 2024 10:20:00 +0100'],
  ['Date', 'Tue, 5 Mar 2024 10:20:00 +0100 (CET)', 'Tue, 5 Mar 2024 10:20:00 +0100 (CET)'],
  ['To', { email: ' ann@example.org\t' }, 'ann@example.org'],
  ['To', [{ email: 'a..b@example.org' }, 'c.@example.org'], '"a..b"@example.org, "c."@example.org'],
  ['To', read.getAddresses()[0], '"Lind, Bo" <bo@example.org>'],
  ['Cc', read.getGroups(), 'Crew: =?utf-8?B?Wm/Dqw==?= <zoe@example.org>, cy@example.org;'],
  ['Return-Path', 'Ann <ann@example.org>', '<ann@example.org>'],
  ['Errors-To', 'Berg, Ann <ann@example.org>', '"Berg, Ann" <ann@example.org>'],
  ['X-Original-From', 'Zoë <zoe@bücher.example>', '=?utf-8?B?Wm/Dqw==?= <zoe@xn--bcher-kva.example>'],
  ['X-Note', 'für ann@example.org', '=?utf-8?B?ZsO8cg==?= ann@example.org'],
  ['Message-ID', 'abc@example.org', '<abc@example.org>'],
  ['Message-ID', 'abc', '<abc>'],
  ['In-Reply-To', 'abc', '<abc>'],
  ['Content-Location', 'images/logo.png', 'images/logo.png'],
  ['Keywords', ['tide tables', 'ferry'], 'tide tables, ferry'],
  [
    'List-Unsubscribe',
    ['mailto:u@example.org', '<https://a.example/(1)>'],
    '<mailto:u@example.org>, <https://a.example/(1)>',
  ],
  ['List-Help', 'https://a.example/a,b, mailto:h@a.example', '<https://a.example/a,b>, <mailto:h@a.example>'],
  ['List-Archive', 'https://bücher.example/ä b', '<https://xn--bcher-kva.example/%C3%A4%20b>'],
  ['List-Help', '<mailto:h@a.example> (Help), <ftp://a.example>', '<mailto:h@a.example> (Help), <ftp://a.example>'],
  ['List-Post', 'NO (announcements only)', 'NO (announcements only)'],
])('%s: %j', (name, value, wanted) => {
  expect(written(name, value)).toBe(`${name}: ${wanted}`);
});

test.each([
  ['Date', 'soon', RangeError],
  ['Date', '2024-02-30', RangeError],
  ['Date', 1709634000000, TypeError],
  ['To', new Date(), TypeError],
  ['To', 'root', TypeError],
  ['To', '<>', TypeError],
  ['To', { email: 'two words' }, TypeError],
  ['To', { email: 'a@example..org' }, TypeError],
  ['To', { email: 'a@b＠c.example' }, TypeError],
  ['Sender', ['a@example.org', 'b@example.org'], TypeError],
  ['Mail-Followup-To', 'the whole list', TypeError],
  ['Message-ID', '<a@x> <b@x>', TypeError],
  ['List-Unsubscribe', 'write to us', TypeError],
  ['List-Unsubscribe', `https://example.org/${'a'.repeat(1000)}`, RangeError],
  ['List-Archive', 'https://bü cher.example/', /to be a valid URL/],
  ['Content-Location', `https://example.org/${'a'.repeat(1000)}`, RangeError],
  ['Content-Transfer-Encoding', 'foo', TypeError],
  ['Content-Transfer-Encoding', 'x-bäse64', TypeError],
  ['Content-Transfer-Encoding', 'x-a b', TypeError],
  ['Content-Type', 'text', TypeError],
])('%s: %j is refused', (name, value, error) => {
  expect(() => written(name, value)).toThrow(error);
});

test.each([
  ['Cc', []],
  ['Cc', ''],
  ['References', []],
  ['List-Help', []],
  ['Keywords', []],
])('%s: %j removes the header', (name, value) => {
  expect(Message.from(`${name}: <a@b>\r\nX: y\r\n\r\n`).setHeader(name, value).toString()).toBe('X: y\r\n\r\n');
});

test.each([
  ['Base64', 'Base64'],
  ['X-Zip', 'X-Zip'],
  ['uuencode', 'x-uuencode'],
])('the transfer encoding %s is written as %s', (name, wanted) => {
  const message = new Message().setHeader('Content-Transfer-Encoding', name);
  expect(message.getHeaderValue('Content-Transfer-Encoding')).toBe(wanted);
});

test('a name that needs sections is also written as encoded words, for Outlook', () => {
  expect(written('Content-Type', 'image/png', { name: 'ä.png' })).toBe(
    `Content-Type: image/png; name="=?utf-8?B?w6QucG5n?=";\r\n name*=utf-8''%C3%A4.png`,
  );
  const name = `${'長い名前'.repeat(12)}.png`;
  const line = written('Content-Type', 'image/png', { name });
  expect([Header.from(line).getValueFor('name'), codes(Header.from(line))]).toEqual([name, []]);
  expect(Header.from(line.replace(/;\s+name\*[\s\S]*/, '')).getValueFor('name')).toBe(name);
});

test('no line with an encoded word is longer than 76 characters', () => {
  const words = fc.array(fc.constantFrom('a', 'Re:', 'hello', 'é', '日本語のテキスト', 'a,b'), {
    maxLength: 40,
    size: 'max',
  });
  const property = fc.property(words, (list) => {
    const name = list.join(' ');
    const lines = [
      written('Subject', name),
      written('To', [{ name, email: 'a@example.org' }, 'b@example.org']),
      written('Content-Type', 'a/b', { name, x: 1 }),
    ];
    expect(lines.join('\r\n')).not.toMatch(/^(?=.*=\?).{77}/m);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
