import { REPORT, REPORT_TYPES } from './mail.js';
import { bytesOf, charactersOf, drain, drainText, failureOf, hex, streamOf, utf8 } from './tools.js';

const MBOX = ['One\n\n>From here', 'Two\n\nBye']
  .map((rest) => `From a@example.org Tue May 12 08:30:00 2026\nSubject: ${rest}\n\n`)
  .join('');

/** Each transform stream's arguments, input and output, one character to a byte. */
const TRANSFORMS = {
  Base64DecoderStream: [[], 'AAH+\r\n/w==', '\x00\x01\xfe\xff'],
  Base64EncoderStream: [[], '\x00\x01\xfe\xff', 'AAH+/w=='],
  QuotedPrintableDecoderStream: [[], 'caf=E9=\r\n!', 'caf\xe9!'],
  QuotedPrintableEncoderStream: [[], 'caf\xe9=\r\n', 'caf=E9=3D\r\n'],
  UUDecoderStream: [[], 'begin 644 a\r\n#0V%T\r\n`\r\nend\r\n', 'Cat'],
  UUEncoderStream: [['a'], 'Cat', 'begin 644 a\r\n#0V%T\r\n`\r\nend\r\n'],
  CharsetStream: [['shift_jis', 'utf-16be'], '\x93\xfa\x96\x7b', '\x65\xe5\x67\x2c'],
  ChunkSplitStream: [[2, '\n'], 'abcde', 'ab\ncd\ne\n'],
  ReplaceStream: [[/^a/, 'b'], 'aa\x80\x9f\r\na\xc3\xa9', 'ba\x80\x9f\r\nb\xc3\xa9'],
};

function transformCase([name, [parameters, input, output]]) {
  const run = (wasmime) =>
    Promise.all(
      [1, 3, 99].map(async (size) =>
        charactersOf(await drain(streamOf(bytesOf(input), size).pipeThrough(new wasmime[name](...parameters)))),
      ),
    );
  return [`pipes through ${name}`, { run, expected: Array(3).fill(output) }];
}

/** Cases for one-pass reading and the transform streams. */
export const streams = {
  'streams parts': {
    async run({ streamParts }) {
      const types = [];
      const contents = [];
      for await (const part of streamParts(streamOf(utf8(REPORT), 7))) {
        types.push(part.getContentType());
        if (part.getContentType() === 'text/plain') contents.push(await drainText(part.getContentStream()));
        if (!part.getFilename()) continue;
        contents.push(hex(await drain(part.getBinaryContentStream())), await failureOf(() => part.getContentStream()));
        contents.push(part.getParent().getHeaderValue('Subject'), part.getOffsets().contentStart);
      }
      return [types, contents];
    },
    expected: [REPORT_TYPES, ['Grüße aus Köln', '0001feff', 'content-consumed', 'Café report', REPORT.indexOf('AAH+')]],
  },

  'cancels the input when the loop is left': {
    async run({ streamParts }) {
      const events = [];
      for await (const part of streamParts(streamOf(utf8(REPORT), 7, () => events.push('cancelled')))) {
        events.push(part.getContentType());
        break;
      }
      return events;
    },
    expected: ['multipart/mixed', 'cancelled'],
  },

  'reads an mbox': {
    async run({ readMbox }) {
      const messages = [];
      for await (const message of readMbox(streamOf(utf8(MBOX), 5))) {
        messages.push([message.getSubject(), message.getTextContent()]);
      }
      return messages;
    },
    expected: [
      ['One', 'From here\n'],
      ['Two', 'Bye\n'],
    ],
  },

  ...Object.fromEntries(Object.entries(TRANSFORMS).map(transformCase)),
};
