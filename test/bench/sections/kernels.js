import { strictEqual } from 'node:assert';
import { bundle } from '../../../tools/bundle.js';
import { randomFrom } from '../../support/random.js';
import { loadLibrary } from '../parsers.js';
import { table } from '../report.js';
import { race, speed } from '../timing.js';
import { base64Lines, WORKLOADS } from '../workloads.js';

await bundle('node', { coder: 'src/core/coder.ts' }, { outDir: 'build/bench' });
const { Coder } = await import('../../../build/bench/coder.js');
const { Message } = await loadLibrary();

const data = randomFrom(8).bytes(9e6);
const html = Buffer.concat(
  WORKLOADS.newsletter.make().map((bytes) => Buffer.from(Message.from(bytes).getHtmlContent())),
);
const base64Text = base64Lines(data);
const base64 = Buffer.from(base64Text);
const target = Buffer.alloc(3e7);

/** Runs a kernel into memory that is already there, and gives the output. */
function run(kernel, input) {
  let length = 0;
  new Coder(kernel, '\r\n').write(input, true, {
    append(memory, start, end) {
      target.set(memory.subarray(start, end), length);
      length += end - start;
    },
  });
  return target.subarray(0, length);
}

const kernel = (name, input, wanted) => [name, input.length, () => run(name, input).length, wanted.length];
const quoted = Buffer.from(run('encodeQuotedPrintable', html));
const uuencoded = Buffer.from(run('encodeUuencode', data));
const multipart = Buffer.from(
  `Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n\r\n${base64Text}--b\r\n\r\n--b--`,
);
const cases = [
  ['plain copy', base64.length, () => base64.copy(target), base64.length],
  ['scan for boundaries', multipart.length, () => Message.from(multipart).getChildCount(), 2],
  kernel('decodeBase64', base64, data),
  ["Node's base64 decoder", base64.length, () => target.write(base64Text, 'base64'), data.length],
  kernel('encodeBase64', data, base64),
  ["Node's base64 encoder, no lines", data.length, () => Buffer.from(data.buffer).toString('base64').length, 12e6],
  kernel('decodeQuotedPrintable', quoted, html),
  kernel('encodeQuotedPrintable', html, quoted),
  kernel('decodeUuencode', uuencoded, data),
  kernel('encodeUuencode', data, uuencoded),
  kernel('widenUtf8', html, Buffer.from(html.toString(), 'utf16le')),
];

const row = table('Kernels, MB/s of input, copying in and out included', 'Kernel', 'Speed');
const durations = await race(
  cases.map(
    ([name, , work, wanted]) =>
      () =>
        strictEqual(work(), wanted, name),
  ),
  150,
);
for (const [n, [name, size]] of cases.entries()) row(name, speed(size, durations[n]));
