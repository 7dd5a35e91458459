import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { LABELS } from './scenario/labels.js';
import { assertScenario, differencesIn, scenarioModule } from './support/scenario.js';
import { assertUnavailable, FIRST_USE } from './support/unavailable.js';
import { bundleReporter, reportOfWorker } from './support/workerd.js';

const SETUPS = [
  { build: 'workerd', withCharsets: false },
  { build: 'workerd', withCharsets: true },
  { build: 'workerd', withCharsets: false, flags: ['nodejs_compat'] },
  { build: 'edge-light', withCharsets: false, conditions: 'edge-light' },
  { build: 'edge-light', withCharsets: true, conditions: 'edge-light' },
];

const EVERY_LABEL = 'decodes all 256 bytes under every label';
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
      const { [EVERY_LABEL]: byLabel, ...rest } = differences;
      const labels = Object.keys(byLabel.expected).filter((label) => byLabel.actual[label] !== byLabel.expected[label]);
      const named = Object.keys(rest).map((name) => /^decodes (?:the )?(\S+)/.exec(name)?.[1] ?? name);
      const encodingOf = (label) => Object.keys(LABELS).find((name) => LABELS[name].includes(label)) ?? label;
      assert.deepEqual([...new Set([...labels, ...named].map(encodingOf))].sort(), charsets);
    }
  });

  test('tells a Worker with the web build which condition to use', async () => {
    const bundle = await bundleReporter(FIRST_USE, { conditions: 'browser' });
    assert.equal(bundle.build, 'web');
    assertUnavailable(await reportOfWorker(bundle), /Bundle with the workerd or edge-light/, 'CompileError');
  });
});
