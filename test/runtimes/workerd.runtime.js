import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { assertScenario, differencesIn, scenarioModule, wrongCharsetsIn } from './support/scenario.js';
import { assertUnavailable, FIRST_USE } from './support/unavailable.js';
import { bundleReporter, reportOfWorker } from './support/workerd.js';

const SETUPS = [
  { build: 'workerd', withCharsets: false },
  { build: 'workerd', withCharsets: true },
  { build: 'workerd', withCharsets: false, flags: ['nodejs_compat'] },
  { build: 'edge-light', withCharsets: false, conditions: 'edge-light' },
  { build: 'edge-light', withCharsets: true, conditions: 'edge-light' },
];

const WRONG_CHARSETS = {
  '2026-03-02': ['big5', 'euc-jp', 'gb18030', 'gbk', 'shift_jis'],
  '2025-01-01': ['big5', 'euc-jp', 'gb18030', 'gbk', 'shift_jis', 'utf-16le'],
};

describe('workerd', () => {
  for (const { build, withCharsets, ...options } of SETUPS) {
    const extras = [withCharsets ? 'with wasmime/charsets' : 'without wasmime/charsets', ...(options.flags ?? [])];
    test(`runs the scenario on the ${build} build, ${extras.join(', under ')}`, async () => {
      const bundle = await bundleReporter(scenarioModule({ withCharsets }), options);
      assert.equal(bundle.build, build);
      await assertScenario(await reportOfWorker(bundle), { writesMultibyte: withCharsets });
    });
  }

  test('differs at earlier compatibility dates as the manual says, and in nothing else', async () => {
    const bundle = await bundleReporter(scenarioModule());
    for (const [compatibilityDate, charsets] of Object.entries(WRONG_CHARSETS)) {
      const differences = await differencesIn(await reportOfWorker(bundle, { compatibilityDate }), {});
      assert.deepEqual(wrongCharsetsIn(differences), charsets);
    }
  });

  test('tells a Worker with the browser build which condition to use', async () => {
    const bundle = await bundleReporter(FIRST_USE, { conditions: 'browser' });
    assert.equal(bundle.build, 'browser');
    assertUnavailable(await reportOfWorker(bundle), /Bundle with the workerd or edge-light/, 'CompileError');
  });
});
