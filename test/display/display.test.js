import { expect, test } from 'vitest';
import { getDisplayParts, Message, safeFilename, unflow } from 'wasmime';
import { leaf, multipart, utf8 } from '../support/mail.js';
import { uuencode } from '../support/reference.js';

const sorted = (mail) =>
  Object.values(getDisplayParts(Message.from(mail))).map((parts) =>
    parts.map((part) => part.getContent().trim()).join(''),
  );
const inline = (type, name) => leaf(type, name, 'Content-Disposition: inline');

test('the structure of RFC 8621 §4.1.4', () => {
  const plainView = multipart(
    'mixed',
    '4',
    inline('text/plain', 'B'),
    inline('image/jpeg', 'C'),
    inline('text/plain', 'D'),
  );
  const htmlView = multipart('related', '5', leaf('text/html', 'E'), leaf('image/jpeg', 'F'));
  const files = [
    leaf('image/jpeg', 'G', 'Content-Disposition: attachment'),
    leaf('application/x-excel', 'H'),
    leaf('message/rfc822', 'J'),
  ];
  const middle = multipart('mixed', '2', multipart('alternative', '3', plainView, htmlView), ...files);
  expect(sorted(multipart('mixed', '1', inline('text/plain', 'A'), middle, inline('text/plain', 'K')))).toEqual([
    'ABCDK',
    'AEK',
    'CFGHJ',
  ]);
});

test.each([
  ['html alone', multipart('alternative', 'b', leaf('text/html', 'H')), ['H', 'H', '']],
  ['text alone', multipart('alternative', 'b', leaf('text/plain', 'T'), leaf('text/calendar', 'C')), ['T', 'T', 'C']],
  ['named text', multipart('mixed', 'b', leaf('text/plain', 'T'), leaf('text/plain; name=n', 'N')), ['T', 'T', 'N']],
  ['a uuencoded file', `A: b\r\n\r\nT\r\n${uuencode('U')}`, ['T', 'T', 'U']],
  ['a multipart with no parts', leaf('multipart/mixed; boundary=b', 'T'), ['T', 'T', '']],
])('%s', (_, mail, wanted) => {
  expect(sorted(mail)).toEqual(wanted);
});

const resource = (type, content, id) => leaf(type, content, `Content-ID: <${id}>`);
const bothForms = multipart('alternative', 'a', leaf('text/plain', 'T'), leaf('text/html', 'H'));

test.each([
  ['html after its image', '', [resource('image/png', 'I', 'i'), leaf('text/html', 'H')], ['H', 'H', 'I']],
  ['named html after a sheet', '', [leaf('text/css', 'C'), leaf('text/html; name=h', 'H')], ['H', 'H', 'C']],
  ['an alternative after its image', '', [resource('image/png', 'I', 'i'), bothForms], ['T', 'H', 'I']],
  [
    'the part that start names',
    '; start="<B>"',
    [leaf('text/html', 'A'), resource('text/html', 'B', 'b')],
    ['B', 'B', 'A'],
  ],
  [
    'the first body if start names none',
    '; start=x',
    [leaf('text/html', 'A'), leaf('text/html', 'B')],
    ['A', 'A', 'B'],
  ],
  ['the first image if there is no body', '', [leaf('image/png', 'A'), leaf('image/png', 'B')], ['A', 'A', 'B']],
])('the root of a related multipart is %s', (_, parameters, parts, wanted) => {
  expect(sorted(multipart(`related${parameters}`, 'r', ...parts))).toEqual(wanted);
});

test.each([
  '',
  ' \r\n',
  '<div><br></div>&nbsp;',
  '<!doctype html><html><head><title>x</title><style><!-- p{} --></style></head><body><!-- a > b --></body></html>',
])('the blank html %j gives way to the text', (blank) => {
  const body = multipart('alternative', 'a', leaf('text/plain', 'T'), leaf('text/html', blank));
  expect(sorted(multipart('mixed', 'm', body, leaf('text/plain', 'F')))).toEqual(['TF', 'TF', '']);
});

test.each(['<img src=cid:a>', '<td background=cid:a>', '<style></style>x', '< 3'])(
  'the html %j is not blank',
  (html) => {
    const body = multipart('alternative', 'a', leaf('text/plain', 'T'), leaf('text/html', html));
    expect(sorted(body)).toEqual(['T', html, '']);
  },
);

test('blank text gives way to the html', () => {
  expect(sorted(multipart('alternative', 'a', leaf('text/plain', ' '), leaf('text/html', 'H')))).toEqual([
    'H',
    'H',
    '',
  ]);
});

test.each([
  ['one \r\ntwo\r\nthree\r\n', {}, 'one two\r\nthree\r\n'],
  ['wo \nrd  \nnext', { delSp: true }, 'word next'],
  ['> a \n> b\n>> c \n> d', {}, '> a b\n>> c \n> d'],
  [' From here \n  indented', {}, 'From here  indented'],
  ['bye \n-- \nAnn', {}, 'bye \n-- \nAnn'],
  ['last \n', {}, 'last \n'],
])('unflow(%j)', (text, options, wanted) => {
  expect(unflow(text, options)).toBe(wanted);
});

test.each([
  ['Übersicht (1).tar.gz', 'Übersicht (1).tar.gz'],
  ['../../etc/passwd', 'passwd'],
  ['C:\\Temp\\a.png', 'a.png'],
  ['a:b|c?.txt', 'a_b_c_.txt'],
  ['photo\u202egpj.exe', 'photogpj.exe'],
  ['a\0\r\n.txt. .', 'a.txt'],
  ['.bashrc', 'bashrc'],
  ['NUL.txt', '_NUL.txt'],
  ['..', 'attachment'],
  ['\u200d', 'attachment'],
  [null, 'attachment'],
])('safeFilename(%j)', (name, wanted) => {
  expect(safeFilename(name)).toBe(wanted);
});

test('a long name keeps its extension and whole characters', () => {
  const name = safeFilename(`${'😀'.repeat(300)}.pdf`);
  expect(name).toMatch(/^😀+\.pdf$/u);
  expect(utf8(name).length).toBeLessThan(250);
});
