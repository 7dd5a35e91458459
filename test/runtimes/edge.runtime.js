// Next runs an edge route in this sandbox: a realm of its own, with Node's TextDecoder and a core compiled outside.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { EdgeVM } from '@edge-runtime/vm';
import { bundleSource } from './support/esbuild.js';
import { PROJECT } from './support/installed.js';
import { assertScenario, differencesIn, scenarioModule, wrongCharsetsIn } from './support/scenario.js';

const coreAsGlobal = {
  name: 'core-as-global',
  setup(build) {
    build.onLoad({ filter: /\.wasm$/ }, () => ({ contents: 'export default compiledCore;' }));
  },
};

async function reportInSandbox(source) {
  const options = { conditions: ['edge-light'], globalName: 'app', plugins: [coreAsGlobal] };
  const { code } = await bundleSource(source, options);
  const compiledCore = new WebAssembly.Module(readFileSync(join(PROJECT, 'node_modules/wasmime/build/core.wasm')));
  const sandbox = new EdgeVM({ extend: (globals) => Object.assign(globals, { compiledCore }) });
  assert.equal(sandbox.evaluate('compiledCore instanceof WebAssembly.Module'), false);
  return sandbox.evaluate(`${code}; app.report()`);
}

describe("Next's edge sandbox", () => {
  test('runs the scenario with wasmime/charsets', async () => {
    await assertScenario(await reportInSandbox(scenarioModule({ withCharsets: true })), { writesMultibyte: true });
  });

  test('without it, differs in multi-byte charsets as the manual says, and in nothing else', async () => {
    const differences = await differencesIn(await reportInSandbox(scenarioModule()), {});
    assert.deepEqual(wrongCharsetsIn(differences), ['big5', 'euc-jp', 'euc-kr', 'gbk', 'shift_jis']);
  });
});
