import { expect, test } from 'vitest';
import { Header, ReceivedDomainPart } from 'wasmime';
import { codes } from '../support/mail.js';

const parse = (value) => Header.from('Received', value);

test.each([
  ['from a.example (b.example [192.0.2.1])', ['a.example', 'b.example', '192.0.2.1']],
  ['from a.example (b.example[192.0.2.1] (may be forged))', ['a.example', 'b.example', '192.0.2.1']],
  ['from a (user@b [192.0.2.1])', ['a', 'b', '192.0.2.1']],
  ['from [192.0.2.9] (helo=a.example)', ['[192.0.2.9]', null, null]],
  ['from a.example ([192.0.2.1]:2525 helo=[192.0.2.7])', ['a.example', null, '192.0.2.1']],
  ['from [192.0.2.9] (port=555 helo=pc.lan)', ['[192.0.2.9]', 'pc.lan', null]],
  ['from [192.0.2.9] (helo=pc ident=ann)', ['[192.0.2.9]', 'pc', null]],
  ['from [192.0.2.9] (port=555 helo=[192.0.2.7])', ['[192.0.2.9]', null, null]],
  ['from a.example (192.0.2.1)', ['a.example', null, '192.0.2.1']],
  ['from a.example (192.0.2.1 [192.0.2.1])', ['a.example', null, '192.0.2.1']],
  ['from a.example (b.example [b.example])', ['a.example', 'b.example', null]],
  ['from a.example (b.example [IPv6:2001:db8::1])', ['a.example', 'b.example', '2001:db8::1']],
  ['from a.example (2001:db8::1)', ['a.example', null, '2001:db8::1']],
  ['from unknown (HELO [192.0.2.7]) (192.0.2.1)', ['unknown', null, '192.0.2.1']],
  ['from a [192.0.2.1]', ['a', null, '192.0.2.1']],
  ['from a (Postfix)', ['a', null, null]],
  ['from a (8.11.6/8.11.6)', ['a', null, null]],
  ['(from ann@localhost) id 1', [null, null, null]],
])('%s', (value, wanted) => {
  const from = parse(value);
  expect([from.getFromName(), from.getFromHostname(), from.getFromAddress()]).toEqual(wanted);
  const by = parse(value.replace('from', 'BY'));
  expect([by.getByName(), by.getByHostname(), by.getByAddress()]).toEqual(wanted);
});

test('the trace of RFC 5322 A.4', () => {
  const header = parse(
    'from x.y.test\r\n   by example.net\r\n   via TCP\r\n   with ESMTP\r\n   id ABC12345\r\n   for <mary@example.net>;  21 Nov 1997 10:05:43 -0600',
  );
  expect(['from', 'by', 'via', 'with', 'id', 'for'].map((name) => header.getValueFor(name))).toEqual([
    'x.y.test',
    'example.net',
    'TCP',
    'ESMTP',
    'ABC12345',
    'mary@example.net',
  ]);
  expect(header.getDateTime().toISOString()).toBe('1997-11-21T16:05:43.000Z');
  expect(header.getParts()[0]).toBeInstanceOf(ReceivedDomainPart);
  expect(codes(header)).toEqual([]);
});

test('the date follows the last semicolon outside comments', () => {
  expect(parse('by a (x; y); id 1; 1 Jan 2024 00:00 +0000 (z; w)').getDateTime().getUTCFullYear()).toBe(2024);
  expect(parse('by a with SMTP').getDateTime()).toBeNull();
});

test.each(['Tue, 05 Mar 2024 10:20:31.123 +0000 (UTC)', '2024-03-05 10:20:31.123 +0000 UTC m=+12.3'])(
  'a date with no semicolon before it: %s',
  (date) => {
    const header = parse(`by a with HTTP id abc ${date}`);
    expect([header.getValueFor('id'), header.getDateTime().toISOString()]).toEqual(['abc', '2024-03-05T10:20:31.000Z']);
  },
);
