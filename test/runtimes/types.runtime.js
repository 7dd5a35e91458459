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
const COMMON_JS_RESOLUTIONS = { node10: 'commonjs', node16: 'node16' };
const CONSUMERS = {
  "with the DOM's types alone": { file: 'types.ts', lib: ['es2022', 'dom'], types: [] },
  "with Node's types alone": {
    file: 'types-node.ts',
    lib: ['es2022'],
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  },
};

/** Compiles a project, and gives the list of the files that took part. */
function compile(config) {
  const app = createApp({ 'tsconfig.json': JSON.stringify(config) });
  return run(join(ROOT, 'node_modules/.bin/tsc'), ['--listFiles'], { cwd: app });
}

describe('the published types', () => {
  for (const [moduleResolution, module] of Object.entries(RESOLUTIONS)) {
    for (const [name, { file, ...environment }] of Object.entries(CONSUMERS)) {
      test(`compile strictly under ${moduleResolution} resolution, ${name}`, async () => {
        const compilerOptions = { ...STRICT, ...environment, module, moduleResolution };
        const files = await compile({ compilerOptions, files: [`../consumer/${file}`] });
        assert.match(files, /node_modules\/wasmime\/build\/types\//);
        assert.equal(files.includes('@types/node'), environment.types.includes('node'));
      });
    }
  }

  for (const [moduleResolution, module] of Object.entries(COMMON_JS_RESOLUTIONS)) {
    test(`compile from CommonJS under ${moduleResolution} resolution, for every entry`, async () => {
      const compilerOptions = { ...STRICT, module, moduleResolution, types: [], ignoreDeprecations: '6.0' };
      await compile({ compilerOptions, files: ['../consumer/types-required.cts'] });
    });
  }

  test('are the same whether imported or required', async () => {
    const compilerOptions = { ...STRICT, module: 'node16', types: [] };
    await compile({ compilerOptions, files: ['../consumer/types-mixed.mts'] });
  });
});
