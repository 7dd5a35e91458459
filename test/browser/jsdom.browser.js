// renderPreview outside a browser.
import { JSDOM } from 'jsdom';
import { afterEach, expect, test, vi } from 'vitest';
import { Message } from '../../build/node/index.js';
import * as entry from '../../build/node/preview.js';
import { html, mail, multipart, part, png } from './mail.js';

const { renderPreview } = entry;
const markup =
  '<style>p{background:url(https://example.org/a)}</style><p onclick="x()">Hi<img src="cid:a"><script>x()</script>';
const message = Message.from(mail(multipart('related', html(markup), part('image/png', png(1, 1), 'Content-ID: <a>'))));

afterEach(() => vi.unstubAllGlobals());

test('the entry has one export', () => {
  expect(Object.keys(entry)).toEqual(['renderPreview']);
});

test('without a DOM it says that it needs one', () => {
  expect(() => renderPreview(message)).toThrow(/where there is a DOM/);
});

test("it works with jsdom's window, set after the import", () => {
  vi.stubGlobal('window', new JSDOM().window);
  const preview = renderPreview(message);
  expect(preview.html).toMatch(/<body><p>Hi<img src="data:image\/png;base64,[^"]+"><\/p><\/body>/);
  expect(preview).toMatchObject({ blockedUrls: ['https://example.org/a'], attachments: [] });
});

test('it refuses wrong arguments', () => {
  expect(() => renderPreview('text')).toThrow(/the message to be a Message/);
  expect(() => renderPreview(message, { allowRemoteContent: 'false' })).toThrow(/allowRemoteContent to be a boolean/);
});
