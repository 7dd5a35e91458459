import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { envelopedData, signedData } from '../formats/support/cms.js';
import { filePart, mailOf } from '../formats/support/mail.js';
import { msg } from '../formats/support/msg.js';
import { LETTER } from '../formats/support/samples.js';
import { runCommand } from '../support/command.js';
import { latin1, leaf, multipart, SAMPLE, scratchFolder } from '../support/mail.js';

const run = (input, ...flags) => runCommand([...flags, '-'], { input });
const mixed = (...parts) => multipart('mixed', 'b', ...parts);
const LOG = leaf('text/plain', 'LOG\x1b', 'Content-Disposition: inline; filename=server.log');

test('prints text after an image, inline files and attached messages', () => {
  const attached = leaf('message/rfc822', `Subject: Inner\r\n${leaf('text/html', '<p>Deep</p>')}`);
  const mail = mixed(
    leaf('text/plain', 'Before'),
    leaf('image/png', 'PNG'),
    leaf('text/plain', 'After'),
    LOG,
    attached,
  );
  expect(run(mail).stdout).toMatch(
    /\nBefore\n\nAfter\n\n--- server.log ---\nLOG\ufffd\n\n--- Attached message ---\nSubject: +Inner\n\nDeep\n$/,
  );
});

test.each([
  ['html', leaf('text/html', '<style>p{}</style><p>One &amp;\x1b</p><p>two</p>'), 'One &\ufffd\n\ntwo\n'],
  ['flowed text', leaf('text/plain; format=flowed', 'One \r\nline\r\n'), 'One line\n'],
  ['an invitation', leaf('text/calendar', 'BEGIN:VCALENDAR\r\n'), 'BEGIN:VCALENDAR\n'],
  ['a lone file', leaf('application/pdf', '%PDF'), ''],
])('--text prints only the text of %s', (_, mail, wanted) => {
  expect(run(mail, '--text')).toMatchObject({ stdout: wanted, stderr: '', status: 0 });
});

test('a bounce says who failed and why', () => {
  const status =
    'Final-Recipient: rfc822; bo@example.org\r\nAction: failed\r\nStatus: 5.1.1\r\nDiagnostic-Code: smtp; Unknown';
  const mail = multipart('report', 'b', leaf('text/plain', 'Sorry'), leaf('message/delivery-status', status));
  expect(run(mail).stdout).toMatch(/Sorry\n\n--- Report ---\nfailed {2}bo@example.org {2}5.1.1 {2}.*Unknown\n$/);
});

test('a text too large to hold is streamed', () => {
  const line = `${'text '.repeat(200)}\x1b\r\n`;
  const { stdout } = runCommand(['--text', '-'], {
    input: leaf('text/plain', line.repeat(70_000)),
    maxBuffer: Infinity,
  });
  expect(stdout === line.replace('\x1b\r', '\ufffd').repeat(70_000)).toBe(true);
});

test('--extract saves what --json lists, but for a stub, which it names', () => {
  const folder = scratchFolder();
  const stub = leaf('application/pdf; name=scan.pdf', '', 'X-Apple-Content-Length: 48213');
  const mail = mixed(leaf('text/plain', 'Hi'), LOG, stub, leaf('a/b; name=empty', ''));
  const { stdout, stderr, status } = run(mail, '--json', '--extract', folder);
  expect(JSON.parse(stdout).attachments.map(({ filename }) => filename)).toEqual(['server.log', 'scan.pdf', 'empty']);
  expect([readdirSync(folder), readFileSync(join(folder, 'server.log'), 'utf8')]).toEqual([
    ['empty', 'server.log'],
    'LOG\x1b',
  ]);
  expect([stderr, status]).toEqual([expect.stringContaining('warning: scan.pdf was not saved'), 0]);
  expect(run(mail).stdout).toContain('application/pdf  missing  scan.pdf');
});

test('--eml converts a .msg, and leaves an .eml as it is', () => {
  const written = (input) => new Uint8Array(runCommand(['--eml', '-'], { input, encoding: 'buffer' }).stdout);
  const converted = Message.from(written(msg(LETTER)));
  expect([converted.getSubject(), converted.getHtmlContent()]).toEqual([
    LETTER.subject,
    expect.stringContaining('東京'),
  ]);
  for (const mail of [SAMPLE, latin1('A: \xff\x1b\r\n\r\nx')]) expect(written(mail)).toEqual(mail);
});

test.each([
  ['.emlx', '5\nA: 1\n<?xml version="1.0"?>\n<plist/>\n'],
  ['UTF-16', Buffer.from('\ufeffA: 1\n', 'utf16le')],
  ['an mbox line', 'From ann@example.org Tue Mar  5 10:20:31 2024\nA: 1\n'],
])('--eml takes off %s', (_, file) => expect(run(file, '--eml').stdout).toBe('A: 1\n'));

test('an attached .msg is opened, in a mailbox too', () => {
  const mail = Buffer.from(mailOf(mixed(filePart(msg(LETTER), 'application/octet-stream', 'letter.msg'))));
  const inMailbox = Buffer.concat([Buffer.from('From -\n'), mail, Buffer.from('\n\nFrom -\nSubject: B\n')]);
  for (const { stdout } of [run(mail), run(inMailbox, '-m', '1')]) {
    expect(stdout.split('--- Attached message ---')[1]).toContain(`Subject:  ${LETTER.subject}`);
  }
});

test('signed mail is opened, and said not to be checked', () => {
  const signed = mailOf(filePart(signedData(leaf('text/plain', 'Trust me')), 'application/pkcs7-mime', 'smime.p7m'));
  expect(run(signed).stdout).toMatch(/There is a signature. It was not checked.\n\nTrust me\n$/);
  expect(run(SAMPLE).stdout).not.toContain('signature');
});

test('encrypted mail is said to be so, even if its type names no kind', () => {
  const sealed = mailOf(filePart(envelopedData(), 'application/pkcs7-mime', 'smime.p7m'));
  expect(run(sealed).stdout).toContain('There is encrypted content. It was not opened.');
});
