// Builds the library once for each export condition, or for those named: node tools/build.js [node] [web] ...
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { bundle } from './bundle.js';
import { ENTRIES, NODE_ENTRIES } from './entries.js';
import { fromRoot, TARGETS } from './targets.js';

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TARGETS);
const BUNDLED = ['@assemblyscript/loader', '@exodus/bytes', 'dompurify'];

/** A chunk of one module and all that it needs, less what earlier chunks have. */
const chunk = (name, module) => ({ name, test: (id) => id.endsWith(`/src/${module}.ts`) });

// Each file costs Node time at start, so all that the main entry needs goes into one.
if (names.includes('node'))
  await bundle('node', { ...NODE_ENTRIES, cli: 'src/cli/main.ts' }, { groups: [chunk('library', 'index')] });

// These chunks are layers, which any bundler can leave out whole.
const groups = [
  chunk('bytes', 'source/bytes'),
  chunk('arguments', 'errors/arguments'),
  chunk('core', 'core/scanner'),
  chunk('coders', 'codec/transfer'),
  chunk('headers', 'header/headers'),
  chunk('message', 'message/parts'),
];
for (const name of names) if (name !== 'node') await bundle(name, ENTRIES, { groups });

writeFileSync(fromRoot('build/THIRD-PARTY-LICENSES.md'), BUNDLED.map(licenseOf).join('\n'));
// Without this file, npm obeys build/.gitignore and packs none of the folders there.
writeFileSync(fromRoot('build/.npmignore'), '');

function licenseOf(name) {
  const { version, license } = JSON.parse(readFileSync(fromRoot(`node_modules/${name}/package.json`), 'utf8'));
  // The loader ships no licence file: it is under that of the compiler's repository.
  const file = [name, 'assemblyscript'].map((owner) => fromRoot(`node_modules/${owner}/LICENSE`)).find(existsSync);
  return `# ${name} ${version} (${license})\n\n${readFileSync(file, 'utf8')}`;
}
