// The part of the benchmark that runs in Chromium.
import PostalMime from 'postal-mime';
import { Message } from '../../build/web/index.js';
import { renderPreview } from '../../build/web/preview.js';
import { eagerReader, expectSameWork, readAll, wasmimeReader } from './readers.js';
import { race } from './timing.js';

/** Times both parsers on messages that are served end to end. */
async function timeReading(url, sizes, headersOnly) {
  const all = new Uint8Array(await (await fetch(url)).arrayBuffer());
  let at = 0;
  const messages = sizes.map((size) => {
    at += size;
    return all.slice(at - size, at);
  });
  const amounts = [];
  const readers = [wasmimeReader(Message), eagerReader((bytes) => PostalMime.parse(bytes))];
  const durations = await race(
    readers.map((reader, n) => async () => {
      amounts[n] = await readAll(reader, messages, headersOnly);
    }),
  );
  expectSameWork(['wasmime', 'postal-mime'], amounts);
  return durations;
}

const withImage = (html, size) => {
  const message = new Message()
    .setHtmlPart(html)
    .addAttachmentPart(new Uint8Array(size), 'image/png', 'i.png', 'inline');
  message.getAttachmentPart(0).setHeader('Content-ID', 'i');
  return message;
};

const PREVIEWS = {
  'linking text': (n) => new Message().setTextPart('see https://example.org/a_(b). '.repeat(n)),
  'text that nearly links': (n) => new Message().setTextPart('http:/ www. a@ (('.repeat(10 * n)),
  'one large image, used again and again': (n) => withImage('<img src="cid:i">'.repeat(n), 200 * n),
  'the same, in CSS': (n) => withImage('<p style="background:url(cid:i)">'.repeat(n), 200 * n),
};

/** Times each preview at two sizes, one ten times the other. */
async function timePreviews() {
  const results = [];
  for (const [name, make] of Object.entries(PREVIEWS)) {
    const inputs = [500, 5000].map((count) => make(count).toBytes());
    const durations = await race(
      inputs.map((bytes) => () => renderPreview(Message.from(bytes))),
      200,
    );
    results.push([name, inputs[1].length, ...durations]);
  }
  return results;
}

Object.assign(globalThis, { timeReading, timePreviews });
