import { once } from 'node:events';
import { createServer } from 'node:http';
import { build } from 'vite';
import { fromRoot } from '../../../tools/targets.js';
import { launchChromium } from '../../browser/chromium.js';
import { goal, linearRow, table, times } from '../report.js';
import { speed, totalSize } from '../timing.js';
import { WORKLOADS } from '../workloads.js';

const GOALS = { corpus: 5, attachments: 5 };

const lib = { entry: fromRoot('test/bench/page.js'), formats: ['es'], fileName: 'page' };
const [{ output }] = await build({ configFile: false, logLevel: 'warn', build: { write: false, minify: false, lib } });
const files = {
  '/': ['text/html', '<script type="module" src="/page.js"></script>'],
  '/page.js': ['text/javascript', output[0].code],
};

// Isolating the page gives it a finer clock.
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const server = createServer(({ url }, response) => {
  const [type, body] = files[url] ?? ['text/plain', ''];
  response.writeHead(200, { ...ISOLATION, 'Content-Type': type }).end(body);
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const browser = await launchChromium();

try {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const row = table(
    `Reading in Chromium ${browser.version()}, MB/s`,
    'Workload',
    'wasmime',
    'postal-mime',
    'Lead',
    'Goal',
  );
  for (const [name, { make, headersOnly }] of Object.entries(WORKLOADS)) {
    const messages = make();
    files[`/${name}`] = ['application/octet-stream', Buffer.concat(messages)];
    const job = [`/${name}`, messages.map(({ length }) => length), headersOnly];
    const durations = await page.evaluate((args) => globalThis.timeReading(...args), job);
    const lead = durations[1] / durations[0];
    const verdict = GOALS[name] ? goal(`${GOALS[name]}×`, lead >= GOALS[name]) : '';
    row(name, ...durations.map((ms) => speed(totalSize(messages), ms)), times(lead), verdict);
  }

  const previewRow = linearRow('Hostile previews');
  for (const result of await page.evaluate(() => globalThis.timePreviews())) previewRow(...result);
} finally {
  await browser.close();
  server.close();
}
