import { REPORT, REPORT_TYPES, UUENCODED } from './mail.js';
import { charactersOf, drain, failureOf, hex, lines, streamOf, typesOf, utf8 } from './tools.js';

const SIGNED = lines('Content-Type: text/plain', '', 'Signed text');

/** Cases for changing a message. */
export const editing = {
  'edits headers and leaves the rest as it was': {
    run: ({ Message }) =>
      Message.from('A:  odd\nB: 1\nB: 2\nC: 3\nD: 4\n\nBody\n')
        .setRawHeader('B', 'two', 1)
        .removeSingleHeader('B')
        .removeHeader('C')
        .setHeader('D', 'four')
        .addRawHeader('E', '5')
        .toString(),
    expected: 'A:  odd\nB: two\nD: four\nE: 5\n\nBody\n',
  },

  'removes one attachment and nothing else': {
    run: ({ Message }) => Message.from(REPORT).removeAttachmentPart(1).toString(),
    expected: REPORT.replace(/--mixed\r\nContent-Type: application.*?==\r\n/s, ''),
  },

  'lets the structure follow the bodies': {
    run: ({ Message }) =>
      [
        (message) => message.removeTextPart(),
        (message) => message.removeAllTextParts(),
        (message) => message.removeAllHtmlParts(),
        (message) => message.removeAllHtmlParts(false),
      ].map((edit) => typesOf(Message.from(edit(Message.from(REPORT)).toBytes()).getChildParts()).sort()),
    expected: [
      ['application/octet-stream', 'message/rfc822', 'multipart/related'],
      ['application/octet-stream', 'message/rfc822', 'multipart/related'],
      ['application/octet-stream', 'image/gif', 'message/rfc822', 'text/plain'],
      ['application/octet-stream', 'message/rfc822', 'text/plain'],
    ],
  },

  'edits the tree': {
    async run({ Message, MimePart, PartFilter }) {
      const message = Message.from(REPORT);
      const part = new MimePart().setHeader('Content-Type', 'text/csv', { charset: 'utf-8' });
      await part.attachContentStream(streamOf(utf8('a,ü'), 1));
      message.addChild(part, 1).removePart(message.getChild(2));
      const count = message.removeAllParts(PartFilter.fromContentType('message/rfc822'));
      const again = Message.from(message.toBytes());
      return [
        [count, typesOf(again.getAllParts()), again.getChild(1).getContent()],
        part.detachContentStream().markAsChanged().hasContent(),
      ];
    },
    expected: [[1, [...REPORT_TYPES.slice(0, 6), 'text/csv'], 'a,ü'], false],
  },

  're-encodes content whose headers change': {
    run({ Message }) {
      const part = Message.from(REPORT).getTextPart();
      part.setHeader('Content-Type', 'text/plain', { charset: 'iso-8859-1' });
      return part.setHeader('Content-Transfer-Encoding', 'base64').toString().trim().split('\r\n').at(-1);
    },
    expected: btoa('Grüße aus Köln'),
  },

  'edits uuencoded mail, and turns it into MIME': {
    run({ Message }) {
      const message = Message.from(UUENCODED);
      message.getAttachmentPart(0).setFilename('dog.txt').setUnixFileMode(0o600);
      const renamed = message.toString();
      const mime = Message.from(message.addAttachmentPart('Hi', 'application/x-note', 'note').toBytes());
      const files = mime.getAllAttachmentParts().map((part) => `${part.getFilename()} ${hex(part.getBinaryContent())}`);
      return [renamed, mime.isMime(), files];
    },
    expected: [UUENCODED.replace('640 cat', '600 dog'), true, ['dog.txt 436174', 'note 4869']],
  },

  'wraps a message for signing': {
    async run({ Message }) {
      const message = Message.from(`Subject: Signed\r\n${SIGNED}`.replaceAll('\r', ''));
      const before = [message.getSignedMessageBytes(), await failureOf(() => message.setSignature('early'))];
      message.setAsMultipartSigned('pgp-sha256', 'application/pgp-signature').setSignature('SIGNATURE');
      const again = Message.from(message.toBytes());
      const signature = again.getSignaturePart();
      return [
        before,
        [again.getContentType(), again.getHeaderParameter('Content-Type', 'micalg'), again.getAttachmentCount()],
        [signature.getContentType(), signature.getContent(), signature.isSignaturePart()],
        message.getSignedMessageAsString(),
        charactersOf(again.getSignedMessageBytes()),
        charactersOf(await drain(again.getSignedMessageStream())),
      ];
    },
    expected: [
      [null, 'not-signed'],
      ['multipart/signed', 'pgp-sha256', 0],
      ['application/pgp-signature', 'SIGNATURE', true],
      SIGNED,
      SIGNED,
      SIGNED,
    ],
  },
};
