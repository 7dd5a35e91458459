// Outlook files beside @kenjiuno/msgreader, with the three packages that it needs to give html and 8-bit text.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { writeCompound } from '../../formats/support/compound.js';
import { countingSource } from '../../formats/support/mail.js';
import { msg, msgFolder } from '../../formats/support/msg.js';
import { compressed, wrappedHtml } from '../../formats/support/rtf.js';
import { LETTER } from '../../formats/support/samples.js';
import { randomFrom } from '../../support/random.js';
import { goal, table, times } from '../report.js';
import { race, speed, totalSize } from '../timing.js';

const require = createRequire(import.meta.url);
const { default: MsgReader } = require('@kenjiuno/msgreader');
const { decompressRTF } = require('@kenjiuno/decompressrtf');
const { deEncapsulateSync } = require('rtf-stream-parser');
const iconv = require('iconv-lite');
const { openMail } = await import('../../../build/node/formats.js');

const random = randomFrom(14);
const WORDS = 'the of figures March attached meeting Grüße please review budget Friday thanks draft café'.split(' ');
const listOf = (length, make) => Array.from({ length }, (_, n) => make(n));
const sentence = () => listOf(8 + random.next(20), () => random.pick(WORDS)).join(' ');
const person = (n) => ({ kind: 1, name: `Person ${n}`, address: `/O=EXAMPLE/CN=P${n}`, smtp: `p${n}@example.org` });
const file = (size) => (n) => ({ filename: `scan-${n}.pdf`, data: random.bytes(size) });
const HEADERS = [
  ...listOf(5, (n) => `Received: from mx${n}.example.org (192.0.2.${n})\r\n by example.org; 5 Mar 2024 09:20:30 +0000`),
  'From: Ann Lee <ann@example.org>',
  'Date: Tue, 5 Mar 2024 09:20:30 +0000',
  'Message-ID: <1@example.org>',
  'Content-Type: application/ms-tnef; name="winmail.dat"',
  ...listOf(20, (n) => `X-MS-Exchange-Organization-${n}: ${n}`),
].join('\r\n');

/** A received message as Outlook saves it: text, and html like Word's that exists only in RTF. */
function letter({ paragraphs, recipients = 3, attachments = [] }) {
  const lines = listOf(paragraphs, sentence);
  const body = lines.map((line) => `<p class=MsoNormal><span style='font-size:11.0pt'>${line}<o:p></o:p></span></p>`);
  const rtf = compressed(wrappedHtml(`<html><body>${body.join('')}</body></html>`));
  const text = lines.join('\r\n');
  return { ...LETTER, headers: HEADERS, text, rtf, recipients: listOf(recipients, person), attachments };
}

const WORKLOADS = {
  'short letters': () => listOf(50, () => letter({ paragraphs: 20 })),
  'long threads': () => listOf(10, () => letter({ paragraphs: 500 })),
  'letters with three files of 200 kB': () =>
    listOf(10, () => letter({ paragraphs: 20, attachments: listOf(3, file(2e5)) })),
  'letters to 300 people': () => listOf(3, () => letter({ paragraphs: 20, recipients: 300 })),
  'a file of 20 MB': () => [letter({ paragraphs: 20, attachments: listOf(1, file(2e7)) })],
};

function readWithWasmime(bytes) {
  const { subject, to, text, html, attachments } = openMail(bytes).toObject();
  return [subject, to.map(({ email }) => email), text, html, attachments.map(({ content }) => content.length)];
}

function readWithMsgreader(bytes) {
  const reader = new MsgReader(bytes.buffer);
  const { subject, recipients, body, compressedRtf, attachments } = reader.getFileData();
  const { text: html } = deEncapsulateSync(Buffer.from(decompressRTF(compressedRtf)), { decode: iconv.decode });
  const sizes = attachments.map((attachment) => reader.getAttachment(attachment).content.length);
  return [subject, recipients.map(({ smtpAddress }) => smtpAddress), body, html, sizes];
}

const row = table('Reading all of a .msg, MB/s', 'Files', 'wasmime', 'msgreader', 'Ratio', 'Goal');
for (const [name, make] of Object.entries(WORKLOADS)) {
  const files = make().map(msg);
  assert.deepEqual(readWithWasmime(files[0]), readWithMsgreader(files[0]));
  const [ours, theirs] = await race(
    [readWithWasmime, readWithMsgreader].map((read) => () => files.map(read)),
    1500,
  );
  const size = totalSize(files);
  row(name, speed(size, ours), speed(size, theirs), times(theirs / ours), goal('5×', theirs / ours >= 5));
}

const lazyRow = table('The subject of a 100 MB .msg', 'It holds', 'kB read', 'Goal');
for (const [name, count] of Object.entries({ 'one file': 1, '100 files': 100 })) {
  const data = new Uint8Array(1e8 / count);
  const attachments = listOf(count, (n) => ({ filename: `scan-${n}.pdf`, data }));
  const source = countingSource(writeCompound(msgFolder(letter({ paragraphs: 20, attachments }))));
  assert.equal(openMail(source).getSubject(), LETTER.subject);
  lazyRow(name, Math.round(source.bytesRead / 1000), goal('under 2 MB', source.bytesRead < 2e6));
}
