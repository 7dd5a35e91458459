// New mail from its subject, bodies and file to its bytes, beside nodemailer's composer.
import MailComposer from 'nodemailer/lib/mail-composer';
import { randomFrom } from '../../support/random.js';
import { loadLibrary } from '../parsers.js';
import { goal, table, times } from '../report.js';
import { race, speed, totalSize } from '../timing.js';
import { WORKLOADS } from '../workloads.js';

const { Message } = await loadLibrary();
const [from, to] = ['ann@example.org', 'bo@example.org'];

const newsletters = WORKLOADS.newsletter.make().map((bytes) => {
  const { subject, text, html } = Message.from(bytes).toObject();
  return { subject, text, html };
});
const notes = newsletters.map(({ subject, text, html }) => ({
  subject,
  text: text.slice(0, 300),
  html: html.slice(0, 1000),
}));

/** Each workload's drafts, and how many times faster than nodemailer it is to be. */
const CASES = {
  notes: [notes, 6],
  newsletters: [newsletters, 5],
  'a 10 MB attachment': [[{ ...notes[0], file: Buffer.from(randomFrom(9).bytes(10e6)) }], 2.5],
};

function ours({ subject, text, html, file }) {
  const mail = new Message().setHeader('From', { name: 'Zoë', email: from }).setHeader('To', to);
  mail.setHeader('Date', new Date()).setHeader('Subject', subject).setTextPart(text).setHtmlPart(html);
  return (file ? mail.addAttachmentPart(file, 'application/pdf', 'a.pdf') : mail).toBytes();
}

async function theirs(drafts) {
  for (const { file, ...content } of drafts) {
    const attachments = file ? [{ filename: 'a.pdf', content: file }] : [];
    await new MailComposer({ from: { name: 'Zoë', address: from }, to, ...content, attachments }).compile().build();
  }
}

const row = table('Composing, MB/s of output', 'Mail', 'wasmime', 'nodemailer', 'Ratio', 'Goal');
for (const [name, [drafts, wanted]] of Object.entries(CASES)) {
  const size = totalSize(drafts.map(ours));
  const [own, peer] = await race([() => drafts.map(ours), () => theirs(drafts)], 1000);
  row(name, speed(size, own), speed(size, peer), times(peer / own), goal(times(wanted), peer / own >= wanted));
}
