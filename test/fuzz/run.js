// npm run fuzz -- [--cases N] [--from N] [--core debug|release]
// Shrinks each input that fails, and saves it in build/fuzz.
import { writeFileSync, writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { bundle } from '../../tools/bundle.js';
import { fromRoot } from '../../tools/targets.js';
import { text } from '../support/bytes.js';
import { createFuzzer } from './fuzzer.js';

const MOST_FAILURES = 20;
const HANG_MS = 120_000;

async function supervise() {
  const option = (value) => ({ type: 'string', default: value });
  const { values } = parseArgs({ options: { cases: option('100000'), from: option('0'), core: option('debug') } });
  const outDir = `build/fuzz/${values.core}`;
  const wasmFile = values.core === 'debug' ? 'build/core.debug.wasm' : 'build/core.wasm';
  await bundle('node', { index: 'src/index.ts' }, { outDir, wasmFile });

  // The cases run in a worker, so that one that hangs can be named.
  const current = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL(import.meta.url), { workerData: { ...values, outDir, current } });
  let last = -1;
  setInterval(() => {
    if (current[0] === last) throw new Error(`Case ${last} hangs`);
    last = current[0];
  }, HANG_MS).unref();
  worker.on('message', ({ passed, failed }) => {
    console.log(`${passed} passed, ${failed} failed`);
    process.exitCode = failed > 0 ? 1 : 0;
  });
}

async function work({ cases, from, outDir, current }) {
  const fuzzer = createFuzzer(await import(pathToFileURL(fromRoot(`${outDir}/index.js`))));
  const failureOf = (testCase) => fuzzer.check(testCase).catch((error) => error.message.split('\n')[0]);
  const tally = { passed: 0, failed: 0 };
  for (let number = +from; number < +from + +cases && tally.failed < MOST_FAILURES; number++) {
    current[0] = number;
    const { input, sizes } = fuzzer.caseOf(number);
    const failure = await failureOf({ input, sizes });
    tally[failure ? 'failed' : 'passed']++;
    if (!failure) continue;
    const small = await shrink(input, async (bytes) => (await failureOf({ input: bytes, sizes })) === failure);
    writeFileSync(fromRoot(`build/fuzz/${number}.eml`), small);
    // A busy worker's console holds its lines back.
    writeSync(1, `case ${number}: ${failure}: ${JSON.stringify(text(small).slice(0, 300))}\n`);
  }
  parentPort.postMessage(tally);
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

await (isMainThread ? supervise() : work(workerData));
