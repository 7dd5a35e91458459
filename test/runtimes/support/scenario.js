// The test's side of the scenario: the module that a runtime loads, and the check of what it sends back.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { TextDecoder as ReferenceDecoder } from '@exodus/bytes/encoding.js';
import { CASES } from '../scenario/index.js';
import { PROJECT } from './installed.js';

const requireInstalled = createRequire(join(PROJECT, 'package.json'));
const referenceDecode = (label, bytes) => new ReferenceDecoder(label).decode(bytes);

/** Gives the source of an app's module whose `report()` runs the scenario. With `folder`, it imports by URL. */
export function scenarioModule({ withCharsets = false, folder } = {}) {
  const entry = (name) => (folder ? `${folder}/${name}.js` : `wasmime/${name}`.replace('/index', ''));
  return `
    import * as wasmime from '${entry('index')}';
    import * as preview from '${entry('preview')}';
    ${withCharsets ? `import '${entry('charsets')}';` : ''}
    import { runScenario } from '../scenario/index.js';
    export const report = () => runScenario({ wasmime, preview });`;
}

/** Gives each case that a runtime got wrong, by name, as `{ actual, expected }`. */
export async function differencesIn(report, traits, cases = CASES) {
  const { results } = JSON.parse(report);
  assert.deepEqual(Object.keys(results), Object.keys(cases));
  const differences = {};
  for (const [name, { expected: wanted }] of Object.entries(cases)) {
    const expected = typeof wanted === 'function' ? await wanted({ ...traits, referenceDecode }) : wanted;
    if (!isDeepStrictEqual(results[name], expected)) differences[name] = { actual: results[name], expected };
  }
  return differences;
}

/** Asserts that a runtime got every case right, and that it saw the same exports as Node. */
export async function assertScenario(report, traits, cases = CASES) {
  const differences = Object.entries(await differencesIn(report, traits, cases));
  const side = (which) => Object.fromEntries(differences.map(([name, both]) => [name, both[which]]));
  assert.deepEqual(side('actual'), side('expected'));
  const namesOf = (entry) => Object.keys(requireInstalled(entry)).sort();
  assert.deepEqual(JSON.parse(report).exported, { wasmime: namesOf('wasmime'), preview: namesOf('wasmime/preview') });
}
