import { linearRow } from '../report.js';
import { withPage } from '../web/host.js';

await withPage('Chromium', 'previews-page.js', async (browser) => {
  const row = linearRow('Hostile previews');
  for (const result of await browser.evaluate(() => globalThis.timePreviews())) row(...result);
});
