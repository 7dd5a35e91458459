// Mailboxes made of the lines that splitting rests on.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { chunked, collect, latin1, text } from '../../support/bytes.js';
import { randomFrom } from '../../support/random.js';

const DATE = 'Tue Mar  5 10:20:31 2024';
const LINES = [
  ...[
    `From ann@example.org ${DATE}`,
    `From - ${DATE}`,
    `From Bo Lind <bo@example.org> ${DATE}`,
    `From Bo Lind ${DATE}`,
  ],
  ...['From ', 'From -', 'From ann@example.org', 'From Paris', 'From here on', 'From : Ann', 'From', 'xFrom '],
  ...['>From here', '>>From here', `>From ann@example.org ${DATE}`, '> From here', 'x>From here', '>'],
  ...['Subject: Hello', 'Subject: Hello', 'From: ann@example.org', `Date: ${DATE}`, 'PS: no', 'text', '\xff\0'],
  ...['', '', '', '', '', ' '],
  ...['Content-Length: ?', 'Content-Length: ?', 'CONTENT-LENGTH:?', 'Content-Length: 99999999999999999999'],
];
const LINE_ENDS = ['\n', '\n', '\n', '\r\n', '\r', '\r\r\n'];
const MARKS = ['', '', '', '', '\xef\xbb\xbf', '\n'];

/** Makes a fuzzer for a build of the library. A case's number alone decides its input. */
export function createFuzzer(library) {
  return {
    caseOf(number) {
      const random = randomFrom(number);
      const input = latin1(withLengths(mailboxOf(random), random));
      const scale = 1 + (input.length >> 8);
      return { input, sizes: [1 + random.next(3), 1 + random.next(20), 1 + random.next(40 * scale)] };
    },
    async check({ input, sizes }) {
      const mbox = library.Mbox.from(input);
      checkOffsets(mbox, input);
      const streamed = [];
      for await (const message of library.readMbox(chunked(input, ...sizes))) streamed.push(message);
      deepStrictEqual(streamed.map(textOf), [...mbox].map(textOf), 'Mbox and readMbox split alike');
      await checkWriting(library, mbox, streamed);
    },
  };
}

const textOf = (message) => text(message.toBytes());

function mailboxOf(random) {
  const usualEnd = random.pick(LINE_ENDS);
  let mailbox = random.pick(MARKS);
  for (let count = random.next(40); count > 0; count--) {
    // Long runs push what follows past the look-ahead and, now and then, across a window's edge.
    if (random.next(150) === 0)
      mailbox += random.pick(['>', 'x', ' ']).repeat(random.pick([980, 61_300]) + random.next(150));
    mailbox += random.pick(LINES) + (random.next(12) ? usualEnd : random.pick([...LINE_ENDS, '']));
  }
  return mailbox;
}

/** Gives each Content-Length a value that lands on, or just beside, a later `From ` or the end. */
function withLengths(mailbox, random) {
  const placed = mailbox.replaceAll('?', '??????');
  return placed.replace(/\?+/g, (_, at) => {
    const blankLine = /\n\r*\n|\r\r(?!\n)/.exec(placed.slice(at));
    const body = placed.slice(blankLine ? at + blankLine.index + blankLine[0].length : at);
    const landing = random.pick([...body.matchAll(/From |$/g)]).index;
    return `${Math.max(0, landing + 1 - random.next(4))}`.padStart(6);
  });
}

function checkOffsets(mbox, input) {
  let reached = mbox.getOffsets(0)?.start ?? input.length;
  strictEqual(/^(\xef\xbb\xbf)?[\0- ]*$/.test(text(input.subarray(0, reached))), true, 'only white space is dropped');
  for (let index = 0; index < mbox.getMessageCount(); index++) {
    const { start, contentStart, contentEnd, end } = mbox.getOffsets(index);
    strictEqual(start === reached && start <= contentStart && contentStart <= contentEnd, true, 'the offsets rise');
    strictEqual(/^\r{0,2}\n?$/.test(text(input.subarray(contentEnd, end))), true, 'only a blank line is dropped');
    reached = end;
  }
  strictEqual(reached, input.length, 'the last message reaches the end');
}

async function checkWriting({ Mbox, writeMbox }, mbox, streamed) {
  const written = await collect(writeMbox(mbox));
  strictEqual(text(await collect(writeMbox(streamed))), text(written), 'both keep the same From lines');
  const again = Mbox.from(written);
  strictEqual(again.getMessageCount(), mbox.getMessageCount(), 'as many messages are read back');
  strictEqual(`\n${text(written)}`.split('\nFrom ').length - 1, mbox.getMessageCount(), 'a plain reader finds as many');
  for (const [index, message] of streamed.entries()) {
    // What precedes the first separator is taken for a saved file, and loses its wrapping.
    if (mbox.getFromLine(index) === null) continue;
    const [before, after] = [textOf(message), textOf(again.getMessage(index))];
    strictEqual(/(^|\n)$/.test(before) ? after : after.slice(0, before.length), before, 'each is read back the same');
  }
}
