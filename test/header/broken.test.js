// Each kind of fault in fixtures/reports that concerns one header, in other shapes, beside valid text that is like it.
import { describe, expect, test } from 'vitest';
import { AddressGroupPart, Header, Message, ParameterPart } from 'wasmime';
import { codes, lines } from '../support/mail.js';

const MENDED = true;
const VALID = false;

/** Runs rows of a value, what it reads as, and whether that is a recovery. */
function table(name, read, rows) {
  test.each(rows)(`${name}: %s`, (value, wanted, isMended) => {
    const header = Header.from(name, value);
    expect([read(header), codes(header).length > 0]).toEqual([wanted, isMended]);
  });
}

describe('addresses', () => {
  const describePart = (part) =>
    part instanceof AddressGroupPart
      ? `${part.getName()}:{${part.getAddresses().map(describePart).join(' + ')}}`
      : `${part.getName()}|${part.getEmail()}`;
  const X500 = '/O=SHOP/OU=FIRST GROUP (AB12)/CN=RECIPIENTS/CN=ANN';

  table('To', (header) => header.getParts().map(describePart).join(' + '), [
    ['bo.(a) van.(b) lind @x.org, c.(x) d @x. (y) org', '|bo.van.lind@x.org + |c.d@x.org', VALID],
    ['Bo <bo.(night) lind @x.org>', 'Bo|bo.lind@x.org', VALID],
    [String.raw`\"Berg, Ann\" <a@x.org>`, '"Berg, Ann"|a@x.org', MENDED],
    [String.raw`Ann \"Bo\" Berg <a@x.org>`, 'Ann "Bo" Berg|a@x.org', MENDED],
    ['Deck: Galley: ed@x.org;;', 'Deck:{} + Galley:{|ed@x.org}', MENDED],
    ['Deck: di@x.org, Galley: Ed <ed@x.org>', 'Deck:{|di@x.org} + Galley:{Ed|ed@x.org}', MENDED],
    ['Re: Shop: Support <a@x.org>', 'Re: Shop: Support|a@x.org', MENDED],
    ["'ann@x.org', Bo <'bo@x.org'>", '|ann@x.org + Bo|bo@x.org', MENDED],
    ["o'neil@x.org, 'tis@x.org", "|o'neil@x.org + |'tis@x.org", VALID],
    ['Ann [SMTP:ann@x.org], Bo [bo@x.org]', 'Ann|ann@x.org + Bo|bo@x.org', MENDED],
    ['Crew <a@x.org; b@x.org c@x.org>', 'Crew|a@x.org + |b@x.org + |c@x.org', MENDED],
    ['<<ann@x.org>>', '|ann@x.org', MENDED],
    ['<ann@x.org> (Berg, Ann', '|ann@x.org', MENDED],
    ['ann@x.org (Sales, Bo <bo@x.org>', '|ann@x.org + Bo|bo@x.org', MENDED],
    [`${X500}, bo@x.org`, `|${X500} + |bo@x.org`, MENDED],
    [`Ann <"${X500}">`, `Ann|${X500}`, MENDED],
    ['Ann </o=Shop/ou=A (X)/cn=Berg, Ann>, bo@x.org', 'Ann|/o=Shop/ou=A (X)/cn=Berg, Ann + |bo@x.org', MENDED],
    ['/O=Shop/S=Berg/@gateway.org (X.400)', '|/O=Shop/S=Berg/@gateway.org', VALID],
  ]);

  test('a comment that is never closed is still a comment', () => {
    expect(Header.from('From: bo@x.org (Bo Lind').getComments()).toEqual(['Bo Lind']);
  });
});

describe('dates', () => {
  table('Date', (header) => header.getDateTime()?.toISOString().slice(0, 19) ?? null, [
    ['id 17 by mx3 5 Mar 2024 10:20:30 +0100', '2024-03-05T09:20:30', MENDED],
    ['by 10.1.2.3 id 12.3.2001; Tue Mar 5 10:20:30 2024', '2024-03-05T10:20:30', MENDED],
    [`${'by 10.0.0.12 '.repeat(60)}; Tue, 5 Mar 2024 10:20:30 -0800`, '2024-03-05T18:20:30', MENDED],
    ['Tue, 03 19 2024 10:20:30 +0100', '2024-03-19T09:20:30', MENDED],
    ['2024 03 05 10:20', '2024-03-05T10:20:00', MENDED],
    ['10:20 AM EST, Tuesday March 5, 2024', '2024-03-05T15:20:00', MENDED],
    ['05/Mar/2024:10:20:30 +0100', '2024-03-05T09:20:30', MENDED],
    ['2024/03/05 Tue PM 02:20:30 CDT', '2024-03-05T19:20:30', MENDED],
    ['2024년 3월 5일 화요일 오전 12:20', '2024-03-05T00:20:00', MENDED],
    ['2024-03-05T10:20-05:00', '2024-03-05T15:20:00', MENDED],
    ['5 Mar 2024 10:20:30 −0500', '2024-03-05T15:20:30', MENDED],
    ['Tue, 05 03 2024 10:20:30 +0100', null, MENDED],
    ['Tue, 5 Mar 10:20:30 +0100', null, MENDED],
    ['by 10.1.2.3 with SMTP id 12 Mar', null, MENDED],
    ['from 2001:db8::5 in May with id 7', null, MENDED],
    ['by mx7 (8.12.10) 8.12.10 10:20:30', null, MENDED],
    ['5 Mar 2024 06.03.2024', null, MENDED],
    ['Tue, 45 Mar 2024 10:20:30 +0100', null, MENDED],
    ['29 Feb 1900 10:20 +0000', null, MENDED],
    ['29 Feb 2000 10:20 +0000', '2000-02-29T10:20:00', VALID],
  ]);
});

describe('Received', () => {
  table('Received', (header) => [header.getFromName(), header.getFromHostname(), header.getFromAddress()], [
    ['from a (b.example.org [192.0.2.1:25]) by c', ['a', 'b.example.org', '192.0.2.1'], VALID],
    ['from a (192.0.2.1:1146) by c', ['a', null, '192.0.2.1'], VALID],
    ['from a ([IPv6:2001:db8::1]:25 b.example.org) by c', ['a', 'b.example.org', '2001:db8::1'], VALID],
    ['from a (b.example.org 192.0.2.1) by c', ['a', 'b.example.org', '192.0.2.1'], VALID],
    ['from a ([192.0.2.1] verified) by c', ['a', null, '192.0.2.1'], VALID],
    ['from a.example.org ([192.0.2.1]:25 helo=desk) by c', ['a.example.org', 'desk', '192.0.2.1'], VALID],
    ['from a.example.org (helo=desk [192.0.2.1]) by c', ['a.example.org', 'desk', '192.0.2.1'], VALID],
    ['from [192.0.2.1] (helo=[192.0.2.7]) by c', ['[192.0.2.1]', null, null], VALID],
    ['from desk ([192.0.2.1]) authenticated as bo by c', ['desk', null, '192.0.2.1'], VALID],
    ['from desk.example.org as user bo by c', ['desk.example.org', null, null], VALID],
  ]);

  table('Received', (header) => header.getDateTime()?.toISOString(), [
    ['by a; 5 Mar 2024 10:20:30 +0000; envelope-from a@b', '2024-03-05T10:20:30.000Z', MENDED],
  ]);
});

describe('parameters', () => {
  const describePart = (part) => (part instanceof ParameterPart ? `${part.getName()}=${part}` : `${part}`);

  table('Content-Type', (header) => header.getParts().map(describePart).join('; '), [
    ['a/b , charset="koi8-r",format=flowed,delsp=yes', 'a/b; charset=koi8-r; format=flowed; delsp=yes', MENDED],
    ['a/b,boundary=x,y=z', 'a/b; boundary=x,y=z', MENDED],
    ['a/b; name=Berg, Ann.pdf', 'a/b; name=Berg, Ann.pdf', MENDED],
    ["a/b; charset='utf-8'; name='a b;c.pdf'", 'a/b; charset=utf-8; name=a b;c.pdf', MENDED],
    [`a/b; boundary='x'; name='tis.pdf`, "a/b; boundary='x'; name='tis.pdf", VALID],
    ['a/b; name=a.p7m smime-type=x', 'a/b; name=a.p7m; smime-type=x', MENDED],
    ['a/b; name="a.p7m"smime-type=x', 'a/b; name=a.p7m; smime-type=x', MENDED],
    ['a/b; name="notes"\tx-mac-type="50"', 'a/b; name=notes; x-mac-type=50', MENDED],
    [String.raw`a/b; name="\\host\share\a.pdf"`, String.raw`a/b; name=\\host\share\a.pdf`, MENDED],
    [String.raw`a/b; name="..\scans\a.pdf"`, String.raw`a/b; name=..\scans\a.pdf`, MENDED],
    [String.raw`a/b; name="D:\(old)\#1.pdf"`, String.raw`a/b; name=D:\(old)\#1.pdf`, MENDED],
    [String.raw`a/b; name="C:\\scans\\a.pdf"`, String.raw`a/b; name=C:\scans\a.pdf`, VALID],
    [String.raw`a/b; name="my\ file \(1\).pdf"`, 'a/b; name=my file (1).pdf', VALID],
    ["a/b; name*0*=utf-8'sv'%C3; name*1*=UTF-8''%85r; name*2*=''.pdf", 'a/b; name=År.pdf', MENDED],
    [`a/b; name*0*=utf-8''a; name*1="utf-8''b"`, 'a/b; name=ab', MENDED],
    ["a/b; name*0*=utf-8''=?utf-8?B?w6Q; name*1*==?=.pdf", 'a/b; name=ä.pdf', MENDED],
    ["a/b; name*=utf-8''%3D%3Futf-8%3FQ%3Fa%3F%3D", 'a/b; name==?utf-8?Q?a?=', VALID],
    ['a/b; name*=; name="a.pdf"', 'a/b; name=a.pdf', MENDED],
  ]);

  test.each([
    ['a b', ''],
    ['a b', ' ; x=y'],
    ['a b=c', ''],
    ['a b=c', ' ; x=y'],
    ['----=_Part_1, id=2', ' ; x=y'],
  ])('the boundary %s in apostrophes, before %j, divides the parts', (boundary, rest) => {
    const type = `Content-Type: multipart/mixed; boundary='${boundary}'${rest}`;
    const mail = lines(type, '', `--${boundary}`, '', 'Hi', `--${boundary}--`);
    const message = Message.from(mail);
    expect([message.getTextContent(), codes(message)]).toEqual(['Hi', ['invalid-boundary']]);
  });
});

describe('encoded words', () => {
  table('Subject', (header) => header.getValue(), [
    ['=?iso-8859-1?b?-_-_?= ok', 'ûÿ¿ ok', MENDED],
    ['=?utf-8?Q?Gr=FC=DFe_aus_K=F6ln?=', 'Grüße aus Köln', MENDED],
    ['=?utf-8 ?Q?caf=C3=A9?=', 'café', MENDED],
    ['=?utf-8?Q?caf=C3=A9,_au_lait?', 'café, au lait', MENDED],
    ['=?utf-16?B?/v8AQQ==?= =?utf-16?B?/v8AQg==?=', 'AB', VALID],
    ['=?utf-7?Q?+AOQ?= =?utf-7?Q?b?=', 'äb', VALID],
    [`=?utf-8?Q?${'=C3=A9'.repeat(2000)}?=`, 'é'.repeat(2000), VALID],
  ]);
});

describe('the URLs of lists', () => {
  table('List-Unsubscribe', (header) => header.getValue(), [
    [
      '<mailto:a@x.org?subject=(x)>, <https://x.org/"q"(1> (web)',
      '<mailto:a@x.org?subject=(x)>, <https://x.org/"q"(1>',
      VALID,
    ],
    ['(see) https://x.org/a_(b)', 'https://x.org/a_(b)', VALID],
    ['NO (posting is closed)', 'NO', VALID],
  ]);
});
