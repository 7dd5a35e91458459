import { writeFileSync } from 'node:fs';
import { drawChart } from '../chart.js';
import { PARSERS } from '../parsers.js';
import { expectSameWork, readAll } from '../readers.js';
import { goal, table, times } from '../report.js';
import { race, speed, totalSize } from '../timing.js';
import { VARIATIONS, WORKLOADS } from '../workloads.js';

const names = Object.keys(PARSERS);
const readers = await Promise.all(Object.values(PARSERS).map((load) => load()));
const row = table('Reading, MB/s', 'Workload', ...names, 'Lead', 'Goal');
const charted = [];

for (const [name, workload] of Object.entries({ ...WORKLOADS, ...VARIATIONS })) {
  const messages = workload.make();
  const amounts = [];
  const durations = await race(
    readers.map((reader, n) => async () => {
      amounts[n] = await readAll(reader, messages, workload.headersOnly);
    }),
  );
  expectSameWork(names, amounts);
  const speeds = durations.map((ms) => speed(totalSize(messages), ms));
  const lead = Math.min(...durations.slice(1)) / durations[0];
  row(name, ...speeds, times(lead), workload.goal ? goal(`${workload.goal}×`, lead >= workload.goal) : '');
  if (workload.goal) charted.push([name, speeds]);
}

if (process.argv.includes('--chart')) {
  writeFileSync(new URL('../../../docs/performance.svg', import.meta.url), drawChart(names, charted));
}
