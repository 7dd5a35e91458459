import PostalMime from 'postal-mime';
import { expect, test } from 'vitest';
import { Message } from 'wasmime';
import { codes } from '../support/mail.js';
import { draftsOf } from './drafts.js';

const lf = (text) => text.replaceAll('\r\n', '\n');
const wordsOf = (text) => text.replace(/^>+/gm, '').trim().split(/\s+/).join(' ');

async function expectToHold(bytes, { subject, from, text, html, files, quotes, attached }) {
  const mail = await PostalMime.parse(bytes, { forceRfc822Attachments: true });
  expect([mail.subject, mail.from]).toEqual([subject, { name: from.name, address: from.email }]);
  const bodyOf = (found, wanted) => (quotes ? lf(found).slice(0, wanted.length) : lf(found).trimEnd());
  expect(bodyOf(mail.text, text)).toBe(text);
  if (html) expect(bodyOf(mail.html, html)).toBe(html);
  if (quotes) expect(wordsOf(mail.text)).toContain(wordsOf(quotes));
  if (attached) await expectToHold(mail.attachments[0].content, attached);
  else
    expect(mail.attachments.map(({ filename, content }) => ({ filename, content: new Uint8Array(content) }))).toEqual(
      files,
    );
}

test('postal-mime finds in composed, edited, answered and forwarded mail what was put there', async () => {
  for (let seed = 0; seed < 150; seed++) {
    for (const { bytes, ...wanted } of draftsOf(seed)) {
      await expectToHold(bytes, wanted);
      expect(codes(Message.from(bytes), { validate: true }), `seed ${seed}`).toEqual([]);
    }
  }
});
