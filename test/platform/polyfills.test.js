// Blobs and Responses that lack streams, as those of jsdom and of polyfills do.
import { afterEach, expect, test, vi } from 'vitest';
import { Message } from 'wasmime';

const BODY = 'Grüße '.repeat(400_000);
const MAIL = new Blob([`Content-Type: text/plain; charset=utf-8\r\n\r\n${BODY}`]);

const withArrayBuffer = (blob) => ({
  size: blob.size,
  slice: (start, end) => withArrayBuffer(blob.slice(start, end)),
  arrayBuffer: () => blob.arrayBuffer(),
});

const withSliceAlone = (blob) => ({
  blob,
  size: blob.size,
  slice: (start, end) => withSliceAlone(blob.slice(start, end)),
});

afterEach(() => vi.unstubAllGlobals());

test('a Blob with no stream() is read, in pieces', async () => {
  const onProgress = vi.fn();
  expect((await Message.read(withArrayBuffer(MAIL), { onProgress })).getTextContent()).toBe(BODY);
  expect(onProgress).toHaveBeenLastCalledWith(MAIL.size);
});

test('a Blob with no arrayBuffer() either is read through FileReader', async () => {
  class FileReader {
    async readAsArrayBuffer({ blob }) {
      this.result = await blob.arrayBuffer();
      this.onload();
    }
  }
  vi.stubGlobal('FileReader', FileReader);
  expect((await Message.read(withSliceAlone(MAIL))).getTextContent()).toBe(BODY);
});

test("a FileReader's failure is the reading's", async () => {
  class FileReader {
    readAsArrayBuffer() {
      this.error = new Error('The file is gone');
      this.onerror();
    }
  }
  vi.stubGlobal('FileReader', FileReader);
  await expect(Message.read(withSliceAlone(MAIL))).rejects.toThrow('The file is gone');
});

test('a Response with no body stream is read, once', async () => {
  const response = { bodyUsed: false, arrayBuffer: () => MAIL.arrayBuffer() };
  expect((await Message.read(response)).getTextContent()).toBe(BODY);
  await expect(Message.read({ ...response, bodyUsed: true })).rejects.toThrow(TypeError);
});
