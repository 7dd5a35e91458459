import { BROKEN } from './mail.js';
import { failureOf, lines, thrownBy, utf8 } from './tools.js';

const codesOf = (errors) => errors.map((error) => error.code).sort();
const FAULTS = ['invalid-date', 'invalid-header-line', 'unclosed-multipart', 'unsupported-charset'];

/** Cases for recorded and thrown errors. */
export const errors = {
  'records faults and reads on': {
    run({ Message }) {
      const heard = [];
      const message = Message.from(utf8(BROKEN), { onError: (error) => heard.push(error) });
      const { source, ...fields } = message.getErrors()[0];
      return [
        fields,
        [source === message, message.hasErrors(), message.getTextContent()],
        codesOf(message.getAllErrors()),
        codesOf(heard),
      ];
    },
    expected: [
      { code: 'invalid-header-line', level: 'error', message: 'Invalid header line', offset: 17 },
      [true, true, 'Still here\r\n'],
      FAULTS,
      FAULTS,
    ],
  },

  'validates on request, by level': {
    run({ Message }) {
      const message = Message.from(lines('From: a@example.org', 'To: Nobody:;', '', 'Text'));
      return [{}, { validate: true }, { validate: true, minLevel: 'notice' }].map((options) =>
        codesOf(message.getAllErrors(options)),
      );
    },
    expected: [[], ['missing-header'], ['empty-group', 'missing-header']],
  },

  "records a caller's error": {
    run({ Header }) {
      const header = Header.from('X-Spam: yes').addError('Spam', 'warning', 'score');
      const { source, ...fields } = header.getErrors({ minLevel: 'warning' })[0];
      return [fields, source === header, header.hasErrors()];
    },
    expected: [{ code: 'custom', level: 'warning', message: 'Spam', offset: null, cause: 'score' }, true, false],
  },

  'throws a MimeError with its fields': {
    async run({ Message, MimeError }) {
      const error = await thrownBy(() => new Message().setTextPart('日本', 'koi8-r').toBytes());
      return [error instanceof MimeError, error instanceof Error, error.name, error.code, error.cause instanceof Error];
    },
    expected: [true, true, 'MimeError', 'unencodable-character', true],
  },

  'refuses wrong arguments': {
    run: ({ CharsetStream, Message }) =>
      Promise.all(
        [
          () => Message.from(42),
          () => Message.read({}),
          () => new Message().getPart(-1),
          () => new Message().setRawHeader('X-Note', 'a\r\nBcc: b@example.org'),
          () => new CharsetStream('martian', 'utf-8'),
        ].map(failureOf),
      ),
    expected: ['TypeError', 'TypeError', 'RangeError', 'TypeError', 'RangeError'],
  },
};
