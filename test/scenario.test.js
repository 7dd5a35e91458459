// The scenario of test/runtimes, on the source: a quick sign that its cases hold, before every runtime tries them.
import { TextDecoder as ReferenceDecoder } from '@exodus/bytes/encoding.js';
import { expect, test } from 'vitest';
import { ENTRIES } from '../tools/entries.js';
import { fromRoot } from '../tools/targets.js';
import { CASES, runScenario } from './runtimes/scenario/index.js';

const traits = { writesMultibyte: true, referenceDecode: (label, bytes) => new ReferenceDecoder(label).decode(bytes) };

const entries = {};
for (const [name, file] of Object.entries(ENTRIES)) {
  entries[name === 'index' ? 'wasmime' : name] = await import(fromRoot(file));
}

test.each(Object.entries(CASES))('%s', async (name, testCase) => {
  const { results } = JSON.parse(await runScenario(entries, { [name]: testCase }));
  const { expected } = testCase;
  expect(results[name]).toEqual(typeof expected === 'function' ? await expected(traits) : expected);
});
