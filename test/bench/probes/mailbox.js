// Indexes a mailbox of some size that is made as it is read, and prints the time and the peak memory of the process.
import { strictEqual } from 'node:assert';
import { Mbox } from '../../../build/node/index.js';
import { randomFrom } from '../../support/random.js';
import { base64Lines } from '../workloads.js';

const [wantedSize, messageSize] = process.argv.slice(2).map(Number);
const MESSAGES_IN_BLOCK = 20;

const random = randomFrom(17);
const entry = (number) =>
  `From ann@example.org Tue Mar  5 10:20:31 2024\nSubject: ${number}\n\n>From here\n${base64Lines(random.bytes(0.7 * messageSize))}\n\n`;
const block = Buffer.from(Array.from({ length: MESSAGES_IN_BLOCK }, (_, number) => entry(number)).join(''));
const twice = Buffer.concat([block, block]);
const blocks = Math.ceil(wantedSize / block.length);

/** As a file does, it gives a new array for each read. */
const source = {
  size: blocks * block.length,
  read: (start, end) => Buffer.from(twice.subarray(start % block.length, (start % block.length) + end - start)),
};

const start = performance.now();
const mbox = Mbox.from(source);
strictEqual(mbox.getMessage(0).getSubject(), '0');
const firstMs = performance.now() - start;
const count = mbox.getMessageCount();
const ms = performance.now() - start;
strictEqual(count, blocks * MESSAGES_IN_BLOCK);
strictEqual(mbox.getMessage(count - 1).getSubject(), `${MESSAGES_IN_BLOCK - 1}`);
console.log(
  JSON.stringify({ size: source.size, count, firstMs, ms, megabytes: (1024 * process.resourceUsage().maxRSS) / 1e6 }),
);
