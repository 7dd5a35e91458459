// Reports what importing `Message` adds to a page, core included, and fails above the budget.
import { gzipSync } from 'node:zlib';
import { build, minifySync } from 'vite';
import { fromRoot } from './targets.js';

const BUDGET = 36 * 1024;
const ENTRY = '\0entry';

const [{ output }] = await build({
  configFile: false,
  logLevel: 'warn',
  plugins: [
    {
      name: 'entry',
      resolveId: (id) => (id.endsWith('size-entry') ? ENTRY : null),
      load: (id) =>
        id === ENTRY ? `export { Message } from ${JSON.stringify(fromRoot('build/web/index.js'))};` : null,
    },
  ],
  build: {
    write: false,
    minify: false,
    target: 'es2023',
    lib: { entry: 'size-entry', formats: ['es'], fileName: 'size' },
  },
});
const { code } = minifySync('size.js', output[0].code, { module: true });
const size = gzipSync(code, { level: 9 }).length;
console.log(`Message: ${Buffer.byteLength(code)} bytes minified, ${size} gzipped, of a budget of ${BUDGET}`);
process.exitCode = size > BUDGET ? 1 : 0;
