import { expect, test } from 'vitest';
import { Header, ParameterPart } from 'wasmime';
import { codes } from '../support/mail.js';

const read = (header) =>
  header
    .getParts()
    .map((part) => (part instanceof ParameterPart ? `${part.getName()}=${part.getValue()}` : part.getValue()));

test.each([
  // RFC 2045 §5.1
  ['text/plain; charset=us-ascii (Plain text)', ['text/plain', 'charset=us-ascii']],
  ['text/plain; charset="us-ascii"', ['text/plain', 'charset=us-ascii']],
  // RFC 2231 §3, §4 and §4.1
  [
    'message/external-body; access-type=URL;\r\n URL*0="ftp://";\r\n URL*1="cs.utk.edu/pub/moore/bulk-mailer/bulk-mailer.tar"',
    ['message/external-body', 'access-type=URL', 'URL=ftp://cs.utk.edu/pub/moore/bulk-mailer/bulk-mailer.tar'],
  ],
  [
    "application/x-stuff;\r\n title*=us-ascii'en-us'This%20is%20%2A%2A%2Afun%2A%2A%2A",
    ['application/x-stuff', 'title=This is ***fun***'],
  ],
  [
    `application/x-stuff;\r\n title*0*=us-ascii'en'This%20is%20even%20more%20;\r\n title*1*=%2A%2A%2Afun%2A%2A%2A%20;\r\n title*2="isn't it!"`,
    ['application/x-stuff', "title=This is even more ***fun*** isn't it!"],
  ],
  ['a/b; n*10=k; n*2=c; n*1=b; n*0=a; n*3=d; n*4=e; n*5=f; n*6=g; n*7=h; n*8=i; n*9=j', ['a/b', 'n=abcdefghijk']],
  ['a/b; name="plain"; name*=utf-8\'\'f%C3%A4ncy', ['a/b', 'name=fäncy']],
  ["a/b; name*0*=shift_jis''%93%FA%96; name*1={", ['a/b', 'name=日本']],
  ["a/b; name*=''100%25%3D", ['a/b', 'name=100%=']],
  ['a/b (x) ; (y) n (z) = (w) "a;b \\"c\\"" (v);', ['a/b', 'n=a;b "c"']],
  ['a/b; boundary="=?utf-8?Q?x?="; __proto__=1; empty=""', ['a/b', 'boundary==?utf-8?Q?x?=', '__proto__=1', 'empty=']],
])('valid: %j', (value, wanted) => {
  const header = Header.from('Content-Type', value);
  expect(read(header)).toEqual(wanted);
  expect(codes(header)).toEqual([]);
});

test.each([
  ['text/plain charset=utf-8', ['text/plain', 'charset=utf-8']],
  ['text/plain; charset=utf-8 format=flowed', ['text/plain', 'charset=utf-8', 'format=flowed']],
  ['text/plain; charset="utf-8", format=flowed', ['text/plain', 'charset=utf-8', 'format=flowed']],
  ['text/plain; charset="utf-8', ['text/plain', 'charset=utf-8']],
  ['text/plain; flowed; charset=a; charset=b', ['text/plain', 'flowed=', 'charset=a', 'charset=b']],
  ['a/b; name=Report (2) x=y.pdf; size=3', ['a/b', 'name=Report (2) x=y.pdf', 'size=3']],
  ['a/b; name=a;b.pdf', ['a/b', 'name=a;b.pdf']],
  ['a/b; name="The "big" one.pdf"', ['a/b', 'name=The "big" one.pdf']],
  ['a/b; name="report".pdf', ['a/b', 'name=report.pdf']],
  ['a/b; name==?utf-8?B?w6Q=?=.pdf', ['a/b', 'name=ä.pdf']],
  ['a/b; name="=?utf-8?Q?a?=\r\n =?utf-8?Q?b?="', ['a/b', 'name=ab']],
  ['a/b; name*=f%C3%A4.pdf', ['a/b', 'name=fä.pdf']],
  ['a/b; boundary=b, charset=x', ['a/b', 'boundary=b', 'charset=x']],
  ['a/b; name*="=?utf-8?B?w6kucGRm?="', ['a/b', 'name=é.pdf']],
  ["a/b; name*=utf-8''a.pdf; name*0=a; name*1=.pdf", ['a/b', 'name=a.pdf']],
  ['=?utf-8?Q?a/b=3B_name=3D=22=C3=A9=22?=', ['a/b', 'name=é']],
  ['a/b; name*1=a; name*3=b', ['a/b', 'name=ab']],
  ["a/b; name*=bogus''f%E4", ['a/b', 'name=fä']],
])('mended: %j', (value, wanted) => {
  const header = Header.from('Content-Type', value);
  expect(read(header)).toEqual(wanted);
  expect(codes(header)).not.toEqual([]);
});

test.each([
  ['Autocrypt: addr=a@example.org; keydata=QUJD\r\n REU=', ['addr=a@example.org', 'keydata=QUJD REU=']],
  ['DKIM-Signature: v=1; h=from:to; bh=QQ==; b=QUJD\r\n\tQQ==', ['v=1', 'h=from:to', 'bh=QQ==', 'b=QUJD\tQQ==']],
  ['Received-SPF: pass (example.org: allowed) client-ip=192.0.2.1;', ['pass', 'client-ip=192.0.2.1']],
  [
    'Authentication-Results: mx.example.org; dkim=pass (2048-bit key) header.d=example.com; dkim=fail',
    ['mx.example.org', 'dkim=pass', 'header.d=example.com', 'dkim=fail'],
  ],
])('tag lists: %j', (line, wanted) => {
  const header = Header.from(line);
  expect(read(header)).toEqual(wanted);
  expect(header.getValue()).toBe(wanted[0].replace(/^\w+=/, ''));
  expect(codes(header)).toEqual([]);
});

test('the getters', () => {
  const header = Header.from("Content-Disposition: attachment; Size=3; size=4; filename*=UTF-8'de'M%C3%A4rz");
  expect([header.hasParameter('SIZE'), header.hasParameter('constructor')]).toEqual([true, false]);
  expect([header.getValueFor('size'), header.getValueFor('x'), header.getValueFor('x', 'y')]).toEqual(['3', null, 'y']);
  const [, size, , filename] = header.getParts();
  expect([filename.getCharset(), filename.getLanguage(), size.getCharset(), size.getLanguage()]).toEqual([
    'utf-8',
    'de',
    null,
    null,
  ]);
});

test.each([
  [`filename*0*="utf-8''a"; filename*1="utf-8''b"`, 'ab', ['invalid-parameter']],
  [`filename*0*=utf-8''a; filename*1="latin1''b"`, "alatin1''b", []],
  [`filename*0*=''a; filename*1="''b"`, "a''b", []],
])('a section with no star loses only a repeat of the charset: %s', (parameters, wanted, errors) => {
  const header = Header.from('Content-Disposition', `attachment; ${parameters}`);
  expect([header.getValueFor('filename'), codes(header)]).toEqual([wanted, errors]);
});
