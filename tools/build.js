// Builds the library once for each export condition.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { bundle } from './bundle.js';
import { internalNames } from './internal-names.js';
import { arrowFunctions, lightLoader, shortNames } from './slim.js';
import { fromRoot, TARGETS } from './targets.js';

const ENTRIES = { index: 'src/index.ts', charsets: 'src/charsets.ts', preview: 'src/preview/index.ts' };
const NODE_ENTRIES = { node: 'src/node/index.ts', cli: 'src/cli/main.ts' };
const BUNDLED = ['@assemblyscript/loader', '@exodus/bytes', 'dompurify'];

/** A chunk of one module and all that it needs, less what earlier chunks have. */
const chunk = (name, module) => ({ name, test: (id) => id.endsWith(`/src/${module}.ts`) });

// Each file costs Node time at start, so all that the main entry needs goes into one.
await bundle(
  'node',
  { ...ENTRIES, ...NODE_ENTRIES },
  { plugins: [lightLoader()], groups: [chunk('library', 'index')] },
);

// Only the other builds are downloaded, so only they trade readable code for size. Their chunks are layers, which
// any bundler can leave out whole.
const plugins = [lightLoader(), arrowFunctions(), shortNames(internalNames(Object.values(ENTRIES)))];
const groups = [
  chunk('bytes', 'source/bytes'),
  chunk('arguments', 'errors/arguments'),
  chunk('core', 'core/scanner'),
  chunk('coders', 'codec/transfer'),
  chunk('headers', 'header/headers'),
  chunk('message', 'message/parts'),
];
for (const name of Object.keys(TARGETS)) if (name !== 'node') await bundle(name, ENTRIES, { plugins, groups });

rmSync(fromRoot('build/types'), { recursive: true, force: true });
writeFileSync(fromRoot('build/THIRD-PARTY-LICENSES.md'), BUNDLED.map(licenseOf).join('\n'));
// Without this file, npm obeys build/.gitignore and packs none of the folders there.
writeFileSync(fromRoot('build/.npmignore'), '');

function licenseOf(name) {
  const { version, license } = JSON.parse(readFileSync(fromRoot(`node_modules/${name}/package.json`), 'utf8'));
  // The loader ships no licence file: it is under that of the compiler's repository.
  const file = [name, 'assemblyscript'].map((owner) => fromRoot(`node_modules/${owner}/LICENSE`)).find(existsSync);
  return `# ${name} ${version} (${license})\n\n${readFileSync(file, 'utf8')}`;
}
