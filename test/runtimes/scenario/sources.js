import { REPORT } from './mail.js';
import { failureOf, isSame, join, noise, streamOf, thrownBy, utf8 } from './tools.js';

const summaryOf = (message) => [message.getTextContent(), message.toString() === REPORT];
const SUMMARY = ['Grüße aus Köln', true];

/** Cases for the kinds of input. */
export const sources = {
  'parses every synchronous input': {
    async run({ Message, bufferSource, concatSources, sliceSource }) {
      const bytes = utf8(REPORT);
      const padded = join([noise(3), bytes, noise(3)]);
      const own = { size: bytes.length, read: (start, end) => bytes.subarray(start, end) };
      return [
        bytes.buffer,
        padded.subarray(3, -3),
        new DataView(padded.buffer, 3, bytes.length),
        own,
        concatSources([sliceSource(own, 0, 500), sliceSource(own, 500, own.size)]),
        await bufferSource(streamOf(bytes, 100)),
      ].map((input) => summaryOf(Message.from(input)));
    },
    expected: Array(6).fill(SUMMARY),
  },

  'parses shared memory': {
    run({ Message }) {
      const bytes = utf8(REPORT);
      const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
      shared.set(bytes);
      return summaryOf(Message.from(shared));
    },
    expected: SUMMARY,
  },

  'reads every asynchronous input': {
    run({ Message }) {
      const bytes = utf8(REPORT);
      async function* halves() {
        yield bytes.subarray(0, 500);
        yield bytes.subarray(500);
      }
      const inputs = [new Blob([bytes]), new Response(bytes), streamOf(bytes, 1), halves(), REPORT];
      return Promise.all(inputs.map(async (input) => summaryOf(await Message.read(input))));
    },
    expected: Array(5).fill(SUMMARY),
  },

  'reports progress, and stops on a signal': {
    async run({ Message }) {
      const controller = new AbortController();
      const heard = [];
      const input = streamOf(utf8(REPORT), 100, (reason) => heard.push(`cancelled: ${reason}`));
      function onProgress(bytesRead) {
        heard.push(bytesRead);
        if (bytesRead === 200) controller.abort('enough');
      }
      return [await thrownBy(() => Message.read(input, { signal: controller.signal, onProgress })), heard];
    },
    expected: ['enough', [100, 200, 'cancelled: enough']],
  },

  'reads a File on demand in a Worker, and refuses elsewhere': {
    async run({ Message, blobSource }) {
      const file = new File([noise(300_000)], 'noise.bin');
      if (typeof FileReaderSync === 'undefined') return failureOf(() => blobSource(file));
      const mail = new Message().addAttachmentPart(blobSource(file), 'application/x-noise').toBytes();
      const part = Message.from(blobSource(new Blob([mail]))).getAttachmentPart(0);
      return [part.getFilename(), isSame(part.getBinaryContent(), noise(300_000))];
    },
    expected: ({ isWorker }) => (isWorker ? ['noise.bin', true] : 'TypeError'),
  },
};
