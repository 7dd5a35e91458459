// The Node build makes strings with Buffer's slice methods, and chooses among them by length and content.
import { bytesOf, drainText, join, textMail, utf8 } from './tools.js';

const MIXED = 'aé€日本😀 ';
const BROKEN_UTF8 = bytesOf('a\xffb\xe2\x82c\xed\xa0\x80d\xc0\x80');
const MENDED = 'a\ufffdb\ufffdc\ufffd\ufffd\ufffdd\ufffd\ufffd';

/** Gives, for a short text, a longer one and one past the core's window, whether each way of reading is right. */
async function readAtEachLength(Message, make) {
  const outcomes = [];
  for (const count of [1, 301, 200_001]) {
    const [bytes, text] = make(count);
    const message = Message.from(textMail('utf-8', bytes));
    outcomes.push([message.getTextContent() === text, (await drainText(message.getTextStream())) === text]);
  }
  return outcomes;
}

const lengthCase = (make) => ({
  run: ({ Message }) => readAtEachLength(Message, make),
  expected: Array(3).fill([true, true]),
});
const repeatCase = (unit) => lengthCase((count) => [utf8(unit.repeat(count)), unit.repeat(count)]);

/** Cases for UTF-8. */
export const text = {
  'reads ASCII of any length': repeatCase('plain '),
  'reads UTF-8 of any length': repeatCase(MIXED),
  'drops a byte order mark': lengthCase((count) => [utf8(`\ufeff${MIXED.repeat(count)}`), MIXED.repeat(count)]),
  'keeps each U+FEFF after the mark': lengthCase((count) => [utf8('\ufeff'.repeat(count + 1)), '\ufeff'.repeat(count)]),
  'replaces what is not UTF-8': lengthCase((count) => [
    join([utf8(MIXED.repeat(count)), BROKEN_UTF8]),
    MIXED.repeat(count) + MENDED,
  ]),

  'keeps the characters of mail that came as a string': {
    run: ({ Message }) => Message.from(`Content-Type: text/plain; charset=koi8-r\r\n\r\n${MIXED}`).getTextContent(),
    expected: MIXED,
  },
};
