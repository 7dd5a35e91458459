// npm run bench -- [section...] [--chart]
// Prints Markdown tables, and exits with 1 if a goal is missed. --chart redraws docs/performance.svg.
import { execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const SECTIONS = ['reading', 'scaling', 'kernels', 'writing', 'memory', 'start', 'formats', 'hostile', 'chromium'];
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const flags = process.argv.slice(2).filter((word) => word.startsWith('--'));
const chosen = process.argv.slice(2).filter((word) => !word.startsWith('--'));
const unknown = chosen.find((name) => !SECTIONS.includes(name));
if (unknown) throw new Error(`No section ${unknown}. There are: ${SECTIONS.join(', ')}`);

for (const folder of ['.', '../browser']) {
  if (!existsSync(here(`${folder}/node_modules`)))
    execSync('npm ci --ignore-scripts', { cwd: here(folder), stdio: 'inherit' });
}
console.log(`Node ${process.versions.node}, ${cpus()[0].model}, ${cpus().length} cores`);

// Each section has a process of its own, so that none inherits another's heap or compiled code.
for (const name of chosen.length > 0 ? chosen : SECTIONS) {
  const { status } = spawnSync(process.execPath, ['--expose-gc', here(`sections/${name}.js`), ...flags], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
