import { expect, test } from 'vitest';
import { Header } from 'wasmime';
import { codes } from '../support/mail.js';

test.each([
  // RFC 2047 §8
  [
    '=?ISO-8859-1?B?SWYgeW91IGNhbiByZWFkIHRoaXMgeW8=?=\r\n =?ISO-8859-2?B?dSB1bmRlcnN0YW5kIHRoZSBleGFtcGxlLg==?=',
    'If you can read this you understand the example.',
  ],
  ['(=?ISO-8859-1?Q?a?=)', '(a)'],
  ['(=?ISO-8859-1?Q?a?= b)', '(a b)'],
  ['(=?ISO-8859-1?Q?a?= =?ISO-8859-1?Q?b?=)', '(ab)'],
  ['(=?ISO-8859-1?Q?a?=  =?ISO-8859-1?Q?b?=)', '(ab)'],
  ['(=?ISO-8859-1?Q?a?=\r\n    =?ISO-8859-1?Q?b?=)', '(ab)'],
  ['(=?ISO-8859-1?Q?a_b?=)', '(a b)'],
  ['(=?ISO-8859-1?Q?a?= =?ISO-8859-2?Q?_b?=)', '(a b)'],
  ['"Quoted" (and not a comment :(', '"Quoted" (and not a comment :('],
  ['Folded\r\n\ttwice\r\n over', 'Folded\ttwice over'],
  ['1+1=? Is it 2?=', '1+1=? Is it 2?='],
  ['=?utf-8?Q?=3D=3Futf-8=3FQ=3Fonce=3F=3D?=', '=?utf-8?Q?once?='],
])('a valid subject: %j', (value, wanted) => {
  const header = Header.from('Subject', value);
  expect([header.getValue(), codes(header)]).toEqual([wanted, []]);
});

test.each([
  ['=?utf-8?Q?caf=C3?= =?UTF-8?B?qQ==?=', 'café'],
  ['=?utf-8?Q?Is_it?=C3=A4?=', 'Is it?ä'],
  ['=?utf-8?Q?caf=C?= =?utf-8?Q?3=A9?=', 'café'],
  ['=?utf-8?B?w6Q?= =?utf-8?B?w7Y?=', 'äö'],
  ['=?utf-8?B?w6TDt?= =?utf-8?B?sO8?=', 'äöü'],
  ['=?utf-8?B?w6Q====?=', 'ä'],
  ['Re:=?utf-8?q?a?==?utf-8?q?b?=!', 'Re:ab!'],
  ['=?utf-8?Q?why? 1=?=', 'why? 1='],
  ['=?iso-8859-1?Q?ä_=F6?=', 'ä ö'],
  ['=?utf-8?Q?open =?utf-8?Q?closed?=', '=?utf-8?Q?open closed'],
  ['=?x-nonsense?Q?caf=E9?=', 'café'],
  ['=?utf-8?Q?=C3?= =?utf8?Q?=A9?=', 'é'],
  ['Re: =?utf-8?B?w6nDqcOp', 'Re: ééé'],
  ['=??Q?caf=C3=A9?=', 'café'],
])('a mended subject: %j', (value, wanted) => {
  const header = Header.from('Subject', value);
  expect(header.getValue()).toBe(wanted);
  expect(codes(header)).not.toEqual([]);
});

test('a generic value leaves out comments and quotation marks, and the decoded value does not', () => {
  const header = Header.from('X-Note: "a (b)" (c) =?utf-8?Q?d=C3=A9?=  e :(');
  expect(header.getValue()).toBe('a (b) dé  e :(');
  expect(header.getDecodedValue()).toBe('"a (b)" (c) dé  e :(');
  expect([header.getComments(), codes(header)]).toEqual([['c'], []]);
});

test.each([
  // RFC 5322 A.2 and A.6.3
  ['<1234@local.machine.example> <3456@example.net>', ['1234@local.machine.example', '3456@example.net'], false],
  ['<1234   @   local(blah)  .machine .example>', ['1234@local.machine.example'], false],
  ['Your message of "Tue, 5 Mar" from a@b <x@example.org>', ['x@example.org'], false],
  ['<a@x><b@x>,\r\n <c@x> (last)', ['a@x', 'b@x', 'c@x'], false],
  ['a@x b@x', ['a@x', 'b@x'], true],
  ['logo', ['logo'], true],
  ['<a@x> <b@', ['a@x', 'b@'], true],
  ['<long\r\n er@x>', ['longer@x'], true],
  ['<>', [], true],
  ['<logo (1).png>', ['logo (1).png'], false],
  ['=?us-ascii?Q?<a@x>?= =?us-ascii?Q?_<b@x>?=', ['a@x', 'b@x'], true],
])('identifiers: %j', (value, ids, isFaulty) => {
  const header = Header.from('References', value);
  expect([header.getIds(), header.getId(), codes(header).length > 0]).toEqual([ids, ids[0] ?? null, isFaulty]);
});
