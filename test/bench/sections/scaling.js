import { PARSERS } from '../parsers.js';
import { readAll } from '../readers.js';
import { goal, table } from '../report.js';
import { race, totalSize } from '../timing.js';
import { WORKLOADS } from '../workloads.js';

const reader = await PARSERS.wasmime();
const row = table('Ten times the size', 'Workload', 'Time per byte', 'Goal');

for (const [name, { make, headersOnly }] of Object.entries(WORKLOADS)) {
  const sets = [make(1), make(10)];
  const [small, large] = await race(sets.map((messages) => () => readAll(reader, messages, headersOnly)));
  const ratio = large / totalSize(sets[1]) / (small / totalSize(sets[0]));
  row(name, `${ratio.toFixed(2)}×`, goal('1.5×', ratio <= 1.5));
}
