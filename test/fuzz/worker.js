// Runs one job's share of a target's cases. It shrinks each input that fails, and saves it in build/fuzz.
import { writeFileSync, writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import { fromRoot } from '../../tools/targets.js';
import { text } from '../support/bytes.js';
import { loadFuzzer } from './targets.js';

const MOST_FAILURES = 20;

const { target, first, end, step, outDir, current } = workerData;
const fuzzer = await loadFuzzer(target, (name) => import(pathToFileURL(fromRoot(`${outDir}/${name}.js`))));

/** Gives the first line of what a case throws, or `null` if it passes. */
async function failureOf(testCase) {
  try {
    await fuzzer.check(testCase);
    return null;
  } catch (error) {
    return `${error?.message || error}`.split('\n')[0];
  }
}

async function shrink(input, stillFails) {
  let bytes = input;
  for (let size = bytes.length >> 1; size > bytes.length >> 9; size >>= 1) {
    for (let at = 0; at < bytes.length; ) {
      const shorter = new Uint8Array(Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + size)]));
      if (await stillFails(shorter)) bytes = shorter;
      else at += size;
    }
  }
  return bytes;
}

/** Saves the smallest input that fails in the same way, and gives its start. */
async function saveSmallest(number, testCase, failure) {
  const small = await shrink(testCase.input, async (input) => (await failureOf({ ...testCase, input })) === failure);
  writeFileSync(fromRoot(`build/fuzz/${target}-${number}.eml`), small);
  return JSON.stringify(text(small).slice(0, 300));
}

const tally = { passed: 0, failed: 0 };
for (let number = first; number < end && tally.failed < MOST_FAILURES; number += step) {
  current[0] = number;
  const testCase = await fuzzer.caseOf(number);
  const failure = await failureOf(testCase);
  tally[failure ? 'failed' : 'passed']++;
  if (!failure) continue;
  const sample = testCase.input instanceof Uint8Array ? `: ${await saveSmallest(number, testCase, failure)}` : '';
  // A busy worker's console holds its lines back.
  writeSync(1, `${target} case ${number}: ${failure}${sample}\n`);
}
parentPort.postMessage(tally);
