import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { chromium } from 'playwright-core';
import { BROWSERS, launchBrowser } from '../support/browsers/index.js';
import { launchOptions } from '../support/chromium.js';
import { createApp } from './support/installed.js';
import { exampleUnder } from './support/manual.js';
import { createPlainApp, createViteApp, reportOfPage, reportOfTab } from './support/pages.js';
import { assertScenario, scenarioModule } from './support/scenario.js';
import { assertUnavailable, FIRST_USE } from './support/unavailable.js';

const STRICT = "default-src 'none'; script-src 'self'";
const MENDED = `${STRICT} 'wasm-unsafe-eval'`;

const APPS = {
  'built by Vite': (withCharsets) => createViteApp(scenarioModule({ withCharsets })),
  'with no bundler or import map': (withCharsets) =>
    createPlainApp(scenarioModule({ withCharsets, folder: '/node_modules/wasmime/build/web' })),
};

describe('Chromium', () => {
  let browser;
  before(async () => {
    browser = await chromium.launch(launchOptions());
  });
  after(() => browser?.close());

  for (const isWorker of [false, true]) {
    const place = isWorker ? 'a module Worker' : 'a page';

    for (const [kind, create] of Object.entries(APPS)) {
      for (const withCharsets of [false, true]) {
        test(`runs the scenario in ${place} ${kind}, ${withCharsets ? 'with' : 'without'} wasmime/charsets`, async () => {
          const report = await reportOfPage(browser, await create(withCharsets), { isWorker, policy: MENDED });
          await assertScenario(report, { isWorker, writesMultibyte: withCharsets });
        });
      }
    }

    test(`tells ${place} what its Content Security Policy lacks, and that mends it`, async () => {
      const app = await createViteApp(FIRST_USE);
      const blocked = await reportOfPage(browser, app, { isWorker, policy: STRICT });
      assertUnavailable(blocked, /Content Security Policy.*Add 'wasm-unsafe-eval' to script-src/, 'CompileError');
      assert.deepEqual(JSON.parse(await reportOfPage(browser, app, { isWorker, policy: MENDED })), { text: 'Hi' });
    });
  }

  test("runs the manual's plain script", async () => {
    const app = createApp({ 'index.html': exampleUnder('Without a bundler') });
    assert.equal(await reportOfPage(browser, app), 'Café');
  });

  test('says when there is no WebAssembly', async () => {
    const app = await createViteApp(`import '../consumer/without-wasm.js'; ${FIRST_USE}`);
    assertUnavailable(await reportOfPage(browser, app), /WebAssembly is missing.*Turn it on/, 'ReferenceError');
  });

  test('says when there is no SIMD', async () => {
    const app = await createViteApp(`import '../consumer/without-simd.js'; ${FIRST_USE}`);
    assertUnavailable(await reportOfPage(browser, app), /lacks WebAssembly SIMD.*Update/, 'CompileError');
  });
});

for (const name of BROWSERS.filter((each) => each !== 'Chromium')) {
  describe(name, () => {
    let browser;
    before(async () => {
      browser = await launchBrowser(name, { timeZone: 'Pacific/Chatham' });
    });
    after(() => browser?.close());

    test('runs the scenario in a page built by Vite, without wasmime/charsets', async () => {
      const report = await reportOfTab(browser, await createViteApp(scenarioModule()), { policy: MENDED });
      await assertScenario(report, {});
    });

    test('runs the scenario in a module Worker with no bundler, with wasmime/charsets', async () => {
      const app = APPS['with no bundler or import map'](true);
      const report = await reportOfTab(browser, app, { isWorker: true, policy: MENDED });
      await assertScenario(report, { isWorker: true, writesMultibyte: true });
    });

    test('tells a page what its Content Security Policy lacks', async () => {
      const blocked = await reportOfTab(browser, await createViteApp(FIRST_USE), { policy: STRICT });
      assertUnavailable(blocked, /Content Security Policy.*Add 'wasm-unsafe-eval' to script-src/, 'CompileError');
    });
  });
}
