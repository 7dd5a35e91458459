import { REPORT, REPORT_TYPES, UUENCODED } from './mail.js';
import { charactersOf, drain, drainText, hex, typesOf, utf8 } from './tools.js';

/** Cases for reading a message and its parts. */
export const reading = {
  'reads bodies and attachments': {
    async run({ Message }) {
      const message = Message.from(utf8(REPORT));
      return [
        [message.getSubject(), message.getMessageId(), message.getContent()],
        [message.getTextContent(), await drainText(message.getTextStream()), message.getTextContent(1)],
        [message.getHtmlContent(), hex(await drain(message.getHtmlStream(0, 'iso-8859-15'))).slice(0, 12)],
        [message.getTextPartCount(), message.getHtmlPartCount(), message.getAttachmentCount()],
        message.getAllAttachmentParts().map((part) => part.getFilename()),
        hex(message.getAttachmentPart(1).getBinaryContent()),
        hex(await drain(message.getAttachmentPart(1).getBinaryContentStream())),
        message.getAttachmentPart(2).getMessage().getTextContent(),
        message.hasAnyErrors({ minLevel: 'notice' }),
      ];
    },
    expected: [
      ['Café report', 'report@example.org', 'Preamble'],
      ['Grüße aus Köln', 'Grüße aus Köln', null],
      ['<p>5 €</p><img src="cid:dot@example.org">', '3c703e3520a4'],
      [1, 1, 3],
      [null, 'été.bin', null],
      '0001feff',
      '0001feff',
      'Inside',
      false,
    ],
  },

  'walks the tree': {
    run({ Message, MessagePart, MimePart }) {
      const message = Message.from(REPORT);
      const image = message.getPartByContentId('dot@example.org');
      return [
        typesOf(message.getAllParts()),
        typesOf([message.getPart(4), message.getChild(2), image.getParent(), message.getPartByMimeType('image/gif')]),
        [message.getPartCount(), message.getChildCount(), message.getCountOfPartsByMimeType('text/html')],
        [[...message.getChildIterator()].length, message.getChildParts().length],
        typesOf(message.getAllPartsByMimeType('text/plain')),
        [message instanceof MimePart, image instanceof MessagePart, image instanceof Message],
      ];
    },
    expected: [
      REPORT_TYPES,
      ['text/html', 'message/rfc822', 'multipart/related', 'image/gif'],
      [8, 3, 1],
      [3, 3],
      ['text/plain'],
      [true, true, false],
    ],
  },

  'gives the facts of a part': {
    run({ Message }) {
      const part = Message.from(REPORT).getHtmlPart();
      return [
        [part.hasContent(), part.isMime(), part.isTextPart(), part.isMultiPart(), part.isSignaturePart()],
        [part.getCharset(), part.getContentDisposition(), part.getContentTransferEncoding(), part.getContentId()],
        part.getOffsets(),
        part.setCharsetOverride('windows-1251').getContent().slice(0, 6),
      ];
    },
    expected: [
      [true, true, true, false, false],
      ['windows-1252', 'inline', 'quoted-printable', null],
      {
        start: REPORT.indexOf('Content-Type: text/html'),
        contentStart: REPORT.indexOf('<p>'),
        contentEnd: REPORT.indexOf('\r\n--related\r\nContent-Type: image'),
        end: REPORT.indexOf('\r\n--related\r\nContent-Type: image'),
      },
      '<p>5 Ђ',
    ],
  },

  'filters parts': {
    run: ({ Message, PartFilter }) =>
      [
        PartFilter.fromAttachmentFilter(),
        PartFilter.fromContentType('image/gif'),
        PartFilter.fromInlineContentType('text/html'),
        PartFilter.fromDisposition('attachment'),
        PartFilter.fromHeaderValue('Content-Transfer-Encoding', 'quoted-printable'),
      ].map((filter) => typesOf(Message.from(REPORT).getAllParts(filter))),
    expected: [
      REPORT_TYPES.slice(5),
      ['image/gif'],
      ['text/html'],
      ['application/octet-stream'],
      ['text/plain', 'text/html'],
    ],
  },

  'finds uuencoded files': {
    run({ Message, UUEncodedPart }) {
      const message = Message.from(UUENCODED);
      const file = message.getAttachmentPart(0);
      return [
        [message.isMime(), message.getTextContent(), file instanceof UUEncodedPart],
        [file.getFilename(), file.getUnixFileMode(), charactersOf(file.getBinaryContent())],
      ];
    },
    expected: [
      [false, 'Before\r\nAfter\r\n', true],
      ['cat.txt', 0o640, 'Cat'],
    ],
  },

  'makes a plain object': {
    run({ Message }) {
      const message = Message.from(REPORT);
      const { headers, attachments, ...rest } = structuredClone(message.toObject());
      const file = { ...attachments[1], content: hex(attachments[1].content) };
      return { ...rest, header: headers[4], file, light: message.toObject({ content: false }).attachments[0] };
    },
    expected: {
      subject: 'Café report',
      from: [{ name: 'Zoë', email: 'zoe@example.org' }],
      to: [
        { name: '', email: 'ann@example.com' },
        { name: 'Bo, B.', email: 'bo@example.com' },
      ],
      cc: [{ name: '', email: 'cy@example.com' }],
      bcc: [],
      replyTo: [{ name: '', email: 'desk@example.org' }],
      date: '2026-05-12T06:30:00.000Z',
      messageId: 'report@example.org',
      inReplyTo: 'two@example.com',
      references: ['one@example.com', 'two@example.com'],
      text: 'Grüße aus Köln',
      html: '<p>5 €</p><img src="cid:dot@example.org">',
      header: { name: 'Subject', value: 'Café report' },
      file: {
        filename: 'été.bin',
        type: 'application/octet-stream',
        disposition: 'attachment',
        contentId: null,
        size: 4,
        content: '0001feff',
      },
      light: { filename: null, type: 'image/gif', disposition: 'inline', contentId: 'dot@example.org', size: 6 },
    },
  },

  'chooses what to show': {
    run({ Message, getDisplayParts, safeFilename, unflow }) {
      const shown = Object.entries(getDisplayParts(Message.from(REPORT)));
      return [
        Object.fromEntries(shown.map(([list, parts]) => [list, typesOf(parts)])),
        [unflow('one \r\ntwo\r\n'), unflow('one \r\ntwo\r\n', { delSp: true })],
        [safeFilename('../a:b\u202e.txt'), safeFilename(`${'é'.repeat(200)}.txt`)],
      ];
    },
    expected: [
      { text: ['text/plain'], html: ['text/html'], attachments: REPORT_TYPES.slice(5) },
      ['one two\r\n', 'onetwo\r\n'],
      ['a_b.txt', `${'é'.repeat(118)}.txt`],
    ],
  },
};
