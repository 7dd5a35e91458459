import { BROKEN, REPORT } from './mail.js';
import { bytesOf, drain, drainText, failureOf, hex, lines, streamOf, textMail, thrownBy, utf8 } from './tools.js';

const LIST = lines('Content-Type: application/x-list', '', 'one,two');
const canParse = (part) => part.getContentType() === 'application/x-list';
const flip = (bytes) => bytes.map((byte) => (/[a-z]/i.test(String.fromCharCode(byte)) ? byte ^ 0x20 : byte));

/** Cases for options, limits and plug-ins. */
export const options = {
  'takes the charset options': {
    async run({ MailMimeParser, Message }) {
      const mail = bytesOf('Subject: Unlabelled\r\n\r\n\xf0\xd2\xc9');
      const parser = new MailMimeParser({ fallbackCharset: 'koi8-r' });
      return [
        [Message.from(mail), parser.parse(mail), await parser.read(mail)].map((message) => message.getTextContent()),
        await failureOf(() => Message.from(utf8(BROKEN), { throwOnUnsupportedCharset: true }).getTextContent()),
      ];
    },
    expected: [['ðÒÉ', 'При', 'При'], 'unsupported-charset'],
  },

  'holds each limit, and names it': {
    async run({ Message }) {
      const outcomes = [];
      for (const limits of [{ maxDepth: 2 }, { maxParts: 3 }, { maxHeaderBytes: 99 }, { maxBufferedBytes: 99 }]) {
        const read = async () => (await Message.read(streamOf(utf8(REPORT), 64), { limits })).getAllParts();
        const { code, message } = await thrownBy(read);
        outcomes.push([code, /limits\.(\w+)/.exec(message)[1]]);
      }
      return outcomes;
    },
    expected: [
      ['limit-depth', 'maxDepth'],
      ['limit-parts', 'maxParts'],
      ['limit-header-bytes', 'maxHeaderBytes'],
      ['limit-buffered-bytes', 'maxBufferedBytes'],
    ],
  },

  'takes children from a PartParser': {
    async run({ Message, MimePart }) {
      function* parseChildren(part) {
        for (const item of part.getContent().trim().split(',')) yield new MimePart().setContent(item);
      }
      const message = Message.from(LIST, { parsers: [{ canParse, parseChildren }] });
      return [
        [message.getTextContent(0), message.getTextContent(1), message.toString()],
        await failureOf(() => message.getChild(0).setContent('other')),
      ];
    },
    expected: [['one', 'two', LIST], 'read-only-part'],
  },

  'records what a PartParser throws': {
    run({ Message }) {
      function parseChildren() {
        throw new Error('Bad list');
      }
      const errors = Message.from(LIST, { parsers: [{ canParse, parseChildren }] }).getAllErrors();
      return errors.map(({ code, cause }) => [code, cause.message]);
    },
    expected: [['part-parser-failed', 'Bad list']],
  },

  'uses each method of a registered charset': {
    async run({ Message, registerCharset }) {
      const decode = (bytes) => String.fromCharCode(...flip(bytes));
      registerCharset(['x-flipped'], {
        decode,
        encode: (text) => flip(bytesOf(text)),
        createDecoder: () => (bytes, final) => decode(bytes) + (final ? '.' : ''),
      });
      const message = Message.from(textMail('X-Flipped', utf8('hELLO')));
      return [
        message.getTextContent(),
        await drainText(message.getTextStream()),
        hex(await drain(Message.from(textMail('utf-8', utf8('ab'))).getTextStream(0, 'x-flipped'))),
      ];
    },
    expected: ['Hello', 'Hello.', '4142'],
  },
};
