import { drainText, streamOf, utf8 } from './tools.js';

const FROM_LINE = 'From zoë@example.org Tue May 12 08:30:00 2026';
const MAILBOX = `${FROM_LINE}\nSubject: One\n\n>From here\n\nFrom -\nSubject: Two\n\nBye\n\n`;

export const mailbox = {
  'opens a mailbox at any message': {
    run({ Mbox }) {
      const mbox = Mbox.from(utf8(MAILBOX));
      return [
        [Mbox.isMbox(MAILBOX), Mbox.isMbox('From here on\n')],
        [mbox.getMessage(1).getSubject(), mbox.getMessageCount(), mbox.getFromLine(0)],
        [...mbox].map((message) => message.getTextContent()),
      ];
    },
    expected: [
      [true, false],
      ['Two', 2, FROM_LINE],
      ['From here\n', 'Bye\n'],
    ],
  },

  'writes a mailbox back as it came': {
    run: async ({ Mbox, readMbox, writeMbox }) => [
      await drainText(writeMbox(Mbox.from(MAILBOX))),
      await drainText(writeMbox(readMbox(streamOf(utf8(MAILBOX), 5)))),
    ],
    expected: [MAILBOX, MAILBOX],
  },
};
