import fc from 'fast-check';
import PostalMime from 'postal-mime';
import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { latin1, text } from '../support/mail.js';
import { SHAPES } from '../support/shapes.js';

const pieces = [
  'word ',
  'é',
  '語',
  '😀',
  '\n',
  '\r\n',
  '--m',
  '--m--',
  '\n--a\n',
  '=',
  '=?',
  'From ',
  'begin 644 x\n#0V%T\n',
  'x'.repeat(500),
  '\t',
];
const prose = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((list) => list.join(''));
const encodings = fc.constantFrom('base64', 'quoted-printable', '7bit', '8bit', 'binary', 'x-uuencode');
const content = fc.oneof(fc.uint8Array({ maxLength: 200 }).map(text), fc.constantFrom('\r\n--m--\r\n', '--r', 'a\r'));
const lf = (string) => string?.replace(/\r\n?/g, '\n') ?? null;

const describeMessage = (message) => ({
  subject: message.getSubject(),
  text: lf(message.getTextContent()) || null,
  html: lf(message.getHtmlContent()),
  files: message
    .getAllAttachmentParts()
    .map((part) => text(part.getBinaryContent()))
    .sort(),
});

/** Each edit changes the message, and says what the model's fields must be from then on. */
const edit = fc.oneof(
  fc
    .constantFrom('Grüße', 'x '.repeat(60).trim())
    .map((subject) => (message) => message.setHeader('Subject', subject) && { subject }),
  prose.map((body) => (message) => message.setTextPart(body) && { text: lf(body) }),
  prose.map((body) => (message) => message.setHtmlPart(body) && { html: lf(body) }),
  fc.constant((message) => message.removeAllTextParts() && { text: null }),
  fc.constant((message) => message.removeAllHtmlParts() && { html: null }),
  fc
    .tuple(content, fc.constantFrom('attachment', 'inline'), encodings)
    .map(([file, ...rest]) => (message, { files }) => {
      // A uuencoded block needs a line of its own, so text that lacks a last line end gains one.
      const encoding = message.isMime() || rest[1] !== 'x-uuencode' ? rest[1] : 'base64';
      message.addAttachmentPart(latin1(file), 'image/x-new', 'né.bin', rest[0], encoding);
      return { files: [...files, file].sort() };
    }),
  fc.nat(3).map((index) => (message, { files }) => {
    const place = files.indexOf(text(message.getAttachmentPart(index)?.getBinaryContent()));
    message.removeAttachmentPart(index);
    return { files: files.filter((_, n) => n !== place) };
  }),
  fc.tuple(fc.nat(6), encodings).map(([index, encoding]) => (message) => {
    const part = message.getPart(index);
    if (part?.isMime() && !part.isMultiPart()) part.setHeader('Content-Transfer-Encoding', encoding);
  }),
  fc.constant(
    (message) => void message.setAsMultipartSigned('pgp-sha256', 'application/pgp-signature').setSignature('sig'),
  ),
);

test('random edits, written and parsed again, give what a simple model expects', () => {
  const steps = fc.array(fc.tuple(edit, fc.boolean()), { maxLength: 8 });
  const property = fc.property(fc.constantFrom(...Object.keys(SHAPES)), steps, (name, list) => {
    let message = Message.from(SHAPES[name]);
    const model = describeMessage(Message.from(SHAPES[name]));
    for (const [apply, goesOnFromBytes] of list) {
      Object.assign(model, apply(message, model));
      expect(describeMessage(message)).toEqual(model);
      if (goesOnFromBytes) message = Message.from(message.toBytes());
    }
    expect(describeMessage(Message.from(message.toBytes()))).toEqual(model);
    expect(message.toBytes()).toEqual(message.toBytes());
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});

test('postal-mime reads what we write', async () => {
  const names = fc
    .array(fc.constantFrom('Zoë', 'O"Neil', 'a,b', '山田花子', 'x'.repeat(30), '(x)', '😀'), {
      minLength: 1,
      maxLength: 6,
    })
    .map((list) => list.join(' '));
  const encoding = fc.constantFrom('base64', 'quoted-printable');
  const property = fc.asyncProperty(
    names,
    prose,
    fc.uint8Array({ minLength: 1 }),
    encoding,
    async (name, body, bytes, transfer) => {
      const message = new Message()
        .setHeader('Subject', name)
        .setHeader('From', { name, email: 'a@example.org' })
        .setTextPart(body)
        .setHtmlPart(`<p>${body}</p>`)
        .addAttachmentPart(bytes, 'application/pdf', `${name}.pdf`)
        .addAttachmentPart('x', 'image/png', 'i.png', 'inline', transfer);
      const mail = await PostalMime.parse(message.toBytes());
      expect([mail.subject, mail.from]).toEqual([name, { name, address: 'a@example.org' }]);
      expect([lf(mail.text).trimEnd(), lf(mail.html).trimEnd()]).toEqual([lf(body).trimEnd(), lf(`<p>${body}</p>`)]);
      expect([mail.attachments[1].filename, new Uint8Array(mail.attachments[1].content)]).toEqual([
        `${name}.pdf`,
        bytes,
      ]);
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 300 });
});
