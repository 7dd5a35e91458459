import { BROKEN, REPORT, UUENCODED } from './mail.js';
import { charactersOf, drain, isSame, join, noise, typesOf, utf8 } from './tools.js';

async function saved(save) {
  const chunks = [];
  let isClosed = false;
  const close = () => {
    isClosed = true;
  };
  await save(new WritableStream({ write: (chunk) => void chunks.push(chunk), close }));
  return isClosed ? charactersOf(join(chunks)) : 'left open';
}

/** Cases for composing and writing. */
export const writing = {
  'writes untouched mail back in every way': {
    async run({ Message }) {
      const written = [];
      for (const mail of [REPORT, UUENCODED, BROKEN]) {
        const message = Message.from(utf8(mail));
        message.getAllErrors();
        written.push([
          message.toString(),
          charactersOf(message.toBytes()),
          charactersOf(await drain(message.getStream())),
          await saved((sink) => message.save(sink)),
        ]);
      }
      return written;
    },
    expected: [REPORT, UUENCODED, BROKEN].map((mail) => Array(4).fill(mail)),
  },

  "saves a part's content": {
    run: ({ Message }) => saved((sink) => Message.from(REPORT).getAttachmentPart(0).saveContent(sink)),
    expected: 'GIF89a',
  },

  'encodes header values': {
    run: ({ MimePart }) =>
      new MimePart()
        .setHeader('From', { name: 'Zoë', email: 'zoe@example.org' })
        .setHeader('To', [{ name: 'Bo, B.', email: 'bo@example.com' }, 'cy@example.com'])
        .setHeader('Date', new Date('2026-05-12T06:30:00Z'))
        .setHeader('References', ['a@example.org', 'b@example.org'])
        .setHeader('Content-Disposition', 'attachment', { filename: 'é.txt', size: 3 })
        .getRawHeaders(),
    expected: [
      ['From', '=?utf-8?B?Wm/Dqw==?= <zoe@example.org>'],
      ['To', '"Bo, B." <bo@example.com>, cy@example.com'],
      ['Date', 'Tue, 12 May 2026 06:30:00 +0000'],
      ['References', '<a@example.org> <b@example.org>'],
      ['Content-Disposition', "attachment; filename*=utf-8''%C3%A9.txt; size=3"],
    ],
  },

  'composes 7-bit mail that reads back': {
    run({ Message }) {
      const compose = () =>
        new Message()
          .setHeader('Subject', '件名 😀'.repeat(20))
          .setTextPart('Grüße\r\n')
          .setHtmlPart('<p>Привет</p>', 'koi8-r')
          .addAttachmentPart(noise(9), 'image/png', 'dot.png', 'inline')
          .addAttachmentPart(noise(999), 'application/pdf', 'résumé.pdf')
          .toString();
      const mail = compose();
      const again = Message.from(utf8(mail));
      return [
        typesOf(again.getAllParts()),
        [again.getSubject(), again.getTextContent(), again.getHtmlContent(), again.getHeaderValue('MIME-Version')],
        [again.getAttachmentPart(1).getFilename(), isSame(again.getAttachmentPart(1).getBinaryContent(), noise(999))],
        { badLines: mail.split('\r\n').filter((line) => !/^[ -~]{0,78}$/.test(line)), isRandom: mail !== compose() },
      ];
    },
    expected: [
      [
        'multipart/mixed',
        'multipart/alternative',
        'text/plain',
        'multipart/related',
        'text/html',
        'image/png',
        'application/pdf',
      ],
      ['件名 😀'.repeat(20), 'Grüße\r\n', '<p>Привет</p>', '1.0'],
      ['résumé.pdf', true],
      { badLines: [], isRandom: true },
    ],
  },

  "carries a file larger than the core's memory in each encoding": {
    async run({ Message }) {
      const file = noise(2_500_000);
      const outcomes = [];
      for (const encoding of ['base64', 'quoted-printable', 'x-uuencode']) {
        const message = new Message().addAttachmentPart(file, 'application/x-noise', 'noise', 'attachment', encoding);
        const part = (await Message.read(message.getStream())).getAttachmentPart(0);
        outcomes.push([part.getContentTransferEncoding(), isSame(part.getBinaryContent(), file)]);
      }
      return outcomes;
    },
    expected: [
      ['base64', true],
      ['quoted-printable', true],
      ['x-uuencode', true],
    ],
  },
};
