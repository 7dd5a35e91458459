// Runs one job, and prints how far it grew the process and how many bytes came out.
import { createReadStream, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { fileSink, openFile } from '../../../build/node/node.js';
import { loadLibrary, PARSERS } from '../parsers.js';
import { totalSize } from '../timing.js';
import { base64Lines } from '../workloads.js';

const [job, path] = process.argv.slice(2);
const { Message, streamParts } = await loadLibrary();

function countingSink(tally) {
  return new WritableStream({
    write(chunk) {
      tally.bytes += chunk.length;
    },
  });
}

/** A producer that makes no garbage of its own. */
async function* throughOneBuffer() {
  const file = openSync(path);
  const buffer = new Uint8Array(0x10000);
  for (let count = readSync(file, buffer); count > 0; count = readSync(file, buffer)) yield buffer.subarray(0, count);
}

async function* generated(size) {
  const lines = Buffer.from(base64Lines(crypto.getRandomValues(new Uint8Array(57 * 840))));
  yield Buffer.from(
    'Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\nContent-Transfer-Encoding: base64\r\n\r\n',
  );
  for (let sent = 0; sent < size; sent += lines.length) yield lines;
  yield Buffer.from('--b--\r\n');
}

const extractAll = async (input) =>
  totalSize((await Message.read(input)).getAllAttachmentParts().map((part) => part.getBinaryContent()));

const JOBS = {
  async streamParts() {
    let bytes = 0;
    for await (const part of streamParts(generated(5e9))) {
      for await (const chunk of part.getBinaryContentStream()) bytes += chunk.length;
    }
    return bytes;
  },
  async saveToFile() {
    await Message.from(openFile(path))
      .getAttachmentPart(0)
      .saveContent(fileSink(`${path}.out`));
    return statSync(`${path}.out`).size;
  },
  async saveToNowhere() {
    const tally = { bytes: 0 };
    await Message.from(openFile(path)).getAttachmentPart(0).saveContent(countingSink(tally));
    return tally.bytes;
  },
  async attach() {
    const tally = { bytes: 0 };
    await new Message()
      .setTextPart('Attached.')
      .addAttachmentPart(openFile(path), 'video/mp4')
      .save(countingSink(tally));
    return tally.bytes;
  },
  read: () => extractAll(throughOneBuffer()),
  readNodeStream: () => extractAll(createReadStream(path)),
};

let work = JOBS[job];
if (!work) {
  const [reader, bytes] = [await PARSERS[job](), readFileSync(path)];
  work = () => reader(bytes);
}
Message.from('Subject: the core is loaded before the baseline');
globalThis.gc();
const baseline = process.memoryUsage.rss();
const start = performance.now();
const bytes = await work();
const ms = performance.now() - start;
// On Linux, `maxRSS` starts out as that of the parent process.
const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
const peak = 1024 * (/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
console.log(JSON.stringify({ bytes, ms, megabytes: (peak - baseline) / 1e6 }));
