import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { ROOT } from './support/paths.js';
import { bundleWorker, withWorker } from './support/workerd.js';

const [, example] = /```js\n(import \{ EmailMessage.*?)```/s.exec(
  readFileSync(join(ROOT, 'docs/composing.md'), 'utf8'),
);

const MAIL = [
  'From: Zoe <zoe@example.org>',
  'Reply-To: other@example.net',
  'To: help@example.com',
  'Subject: =?utf-8?Q?Gr=C3=BC=C3=9Fe?=',
  'Message-ID: <2@example.org>',
  'In-Reply-To: <1@example.org>',
  'References: <1@example.org>',
  '',
  'Hello',
].join('\r\n');

/** Hands mail to the Worker's `email` handler, and gives the replies that it has sent. */
function repliesTo(bundle, mail) {
  return withWorker(bundle, { unsafeTriggerHandlers: true }, async (miniflare) => {
    const url = 'http://localhost/cdn-cgi/handler/email?from=zoe@example.org&to=help@example.com';
    const response = await miniflare.dispatchFetch(url, { method: 'POST', body: mail });
    assert.equal(response.status, 200, await response.text());
    return (await miniflare.dispatchFetch('http://localhost/')).json();
  });
}

/** The example, with a record of each reply that the runtime has accepted. */
const RECORDER = `
  import example from './example.js';
  const replies = [];
  export default {
    fetch: () => Response.json(replies),
    email: (email) => example.email({
      raw: email.raw,
      from: email.from,
      to: email.to,
      async reply(message) {
        await email.reply(message);
        replies.push({ from: message.from, to: message.to });
      },
    }),
  };`;

describe("the manual's replying Email Worker", () => {
  const bundled = () => bundleWorker({ 'worker.ts': RECORDER, 'example.js': example });

  test("answers the envelope's sender, with headers that the runtime accepts", async () => {
    assert.deepEqual(await repliesTo(await bundled(), MAIL), [{ from: 'help@example.com', to: 'zoe@example.org' }]);
  });

  test('answers no robot', async () => {
    assert.deepEqual(await repliesTo(await bundled(), `Auto-Submitted: auto-replied\r\n${MAIL}`), []);
  });
});
