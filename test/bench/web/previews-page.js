// Times hostile previews in a browser.
import { Message } from 'wasmime';
import { renderPreview } from 'wasmime/preview';
import { race } from '../timing.js';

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
  'ever deeper html': (n) => new Message().setHtmlPart('<div>text'.repeat(10 * n)),
  'unclosed formatting, repeated in each paragraph': (n) =>
    new Message().setHtmlPart(Array.from({ length: 2 * n }, (_, id) => `<p><b id=${id}>text`).join('')),
  'CSS that is left open': (n) =>
    new Message().setHtmlPart(`<style>${'@media{a,b{width:1 (prefers-color-scheme '.repeat(n)}</style>text`),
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

globalThis.timePreviews = timePreviews;
