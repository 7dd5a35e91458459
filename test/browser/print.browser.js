// The preview on paper. Only Chromium's driver prints.
import { expect } from 'vitest';
import { styleOf, test } from './fixtures.js';
import { html, mail } from './mail.js';

test('a body of fixed height prints in full, with its backgrounds', async ({ host, page }) => {
  const sheet = '<style>html,body{height:100%;overflow:hidden}p{height:500px;color:#fff;background:#003}</style>';
  const preview = await host.render(mail(html(sheet + '<p>x'.repeat(8))));
  await page.setContent(preview.html);
  const pages = (await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g);
  expect(pages.length).toBeGreaterThanOrEqual(4);

  await page.emulateMedia({ media: 'print' });
  expect(await styleOf(page.locator('p').last(), 'printColorAdjust')).toBe('exact');
});
