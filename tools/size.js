// Reports what an import adds to a page, core included, and fails above its budget.
import { gzipSync } from 'node:zlib';
import { build, minifySync } from 'vite';
import { fromRoot } from './targets.js';

// The small one shows that what is not imported is left out.
const BUDGETS = { Message: 52 * 1024, safeFilename: 1024 };
const ENTRY = '\0entry';

async function minifiedBundle(name) {
  const entry = {
    name: 'entry',
    resolveId: (id) => (id.endsWith('size-entry') ? ENTRY : null),
    load: (id) => (id === ENTRY ? `export { ${name} } from ${JSON.stringify(fromRoot('build/web/index.js'))};` : null),
  };
  const lib = { entry: 'size-entry', formats: ['es'], fileName: 'size' };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [entry],
    build: { write: false, minify: false, target: 'es2023', lib },
  });
  return minifySync('size.js', output[0].code, { module: true }).code;
}

for (const [name, budget] of Object.entries(BUDGETS)) {
  const code = await minifiedBundle(name);
  const size = gzipSync(code, { level: 9 }).length;
  console.log(`${name}: ${Buffer.byteLength(code)} bytes minified, ${size} gzipped, of a budget of ${budget}`);
  if (size > budget) process.exitCode = 1;
}
