// Makes broken mail from sound mail, knowing where mail's structure lies.
import { readdirSync, readFileSync } from 'node:fs';
import { latin1, text } from '../support/bytes.js';

const HEADERS = [
  'Content-Type: multipart/mixed; boundary=sep01',
  'Content-Type: multipart/digest; boundary="in02"',
  'Content-Type: multipart/signed; boundary=sep01',
  'Content-Type: message/rfc822',
  ...['utf-16', 'utf-32', 'utf-7', 'iso-2022-jp', 'gb18030', 'big5', 'utf-8', 'x'].map(
    (label) => `Content-Type: text/html; charset=${label}`,
  ),
  ...['base64', 'quoted-printable', 'x-uuencode', 'binary'].map((name) => `Content-Transfer-Encoding: ${name}`),
  "Content-Disposition: attachment; filename*1*=%E4; filename*0*=utf-8'de'%C3",
  'Received: from a (b [::1]) by c (d) with e id f for <g@h>; 1 Jan 24 0:00 Z',
  'References: <a@b> (c) "d" <e',
  'To: g: a@b, "c" <@d:e@[f]>;, =?utf-8?B?w6?= =?utf-8?Q?=A?= <',
];
const LINES = [
  '',
  ' ',
  '--sep01',
  '--sep01--',
  '--in02 ',
  '--',
  'begin 644 a',
  'M',
  '#0V%T',
  '`',
  'end',
  'From a 1 Jan',
  'stray',
];
const TOKENS = [
  ...'\r\n\t "\\()<>[]@,;:=?*%\'-\0\x1b\x80\xff',
  '\r\n',
  '\r\r\n',
  '=?',
  '?=',
  '=?utf-8?q?',
  '*0*=',
  '=\r\n',
  '\xef\xbb\xbf',
  '__proto__',
];

/** The mail that mutation starts from, one character to a byte. */
export function loadSeeds() {
  const folder = new URL('../fixtures/reports/', import.meta.url);
  const files = readdirSync(folder)
    .filter((name) => name.endsWith('.eml'))
    .sort()
    .map((name) => new URL(name, folder));
  return [...files, new URL('../../demo/sample.eml', import.meta.url)].map((file) => text(readFileSync(file)));
}

const splice = (mail, at, count, insert) => mail.slice(0, at) + insert + mail.slice(at + count);
const anywhere = (mail, random) => random.next(mail.length + 1);
const lineStart = (mail, random) => mail.lastIndexOf('\n', anywhere(mail, random)) + 1;
const lineAt = (mail, at) => mail.slice(at, mail.indexOf('\n', at) + 1 || undefined);

const MUTATIONS = [
  (mail, random) => splice(mail, anywhere(mail, random), 1, String.fromCharCode(random.next(256))),
  (mail, random) => splice(mail, anywhere(mail, random), random.next(3), random.pick(TOKENS)),
  (mail, random) => splice(mail, anywhere(mail, random), 0, random.pick(TOKENS) + random.pick(TOKENS)),
  (mail, random) => splice(mail, anywhere(mail, random), random.next(40), ''),
  (mail, random) => mail.slice(0, anywhere(mail, random)),
  (mail, random) => splice(mail, lineStart(mail, random), 0, `${random.pick(LINES)}\r\n`),
  (mail, random) => splice(mail, random.next(2) * lineStart(mail, random), 0, `${random.pick(HEADERS)}\r\n`),
  (mail, random) => splice(mail, lineStart(mail, random), 0, lineAt(mail, lineStart(mail, random))),
  (mail, random) => mail.replace(lineAt(mail, lineStart(mail, random)), ''),
  (mail, random) =>
    mail.replace(/\r\n/g, random.pick([() => '\n', () => '\r', () => random.pick(['\r', '\n', '\r\n'])])),
  (mail, random, seeds) => splice(mail, lineStart(mail, random), 0, random.pick(seeds)),
  (mail, random) => `${random.pick(HEADERS)}\r\n\r\n${random.pick(['', '--sep01\r\n'])}${mail}`,
  // Long runs push what follows across the 16-byte steps and, now and then, a window's edge.
  (mail, random) => {
    const count = random.next(60) ? random.next(100) : random.pick([990, 4000, 65_400]) + random.next(200);
    return splice(mail, anywhere(mail, random), 0, random.pick([...TOKENS, 'x']).repeat(count));
  },
  (mail, random) =>
    random.pick([
      `${mail.length}\n${mail}<?xml?>`,
      `\r\n${mail}`,
      `\xef\xbb\xbf${mail}`,
      `\xff\xfe${text(Buffer.from(mail, 'utf16le'))}`,
    ]),
];

/** Makes one input. */
export function mutant(seeds, random) {
  let mail = random.pick(seeds);
  for (let count = 1 + random.next(6); count > 0; count--) mail = random.pick(MUTATIONS)(mail, random, seeds);
  return latin1(mail);
}
