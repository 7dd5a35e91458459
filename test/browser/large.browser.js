// A 200 MB file. The page stays free because it never holds the file, and that is what is checked: no time is.
import { createHash, randomBytes } from 'node:crypto';
import { mkdtemp, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { download, expectText, openTab, press, test } from './fixtures.js';
import { attachment, html, mail, mbox, multipart, part } from './mail.js';

async function writeTemporary(name, chunks) {
  const folder = await mkdtemp(join(tmpdir(), 'wasmime-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, name), chunks);
  return join(folder, name);
}

/** Opens a file, and gives a way to ask for the values that the progress bar has had. */
async function openWatched(page, path) {
  const values = await page.evaluateHandle(() => {
    const bar = document.querySelector('progress');
    const seen = [];
    new MutationObserver(() => bar.checkVisibility() && seen.push(bar.value)).observe(bar, { attributes: true });
    return seen;
  });
  await page.locator('#picker').setInputFiles(path);
  return () => values.jsonValue();
}

async function memoryOf(page) {
  const session = await page.context().newCDPSession(page);
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

test('a 200 MB message is read, shown, saved and edited in the Worker', async ({ demo }) => {
  const block = randomBytes(57 * 10_000);
  const blocks = Array(257).fill(block.toString('base64').replace(/.{76}/g, '$&\r\n'));
  const video = part('video/mp4; name=film.mp4', 'FILM', 'Content-ID: <film>', 'Content-Transfer-Encoding: base64');
  const [before, after] = mail(
    multipart('mixed', html('Large'), video, attachment('text/csv', 'a,b', 'small.csv')),
  ).split('FILM');
  const path = await writeTemporary('large.eml', [before, ...blocks, after]);

  const progress = await openWatched(demo, path);
  await expectText(demo.frameLocator('iframe').locator('body')).toBe('Large');
  await expectText(demo.locator('.tools')).toMatch(/200 MB · parsed in [\d.]+ ms/);
  await expectText(demo.locator('.attachments')).toContain('146 MB');
  expect((await progress()).some((value) => value > 0 && value < 1)).toBe(true);

  const source = await openTab(demo, 'Source');
  await source.getByRole('spinbutton').fill('99999');
  await demo.keyboard.press('Enter');
  await expectText(source).toContain('small.csv');

  await openTab(demo, 'Message');
  const film = await download(demo, 'Download film.mp4');
  const expected = blocks.reduce((hash) => hash.update(block), createHash('sha256')).digest('hex');
  expect(createHash('sha256').update(film.bytes).digest('hex')).toBe(expected);

  await press(demo, 'Remove small.csv');
  const { bytes } = await download(demo, 'Download edited .eml');
  expect(bytes.includes('small.csv')).toBe(false);
  expect((await stat(path)).size - bytes.length).toBeLessThan(200);

  await press(demo, 'Remove film.mp4');
  await expectText(demo.locator('.tools')).toMatch(/\d B · parsed/);
  expect(await memoryOf(demo)).toBeLessThan(30_000_000);
});

test('a 200 MB mailbox is listed', async ({ demo }) => {
  const text = part('text/plain', 'A line of text.\r\n'.repeat(580));
  const messages = Array.from({ length: 20_000 }, (_, index) => mbox([mail(text, `Number ${index}.`)]));
  const progress = await openWatched(demo, await writeTemporary('large.mbox', messages));
  await expectText(demo.locator('#list')).toContain('20,000 messages');
  expect((await progress()).some((value) => value > 0 && value < 1)).toBe(true);
  await demo.getByRole('searchbox').fill('19999');
  await demo.getByRole('button', { name: 'Number 19999.' }).click();
  await expectText(demo.locator('#viewer h2')).toBe('Number 19999.');
  expect(await memoryOf(demo)).toBeLessThan(30_000_000);
});
