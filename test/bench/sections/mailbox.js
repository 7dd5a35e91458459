import { strictEqual } from 'node:assert';
import { Readable } from 'node:stream';
import { MboxStream } from 'node-mbox';
import { collect } from '../../support/bytes.js';
import { loadLibrary } from '../parsers.js';
import { probe } from '../probe.js';
import { goal, table, times } from '../report.js';
import { race, speed } from '../timing.js';
import { WORKLOADS } from '../workloads.js';

const { Mbox, Message, readMbox, writeMbox } = await loadLibrary();
const CHUNK_SIZE = 0x10000;

const corpus = WORKLOADS.corpus.make();

function* messages() {
  for (const bytes of corpus) yield Message.from(bytes);
}

const mailbox = Buffer.from(await collect(writeMbox(messages())));
const chunks = [];
for (let at = 0; at < mailbox.length; at += CHUNK_SIZE) chunks.push(mailbox.subarray(at, at + CHUNK_SIZE));

/** Lists each message's subject, sender and date. */
async function list(all) {
  let count = 0;
  for await (const mail of all) {
    mail.getSubject();
    mail.getHeader('From')?.getEmail();
    mail.getHeader('Date')?.getDateTime();
    count++;
  }
  strictEqual(count, corpus.length);
}

const JOBS = {
  'node-mbox, which only splits': () =>
    new Promise((resolve) => MboxStream(Readable.from(chunks)).on('end', resolve).resume()),
  '`readMbox`, listing subject, sender and date': () => list(readMbox(Readable.from(chunks))),
  '`Mbox`, listing the same': () => list(Mbox.from(mailbox)),
  '`Mbox`, only counting': () => Mbox.from(mailbox).getMessageCount(),
  '`writeMbox`': () => writeMbox(messages()).pipeTo(new WritableStream()),
};

const best = await race(Object.values(JOBS), 600);
const jobRow = table('The corpus as one mailbox', 'Job', 'MB/s', 'Against node-mbox', 'Goal');
for (const [n, name] of Object.keys(JOBS).entries()) {
  const ratio = best[0] / best[n];
  jobRow(name, speed(mailbox.length, best[n]), times(ratio), name.includes('listing') ? goal('5×', ratio >= 5) : '');
}

const indexRow = table(
  'Indexing 5 GB with `Mbox`',
  'Messages',
  'The first, ms',
  'All, MB/s',
  'Peak of the process, MB',
  'Goal',
);
for (const messageSize of [75_000, 5000]) {
  const { size, count, firstMs, ms, megabytes } = probe('mailbox', [5e9, messageSize]);
  indexRow(count, firstMs.toFixed(0), speed(size, ms), megabytes.toFixed(0), goal('under 150 MB', megabytes < 150));
}
