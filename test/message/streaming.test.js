import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concatSources, Message, readMbox, streamParts } from 'wasmime';
import { chunked, collect, fixtures, latin1, leaf, lines, multipart, SAMPLE, text, utf8 } from '../support/mail.js';
import { uuencode } from '../support/reference.js';

const big = latin1(
  multipart(
    'mixed',
    'b',
    leaf('text/plain', 'hi'),
    leaf('a/b', btoa('x'.repeat(3e6)), 'Content-Transfer-Encoding: base64'),
    leaf('a/c', 'end'),
  ),
);

/** A stream of some bytes that then ends, fails or stalls, and tells what happened to it. */
function watchedStream(bytes, ending = (controller) => controller.close()) {
  const watch = { sent: 0, cancelled: false };
  const source = {
    pull(controller) {
      if (watch.sent >= bytes.length) return ending(controller);
      controller.enqueue(bytes.slice(watch.sent, watch.sent + 10_000));
      watch.sent += 10_000;
    },
    cancel() {
      watch.cancelled = true;
    },
  };
  return Object.assign(watch, { stream: new ReadableStream(source, { highWaterMark: 0 }) });
}

async function contentsOf(input, options) {
  const contents = [];
  for await (const part of streamParts(input, options)) contents.push(await collect(part.getContentStream()));
  return contents.map((bytes) => bytes && Buffer.from(bytes).toString());
}

const WAYS = {
  'Message.read': (input, options) => Message.read(input, options),
  streamParts: contentsOf,
  readMbox: async (input, options) => {
    for await (const message of readMbox(input, options)) message.getPartCount();
  },
};

test.each(
  Object.entries({
    bytes: () => SAMPLE,
    Blob: () => new Blob([SAMPLE]),
    Response: () => new Response(SAMPLE),
    'web stream': () => new Blob([SAMPLE]).stream(),
    'Node stream': () => Readable.from([Buffer.from(SAMPLE)]),
    'producer that reuses its buffer': () => chunked(SAMPLE, 7),
  }),
)('reads a %s, and tells its progress', async (_, create) => {
  let bytesRead = 0;
  const message = await Message.read(create(), { onProgress: (count) => (bytesRead = count) });
  expect([message.toObject(), message.toBytes(), bytesRead]).toEqual([
    Message.from(SAMPLE).toObject(),
    SAMPLE,
    SAMPLE.length,
  ]);
  expect(await contentsOf(create())).toEqual(message.getAllParts().map((part) => part.getContent()));
});

test('any chunking gives the result of Message.from', async () => {
  const mails = fc.constantFrom(
    SAMPLE,
    ...fixtures('reports')
      .filter(([name]) => !name.includes('plain-message'))
      .map(([, bytes]) => bytes),
  );
  const property = fc.asyncProperty(
    mails,
    fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 }),
    async (bytes, sizes) => {
      const whole = Message.from(bytes);
      expect((await Message.read(chunked(bytes, ...sizes))).toObject()).toEqual(whole.toObject());
      expect(await contentsOf(chunked(bytes, ...sizes))).toEqual(whole.getAllParts().map((part) => part.getContent()));
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 400 });
});

describe.each(Object.entries(WAYS))('%s', (_, read) => {
  test('passes on an error of the input as it is, and lets go of the reader', async () => {
    const failure = new Error('connection reset');
    const { stream } = watchedStream(big.subarray(0, 50_000), (controller) => controller.error(failure));
    await expect(read(stream)).rejects.toBe(failure);
    expect(stream.locked).toBe(false);
  });

  test('an abort ends a stalled read, and cancels the input', async () => {
    const controller = new AbortController();
    const reason = new Error('stop');
    const watch = watchedStream(
      big.subarray(0, 50_000),
      () => new Promise(() => setTimeout(() => controller.abort(reason))),
    );
    await expect(read(watch.stream, { signal: controller.signal })).rejects.toBe(reason);
    expect([watch.cancelled, watch.stream.locked]).toEqual([true, false]);
    await expect(read(SAMPLE, { signal: controller.signal })).rejects.toBe(reason);
  });

  test('an abort destroys a stalled Node stream', async () => {
    const stream = new Readable({ read() {} });
    await expect(read(stream, { signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(stream.destroyed).toBe(true);
  });

  test('refuses what is no input', async () => {
    await expect(read(42)).rejects.toThrow(TypeError);
    await expect(read(Readable.from(['text']))).rejects.toThrow(/each chunk/);
  });
});

test('a limit stops Message.read early, and cancels the input', async () => {
  const watch = watchedStream(big);
  await expect(Message.read(watch.stream, { limits: { maxParts: 1 } })).rejects.toMatchObject({ code: 'limit-parts' });
  expect([watch.sent, watch.cancelled]).toEqual([10_000, true]);
});

describe('streamParts', () => {
  test('reads only as fast as its reader, and leaving the loop cancels the input', async () => {
    const watch = watchedStream(big);
    for await (const part of streamParts(watch.stream)) {
      if (part.getContentType() !== 'a/b') continue;
      expect([watch.sent, part.getParent().isMultiPart(), part.getOffsets().end]).toEqual([10_000, true, null]);
      const reader = part.getBinaryContentStream().getReader();
      for (let count = 0; count < 5; count++) await reader.read();
      expect(watch.sent).toBeLessThanOrEqual(60_000);
      break;
    }
    expect([watch.cancelled, watch.stream.locked]).toEqual([true, false]);
  });

  test('skips unread content, and content can be read once, until the loop moves on', async () => {
    const parts = [];
    const streams = [];
    for await (const part of streamParts(chunked(big, 70_000))) {
      parts.push(part);
      if (parts.length < 3) continue;
      streams.push(part.getBinaryContentStream());
      expect(() => part.getContentStream()).toThrow(/only once/);
      if (parts.length === 4) expect(text(await collect(streams[1]))).toBe('end');
    }
    expect(parts.map((part) => part.getContentType())).toEqual(['multipart/mixed', 'text/plain', 'a/b', 'a/c']);
    expect(() => parts[1].getContentStream()).toThrow(expect.objectContaining({ code: 'content-consumed' }));
    await expect(collect(streams[0])).rejects.toMatchObject({ code: 'content-consumed' });
  });

  test('leaving the loop ends a read that a stalled producer left pending', async () => {
    async function* stalling() {
      yield utf8('MIME-Version: 1.0\r\n\r\n');
      await new Promise(() => {});
    }
    let pending;
    for await (const part of streamParts(stalling())) {
      pending = part.getBinaryContentStream().getReader().read();
      await new Promise((resolve) => setImmediate(resolve));
      break;
    }
    await expect(pending).rejects.toMatchObject({ code: 'content-consumed' });
  });

  test('an error that a content stream met still ends the loop', async () => {
    const failure = new Error('lost');
    const { stream } = watchedStream(big.subarray(0, 50_000), (controller) => controller.error(failure));
    async function swallowing() {
      for await (const part of streamParts(stream)) await collect(part.getBinaryContentStream()).catch(() => {});
    }
    await expect(swallowing()).rejects.toBe(failure);
  });

  test.each([1, 1000])('text after a uuencoded block comes as a further part, in chunks of %i', async (size) => {
    const mail = `A: b\r\n\r\none\r\n${uuencode('first')}${uuencode('second')}two\r\n${uuencode('third')}x`;
    expect(await contentsOf(chunked(latin1(mail), size))).toEqual([
      'one\r\n',
      'first',
      'second',
      'two\r\n',
      'third',
      'x',
    ]);
  });
});

test('an abort is heard though the input is always ready', async () => {
  const controller = new AbortController();
  const filler = new Uint8Array(0x10000).fill(0x0a);
  const huge = concatSources(['MIME-Version: 1.0\n', ...Array(2000).fill(filler)]);
  setTimeout(() => controller.abort('enough'));
  const read = async () => {
    for await (const part of streamParts(huge, { signal: controller.signal })) part.getContentType();
  };
  await expect(read()).rejects.toBe('enough');
});

describe('readMbox', () => {
  const separator = 'From a@example.org Tue Mar  5 10:20:31 2024';
  async function split(mbox, size) {
    const messages = [];
    for await (const message of readMbox(chunked(utf8(mbox), size))) messages.push(message.toString());
    return messages;
  }

  test.each([
    [
      'quoting is undone once',
      `${separator}\nA: 1\n\n>From x\n>>From y\n> From z\n\n${separator}\nA: 2\n\nb\n\n`,
      ['A: 1\n\nFrom x\n>From y\n> From z\n', 'A: 2\n\nb\n'],
    ],
    [
      'unquoted text is no separator',
      `${separator}\nA: 1\n\nFrom 9:30 on\nwe meet\n`,
      ['A: 1\n\nFrom 9:30 on\nwe meet\n'],
    ],
    ['nor is a word, among dates', `${separator}\nA: 1\n\nFrom Paris\nPS: x\n`, ['A: 1\n\nFrom Paris\nPS: x\n']],
    ['a separator needs no blank line', `${separator}\nA: 1\n\na\n${separator}\nA: 2\n`, ['A: 1\n\na\n', 'A: 2\n']],
    ['or else no date', 'From x\nA: 1\n\na\n\nFrom y\nA: 2\n', ['A: 1\n\na\n', 'A: 2\n']],
    [
      'CRLF and a mark',
      lines(`\ufeff${separator}`, 'A: 1', '', 'a', '', separator, 'A: 2'),
      ['A: 1\r\n\r\na\r\n', 'A: 2'],
    ],
    [
      'nor is prose before a header or with a date',
      `${separator}\nA: 1\n\nFrom our site\nNote: x\nFrom the log of Tue Mar 5 10:20\n`,
      ['A: 1\n\nFrom our site\nNote: x\nFrom the log of Tue Mar 5 10:20\n'],
    ],
    ['a lone message', 'A: 1\n\na\n', ['A: 1\n\na\n']],
    ['nothing', '', []],
  ])('%s', async (_, mbox, wanted) => {
    for (const size of [1, 3, 1000]) expect(await split(mbox, size)).toEqual(wanted);
  });

  test('holds one message at a time', async () => {
    const watch = watchedStream(utf8(`${separator}\nA: b\n\n${'x'.repeat(5000)}\n\n`.repeat(500)));
    let count = 0;
    for await (const _ of readMbox(watch.stream, { limits: { maxBufferedBytes: 6000 } })) if (++count === 10) break;
    expect([watch.sent, watch.cancelled]).toEqual([60_000, true]);
  });
});
