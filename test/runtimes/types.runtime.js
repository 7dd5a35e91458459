import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { createApp } from './support/installed.js';
import { ROOT } from './support/paths.js';
import { run } from './support/process.js';

const STRICT = {
  target: 'es2022',
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUncheckedSideEffectImports: true,
  skipLibCheck: false,
  noEmit: true,
};
const RESOLUTIONS = { nodenext: 'nodenext', bundler: 'esnext' };
const CONSUMERS = {
  "with the DOM's types alone": { file: 'types.ts', lib: ['es2022', 'dom'], types: [] },
  "with Node's types alone": {
    file: 'types-node.ts',
    lib: ['es2022'],
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  },
};

describe('the published types', () => {
  for (const [moduleResolution, module] of Object.entries(RESOLUTIONS)) {
    for (const [name, { file, ...environment }] of Object.entries(CONSUMERS)) {
      test(`compile strictly under ${moduleResolution} resolution, ${name}`, async () => {
        const compilerOptions = { ...STRICT, ...environment, module, moduleResolution };
        const app = createApp({ 'tsconfig.json': JSON.stringify({ compilerOptions, files: [`../consumer/${file}`] }) });
        const files = await run(join(ROOT, 'node_modules/.bin/tsc'), ['--listFiles'], { cwd: app });
        assert.match(files, /node_modules\/wasmime\/build\/types\//);
        assert.equal(files.includes('@types/node'), environment.types.includes('node'));
      });
    }
  }
});
