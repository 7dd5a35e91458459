// For the tests that run in each of Chromium, Firefox and WebKit.
import { afterAll, beforeAll, describe } from 'vitest';
import { BROWSERS, launchBrowser } from '../support/browsers/index.js';
import { serveBuild } from './servers.js';

/**
 * Declares a suite for each browser, with a reader who prefers dark pages. Its tests share one tab:
 *
 * - `open(path)` loads a page of the site, and the library into it.
 * - `render(source, options)` gives a preview, with file names for the attachments.
 * - `show(html, sandbox)` loads html into a frame 600 px wide. With a `sandbox` of `null` it has none.
 * - `inFrame(fn, ...values)` calls a function with the frame's document, which the sandbox must let it read.
 * - `evaluate(fn, ...values)` calls one in the page.
 */
export function inEachBrowser(declare) {
  describe.for(BROWSERS)('%s', (name) => {
    let browser;
    let site;
    const tab = {
      name,
      evaluate: (...given) => browser.evaluate(...given),
      render: (source, options = {}) => browser.evaluate(render, source, options),
      show: (html, sandbox = 'allow-same-origin') => browser.evaluate(show, html, sandbox),
      inFrame: (fn, ...values) => browser.evaluate(`(...values) => (${fn})(frames[0].document, ...values)`, ...values),
      async open(path) {
        await browser.goto(site.origin + path);
        // A string, as Vitest would rewrite an `import()`.
        await browser.evaluate(`async () => {
          window.library = { ...(await import('/lib/index.js')), ...(await import('/lib/preview.js')) };
        }`);
      },
    };
    beforeAll(async () => {
      site = await serveBuild();
      browser = await launchBrowser(name, { isDark: true });
      await tab.open('/');
    });
    afterAll(async () => {
      await browser?.close();
      site.close();
    });
    declare(tab);
  });
}

function render(source, options) {
  const preview = library.renderPreview(library.Message.from(source), options);
  return { ...preview, attachments: preview.attachments.map((part) => part.getFilename()) };
}

function show(srcdoc, sandbox) {
  const frame = Object.assign(document.createElement('iframe'), { srcdoc, width: 600, height: 500 });
  if (sandbox !== null) frame.setAttribute('sandbox', sandbox);
  document.body.replaceChildren(frame);
  return new Promise((resolve) => frame.addEventListener('load', () => resolve()));
}
