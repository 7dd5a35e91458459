// Mailboxes made to be slow to split or to write.
import { Mbox, readMbox, writeMbox } from '../../../build/node/index.js';
import { chunked } from '../../support/bytes.js';

const SEPARATOR = 'From ann@example.org Tue Mar  5 10:20:31 2024\n';

/** Gives a maker of about `size` bytes: a head, a piece over and over, and a tail. */
const repeated =
  (head, piece, tail = '') =>
  (size) =>
    Buffer.from(head + piece.repeat(size / piece.length) + tail);

async function read(bytes) {
  for await (const _ of readMbox(chunked(bytes, 1000)));
  for await (const _ of writeMbox(Mbox.from(bytes)));
}

const MAKERS = {
  'small messages': repeated('', `${SEPARATOR}A: b\n\n`),
  '`From ` lines that are text': repeated(SEPARATOR, 'From x y\n'),
  'long `From ` lines': repeated(SEPARATOR, `From ${' '.repeat(450)}${'<@'.repeat(250)}\nSubject: x\n`),
  'quoted lines': repeated(SEPARATOR, '>From \n'),
  'one run of quotes': repeated(SEPARATOR, '>', 'From x\n'),
  'white space before the first separator': repeated('', ' \n', SEPARATOR),
  'Content-Length lines': repeated(SEPARATOR, 'Content-Length: 9\nFrom x y\n'),
  'every Content-Length false': repeated('', `${SEPARATOR}Content-Length: 9999999\n\nx\n\n`),
  'a true Content-Length over many separators': (size) => {
    const body = SEPARATOR.repeat(size / SEPARATOR.length);
    return Buffer.from(`${SEPARATOR}Content-Length: ${body.length}\n\n${body}`);
  },
};

export default Object.fromEntries(Object.entries(MAKERS).map(([name, make]) => [name, { make, read }]));
