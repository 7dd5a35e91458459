// Seeded mail that was composed, edited, answered and forwarded, with what any reader must find in it.
import { Message } from 'wasmime';
import { createForward, createReply, prepareToSend } from 'wasmime/compose';
import { randomFrom } from '../support/random.js';

const WORDS = [
  'word',
  'Grüße',
  '語'.repeat(30),
  '😀',
  '\n',
  '\nFrom me',
  '\n--',
  '=',
  '=?x?',
  '<b>',
  '&',
  '.\n.',
  'x'.repeat(1100),
];
const NAMES = ['Zoë', 'O"Neil', 'Berg, Ann', '山田花子', 'Ann'];
const ME = { name: 'Bo', email: 'bo@example.org' };

/** Gives the four messages of a seed. Each has `bytes`, and what they hold: the start of the bodies is given exactly. */
export function draftsOf(seed) {
  const random = randomFrom(seed);
  const prose = () => `A ${Array.from({ length: random.next(12) }, () => random.pick(WORDS)).join(' ')} z`;
  const file = () => ({
    filename: `${random.pick(NAMES).repeat(1 + random.next(12))}.bin`,
    content: random.bytes(1 + random.next(300)),
  });
  const attach = (message, { filename, content }) =>
    message.addAttachmentPart(content, { filename, encoding: random.pick(['base64', 'base64', 'quoted-printable']) });

  const from = { name: random.pick(NAMES), email: 'ann@example.com' };
  const subject = Array.from({ length: 1 + random.next(15) }, () => random.pick(NAMES)).join(' ');
  const composed = { subject, from, text: prose(), files: Array.from({ length: random.next(3) }, file) };
  const message = new Message().setHeader('From', from).setHeader('To', ME).setHeader('Subject', subject);
  message.setTextPart(composed.text);
  if (random.next(2)) {
    composed.html = `<p>${prose()}</p>`;
    message.setHtmlPart(composed.html);
  }
  for (const each of composed.files) attach(message, each);
  const { bytes } = prepareToSend(message);

  // As a mailbox on Unix keeps it, half of the time.
  const stored = random.next(2) ? bytes : bytes.filter((byte) => byte !== 0x0d);
  const added = file();
  const edited = { ...composed, text: prose(), files: [...composed.files.slice(1), added] };
  const editedMessage = attach(Message.from(stored).removeAttachmentPart(0).setTextPart(edited.text), added);

  const answered = {
    subject: `Re: ${subject}`,
    from: ME,
    text: prose(),
    html: '<p>Yes</p>',
    files: [],
    quotes: composed.text,
  };
  const reply = createReply(Message.from(stored), { from: ME, text: answered.text, html: answered.html });

  const asAttachment = random.next(2) === 0;
  const forwarded = {
    subject: `Fwd: ${subject}`,
    from: ME,
    text: prose(),
    ...(asAttachment ? { attached: composed } : { files: composed.files, quotes: composed.text }),
  };
  const forward = createForward(Message.from(stored), {
    from: ME,
    to: 'cy@example.net',
    text: forwarded.text,
    asAttachment,
  });

  return [
    { ...composed, bytes },
    { ...edited, bytes: editedMessage.toBytes() },
    { ...answered, bytes: reply.toBytes() },
    { ...forwarded, bytes: prepareToSend(forward).bytes },
  ];
}
