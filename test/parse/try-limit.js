// Reads mail at one limit and far above it, in every way, and prints the outcomes. limits.test.js runs this
// in a process of its own, to cap the heap.
import { MailMimeParser, Message, readMbox, streamParts } from 'wasmime';
import { chunked, utf8 } from '../support/bytes.js';

const opening = (boundary) => `Content-Type: multipart/mixed; boundary=${boundary}\n\n`;
const nested = (depth) => `${Array.from({ length: depth }, (_, n) => `${opening(n)}--${n}\n`).join('')}\nx`;
const many = (count) => `${opening('b')}${'--b\n\nx\n'.repeat(count)}--b--\n`;
const headers = (size) => `${'a:\n'.repeat((size - 2) / 3)}\nx`;
const body = (size) => `A: b\n\n${'x'.repeat(size - 6)}`;

const CASES = {
  maxDepth: { make: nested, below: 256, above: 100_000, wanted: 257 },
  maxParts: { make: many, below: 10_000, above: 1_000_000, wanted: 10_001 },
  maxHeaderBytes: { make: headers, below: 2 ** 21, above: 3e7, wanted: 1 },
  maxBufferedBytes: { make: body, below: 2 ** 22, above: 3e7, wanted: 1, limits: { maxBufferedBytes: 2 ** 22 } },
};

async function total(items, weigh) {
  let sum = 0;
  for await (const item of items) sum += weigh(item);
  return sum;
}

const BUFFERING_WAYS = {
  read: async (bytes, options) => (await Message.read(chunked(bytes, 50_000), options)).getPartCount(),
  blob: async (bytes, options) => (await new MailMimeParser(options).read(new Blob([bytes]))).getPartCount(),
  mbox: (bytes, options) => total(readMbox(chunked(bytes, 50_000), options), (message) => message.getPartCount()),
};
const OTHER_WAYS = {
  from: (bytes) => Message.from(bytes).getPartCount(),
  source: (bytes) =>
    Message.from({ size: bytes.length, read: (start, end) => bytes.subarray(start, end) }).getPartCount(),
  streamParts: (bytes) => total(streamParts(chunked(bytes, 50_000)), () => 1),
};

const { make, below, above, wanted, limits } = CASES[process.argv[2]];
const [small, large] = [utf8(make(below)), utf8(make(above))];
const outcomes = [];
for (const [way, read] of Object.entries(limits ? BUFFERING_WAYS : { ...BUFFERING_WAYS, ...OTHER_WAYS })) {
  const attempt = async (bytes) => {
    try {
      return await read(bytes, { limits });
    } catch ({ code, message }) {
      return { code, message };
    }
  };
  outcomes.push({ way, wanted, below: await attempt(small), above: await attempt(large) });
}
console.log(JSON.stringify(outcomes));
