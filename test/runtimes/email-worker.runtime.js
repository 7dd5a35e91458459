import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { REPORT } from './scenario/mail.js';
import { exampleUnder } from './support/manual.js';
import { bundleWorker, withWorker } from './support/workerd.js';

const OPTIONS = { r2Buckets: ['MAIL'], unsafeTriggerHandlers: true };

/** In Miniflare `setReject` is a remote call, which it misses if the handler returns first. */
const AWAIT_REJECTION = `
  import example from './example.ts';
  export default {
    async email(email, env) {
      let rejection;
      await example.email({ raw: email.raw, setReject: (reason) => (rejection = email.setReject(reason)) }, env);
      await rejection;
    },
  };`;

/** Hands mail to the Worker's `email` handler, and gives the answer and what was stored. */
function deliver(bundle, mail) {
  return withWorker(bundle, OPTIONS, async (miniflare) => {
    const url = 'http://localhost/cdn-cgi/handler/email?from=zoe@example.org&to=ann@example.com';
    const response = await miniflare.dispatchFetch(url, { method: 'POST', body: mail });
    const answer = { status: response.status, text: await response.text() };
    const bucket = await miniflare.getR2Bucket('MAIL');
    const stored = {};
    for (const { key } of (await bucket.list()).objects) {
      stored[key.replace(/^[\w-]{36}\//, '')] = Buffer.from(await (await bucket.get(key)).arrayBuffer());
    }
    return { ...answer, stored };
  });
}

describe("the manual's Email Worker", () => {
  const example = exampleUnder('Cloudflare Email Worker');

  test('stores a message and its attachments', async () => {
    const { status, text, stored } = await deliver(await bundleWorker({ 'worker.ts': example }), REPORT);
    assert.equal(status, 200, text);
    const { 'message.json': json, ...files } = stored;
    const summary = JSON.parse(json);
    assert.deepEqual([summary.subject, summary.text], ['Café report', 'Grüße aus Köln']);
    assert.deepEqual(files, {
      '0-attachment': Buffer.from('GIF89a'),
      '1-été.bin': Buffer.from('0001feff', 'hex'),
      '2-attachment': Buffer.from('Subject: Inner\r\n\r\nInside'),
    });
  });

  test('rejects a message that is past its limit, and stores nothing', async () => {
    const bundle = await bundleWorker({ 'worker.ts': AWAIT_REJECTION, 'example.ts': example });
    const crowded = REPORT.replace('--mixed--', `${'--mixed\r\n\r\nMore\r\n'.repeat(200)}--mixed--`);
    const { status, text, stored } = await deliver(bundle, crowded);
    assert.equal(status, 400);
    assert.match(text, /rejected.*too large or complex/);
    assert.deepEqual(stored, {});
  });
});
