// npm run fuzz -- [--target NAME|all] [--cases N] [--from N] [--jobs N] [--core debug|release]
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { bundle } from '../../tools/bundle.js';
import { NODE_ENTRIES } from '../../tools/entries.js';
import { TARGET_NAMES } from './targets.js';

const CORES = { debug: 'build/core.debug.wasm', release: 'build/core.wasm' };
const HANG_MS = 120_000;

function readOptions() {
  const defaults = { target: 'message', cases: '100000', from: '0', jobs: '1', core: 'debug' };
  const options = Object.entries(defaults).map(([name, value]) => [name, { type: 'string', default: value }]);
  const { values } = parseArgs({ options: Object.fromEntries(options) });
  const choice = (name, choices) =>
    choices.includes(values[name]) ? values[name] : refuse(`--${name} takes one of: ${choices.join(', ')}`);
  const count = (name, least) =>
    /^\d+$/.test(values[name]) && +values[name] >= least ? +values[name] : refuse(`--${name} takes ${least} or more`);
  const target = choice('target', [...TARGET_NAMES, 'all']);
  return {
    targets: target === 'all' ? TARGET_NAMES : [target],
    core: choice('core', Object.keys(CORES)),
    cases: count('cases', 1),
    from: count('from', 0),
    jobs: count('jobs', 1),
  };
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** Runs cases in a worker, so that one that hangs can be named. */
async function runJob(job) {
  const current = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL('worker.js', import.meta.url), { workerData: { ...job, current } });
  let last = -1;
  const watch = setInterval(() => {
    if (current[0] === last) throw new Error(`${job.target} case ${last} hangs`);
    last = current[0];
  }, HANG_MS);
  const [tally] = await once(worker, 'message');
  clearInterval(watch);
  return tally;
}

const { targets, core, cases, from, jobs } = readOptions();
const outDir = `build/fuzz/${core}`;
await bundle('node', NODE_ENTRIES, { outDir, wasmFile: CORES[core] });

for (const target of targets) {
  const jobOf = (index) => ({ target, first: from + index, end: from + cases, step: jobs, outDir });
  const tallies = await Promise.all(Array.from({ length: jobs }, (_, index) => runJob(jobOf(index))));
  const total = (outcome) => tallies.reduce((sum, tally) => sum + tally[outcome], 0);
  console.log(`${target}: ${total('passed')} passed, ${total('failed')} failed`);
  if (total('failed') > 0) process.exitCode = 1;
}
