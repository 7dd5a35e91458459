import { expect, onTestFinished, test, vi } from 'vitest';
import { blobSource, bufferSource, concatSources, Message, sliceSource } from 'wasmime';
import { chunked, collect, countingSource, leaf, SAMPLE, text, utf8 } from '../support/mail.js';
import { randomFrom } from '../support/random.js';

test('slices and concatenations read like the bytes that they stand for', () => {
  const source = sliceSource(
    concatSources(['xab', '', utf8('c'), sliceSource(sliceSource('..def.', 1, 6), 1, 4), 'y']),
    1,
    7,
  );
  expect(source.size).toBe(6);
  for (let start = 0; start <= 6; start++) {
    for (let end = start; end <= 6; end++) expect(text(source.read(start, end))).toBe('abcdef'.slice(start, end));
  }
  expect(() => sliceSource('abc', 2, 1)).toThrow(RangeError);
  expect(() => sliceSource('abc', 0, 4)).toThrow(RangeError);
  expect(() => concatSources([1])).toThrow(TypeError);
});

test('a buffered stream reads across its pages', async () => {
  const bytes = randomFrom(4).bytes(3e6);
  const source = await bufferSource(chunked(bytes, 1, 5000, 700_000));
  expect([source.size, Buffer.compare(source.read(1, 3e6), bytes.subarray(1))]).toEqual([3e6, 0]);
});

test('offsets beyond 32 bits', () => {
  const filler = new Uint8Array(2 ** 26).fill(0x78);
  const parts = [
    'Content-Type: multipart/mixed; boundary=b\n\n--b\n\n',
    ...Array(65).fill(filler),
    '\n--b\nA: 1\n\nfar\n--b--',
  ];
  const far = Message.from(concatSources(parts)).getChild(1);
  expect([far.getContent(), far.getHeaderValue('A')]).toEqual(['far', '1']);
  expect(far.getOffsets().start).toBe(parts[0].length + 65 * 2 ** 26 + '\n--b\n'.length);
});

test('a source may reuse its buffer', () => {
  const buffer = new Uint8Array(SAMPLE.length);
  const read = (start, end) => {
    buffer.fill(0).set(SAMPLE.subarray(start, end));
    return buffer.subarray(0, end - start);
  };
  const message = Message.from({ size: SAMPLE.length, read });
  expect([message.toObject(), message.toBytes()]).toEqual([Message.from(SAMPLE).toObject(), SAMPLE]);
});

test('a short read never passes for the end', () => {
  const source = { size: SAMPLE.length + 1, read: (start, end) => SAMPLE.subarray(start, end) };
  expect(() => Message.from(source).getAllParts()).toThrow(expect.objectContaining({ code: 'source-truncated' }));
});

test('content streams are independent, and pull only what is asked for', async () => {
  const source = countingSource(utf8(leaf('a/b', btoa('x'.repeat(3e6)), 'Content-Transfer-Encoding: base64')));
  const message = Message.from(source);
  const [one, other] = [message.getBinaryContentStream(), message.getBinaryContentStream()];
  (await one.getReader().read()).value.fill(0);
  expect(source.bytesRead).toBeLessThan(100_000);
  expect(text(await collect(other)) === 'x'.repeat(3e6)).toBe(true);
});

test('a Blob is read on demand, where FileReaderSync exists', () => {
  expect(() => blobSource(new Blob([SAMPLE]))).toThrow(/Worker/);
  const bytes = utf8(leaf('text/plain', 'x'.repeat(3e6)));
  const reads = [];
  const blob = { size: bytes.length, arrayBuffer() {}, slice: (start, end) => bytes.slice(start, end) };
  vi.stubGlobal(
    'FileReaderSync',
    class {
      readAsArrayBuffer(piece) {
        reads.push(piece.length);
        return piece.buffer;
      }
    },
  );
  onTestFinished(() => vi.unstubAllGlobals());
  const message = Message.from(blobSource(blob));
  expect(reads).toEqual([65_536]);
  expect(message.getBinaryContent()).toHaveLength(3e6);
  expect(reads.length).toBeLessThan(10);
});
