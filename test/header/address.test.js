import { describe, expect, test } from 'vitest';
import { AddressGroupPart, AddressHeader, Header } from 'wasmime';
import { codes } from '../support/mail.js';

const parse = (value) => Header.from('To', value);
const describePart = (part) =>
  part instanceof AddressGroupPart
    ? `${part.getName()}:{${part.getAddresses().map(describePart).join(' + ')}}`
    : `${part.getName()}|${part.getEmail()}`;
const read = (value) => parse(value).getParts().map(describePart).join(' + ');

describe('valid lists', () => {
  test.each([
    // RFC 5322 A.1 to A.6
    ['John Doe <jdoe@machine.example>', 'John Doe|jdoe@machine.example'],
    ['"Joe Q. Public" <john.q.public@example.com>', 'Joe Q. Public|john.q.public@example.com'],
    [
      'Mary Smith <mary@x.test>, jdoe@example.org, Who? <one@y.test>',
      'Mary Smith|mary@x.test + |jdoe@example.org + Who?|one@y.test',
    ],
    [
      '<boss@nil.test>, "Giant; \\"Big\\" Box" <sysservices@example.net>',
      '|boss@nil.test + Giant; "Big" Box|sysservices@example.net',
    ],
    [
      'A Group:Ed Jones <c@a.test>,joe@where.test,John <jdoe@one.test>;',
      'A Group:{Ed Jones|c@a.test + |joe@where.test + John|jdoe@one.test}',
    ],
    ['Undisclosed recipients:;', 'Undisclosed recipients:{}'],
    ['"Mary Smith: Personal Account" <smith@home.example>', 'Mary Smith: Personal Account|smith@home.example'],
    ['Pete(A nice \\) chap) <pete(his account)@silly.test(his host)>', 'Pete|pete@silly.test'],
    [
      "A Group(Some people)\r\n     :Chris Jones <c@(Chris's host.)public.example>,\r\n  joe@example.org,\r\n  John <jdoe@one.test> (my dear friend); (the end of the group)",
      'A Group:{Chris Jones|c@public.example + |joe@example.org + John|jdoe@one.test}',
    ],
    ['(Empty list)(start)Hidden recipients  :(nobody(that I know))  ;', 'Hidden recipients:{}'],
    ['Joe Q. Public <john.q.public@example.com>', 'Joe Q. Public|john.q.public@example.com'],
    [
      'Mary Smith <@node.test:mary@example.net>, , jdoe@test  . example',
      'Mary Smith|mary@example.net + |jdoe@test.example',
    ],
    ['John Doe <jdoe@machine(comment).  example>', 'John Doe|jdoe@machine.example'],
    ['john.(middle)doe@example.org, ann@example. org', '|john.doe@example.org + |ann@example.org'],
    // RFC 2047 §8
    ['=?US-ASCII?Q?Keith_Moore?= <moore@cs.utk.edu>', 'Keith Moore|moore@cs.utk.edu'],
    ['=?ISO-8859-1?Q?Keld_J=F8rn_Simonsen?= <keld@dkuug.dk>', 'Keld Jørn Simonsen|keld@dkuug.dk'],
    ['=?ISO-8859-1?Q?Andr=E9?= Pirard <PIRARD@vm1.ulg.ac.be>', 'André Pirard|PIRARD@vm1.ulg.ac.be'],
    // RFC 2231 §5
    ['=?US-ASCII*EN?Q?Keith_Moore?= <moore@cs.utk.edu>', 'Keith Moore|moore@cs.utk.edu'],
    ['<@a.test,@b.test:c@d.test>', '|c@d.test'],
    ['ann@example.org (Ann Berg)', '|ann@example.org'],
    [
      '"ann berg"@example.org, <"a,b"@example.org>, "plain"@example.org',
      '|"ann berg"@example.org + |"a,b"@example.org + |plain@example.org',
    ],
    ['ann@[IPv6:2001:db8::1], Bo <bo@[192.0.2.1]>', '|ann@[IPv6:2001:db8::1] + Bo|bo@[192.0.2.1]'],
    ['用户 <用户@例子.example>', '用户|用户@例子.example'],
    ['"evil@bank.example" <real@example.org>', 'evil@bank.example|real@example.org'],
    ['', ''],
  ])('%j', (value, wanted) => {
    expect(read(value)).toBe(wanted);
    expect(codes(parse(value))).toEqual([]);
  });
});

describe('what senders really write', () => {
  test.each([
    ['Berg, Ann <ann@example.org>, bo@example.org', 'Berg, Ann|ann@example.org + |bo@example.org'],
    ['a@example.org; b@example.org;', '|a@example.org + |b@example.org'],
    ['a@example.org b@example.org', '|a@example.org + |b@example.org'],
    ['A <a@example.org> B <b@example.org>', 'A|a@example.org + B|b@example.org'],
    ['Ann Berg ann@example.org', 'Ann Berg|ann@example.org'],
    ['<ann@example.org> Ann Berg', 'Ann Berg|ann@example.org'],
    ['Ann @ Home <ann@example.org>', 'Ann @ Home|ann@example.org'],
    ['Shop: Support <help@example.org>', 'Shop: Support|help@example.org'],
    ['Ann <Sales> <ann@example.org>', 'Ann <Sales>|ann@example.org'],
    ['Crew: a@example.org, b@example.org', 'Crew:{|a@example.org + |b@example.org}'],
    ['Ann <ann@example.org, Bo <bo@example.org>', 'Ann|ann@example.org + Bo|bo@example.org'],
    ['Ann <ann@example.org', 'Ann|ann@example.org'],
    ['Ann ann@example.org>', 'Ann|ann@example.org'],
    ['"Ann Berg <ann@example.org>', 'Ann Berg|ann@example.org'],
    ['Ann :-( <ann@example.org>', 'Ann :-(|ann@example.org'],
    ['Ann (sales <ann@example.org>', 'Ann (sales|ann@example.org'],
    ['<mailto:ann@example.org>', '|ann@example.org'],
    ['"ann@example.org"', '|ann@example.org'],
    ['Ann [mailto:ann@example.org]', 'Ann|ann@example.org'],
    ['a@example.org. b@example.org', '|a@example.org. + |b@example.org'],
    ['Acme Inc. info@example.org', 'Acme Inc.|info@example.org'],
    ['=?utf-8?Q?a?==?utf-8?Q?(b)?= <j@example.org>', 'a(b)|j@example.org'],
    ['root', '|root'],
    ['Mail Delivery System', 'Mail Delivery System|'],
    ['"=?utf-8?Q?Zo=C3=AB?=" <zoe@example.org>', 'Zoë|zoe@example.org'],
    ['=?utf-8?Q?Berg, Zo=C3=AB (Sales)?= <zoe@example.org>', 'Berg, Zoë (Sales)|zoe@example.org'],
    ['=?utf-8?Q?boss@bank.example?=', 'boss@bank.example|'],
  ])('%j', (value, wanted) => {
    expect(read(value)).toBe(wanted);
    expect(codes(parse(value))).not.toEqual([]);
  });
});

test('the getters see the members of groups', () => {
  const header = parse('Crew: Ann <Ann@example.org>, bo@example.org;, cy@example.org');
  expect(header).toBeInstanceOf(AddressHeader);
  expect(header.getAddresses().map(String)).toEqual(['Ann@example.org', 'bo@example.org', 'cy@example.org']);
  expect([header.getValue(), header.getEmail(), header.getPersonName()]).toEqual([
    'Ann@example.org',
    'Ann@example.org',
    'Ann',
  ]);
  expect([header.hasAddress('ann@EXAMPLE.org'), header.hasAddress('di@example.org')]).toEqual([true, false]);
  const [group] = header.getGroups();
  expect([group.getAddress(1).getEmail(), group.getAddress(2)]).toEqual(['bo@example.org', null]);
  expect([parse('').getEmail(), parse('').getPersonName()]).toEqual([null, null]);
});

test('comments belong to the mailbox that they are in or beside', () => {
  const header = parse('(first (nested)) a@example.org (=?utf-8?Q?Zo=C3=AB?=), b@example.org');
  expect(header.getComments()).toEqual(['first (nested)', 'Zoë']);
  expect(header.getAllParts().map(String)).toEqual(['first (nested)', 'a@example.org', 'Zoë', 'b@example.org']);
  expect(header.getAddresses().map((address) => address.getComments().length)).toEqual([2, 0]);
});

test('a name of millions of words does not exhaust the stack of a pattern', () => {
  expect(parse(`${'a '.repeat(4e6)}<a@example.org>`).getEmail()).toBe('a@example.org');
});

test.each([
  ['CN=Ann Berg/OU=X/O=Shop@Shop, b@x.org', '|CN=Ann Berg/OU=X/O=Shop@Shop + |b@x.org'],
  ['CN=Ann Berg/O=Big Shop@Shop', '|CN=Ann Berg/O=Big Shop@Shop'],
  ['CN=Ann Berg/O=Shop@x.org', '|CN=Ann Berg/O=Shop@x.org'],
  ['Ann Berg/Sales/Shop@Shop', '|Ann Berg/Sales/Shop@Shop'],
  ['Ann <CN=Ann Berg/O=Shop@Shop>', 'Ann|CN=Ann Berg/O=Shop@Shop'],
  ['CN=Ann Berg/O=Shop a@x.org', 'CN=Ann Berg/O=Shop|a@x.org'],
  ['Ann <a@x.org<mailto:a@x.org>>, b@x.org', 'Ann|a@x.org + |b@x.org'],
  ['Ann <a@x.org <MAILTO:A@x.org> >', 'Ann|a@x.org'],
  ['Ann <a@x.org<mailto:b@x.org>>', 'Ann|a@x.org + |b@x.org'],
])('names from Notes and links from Outlook: %s', (value, wanted) => {
  expect(read(value)).toBe(wanted);
  expect(codes(parse(value))).not.toEqual([]);
});
