import { defineConfig } from 'vitest/config';
import { fromRoot, TARGETS, targetPlugin } from './tools/targets.js';

const project = (name, wasmFile, include) => ({
  plugins: [targetPlugin(TARGETS.node, wasmFile)],
  resolve: { alias: { 'wasmime/node': fromRoot('src/node/index.ts'), wasmime: fromRoot('src/index.ts') } },
  test: { name, include, testTimeout: 300_000 },
});

export default defineConfig({
  test: {
    projects: [
      project('release', 'build/core.wasm', ['test/**/*.test.js']),
      // This build of the core asserts the bounds of what it reads and writes.
      project('debug core', 'build/core.debug.wasm', ['test/{core,parse,fuzz}/*.test.js']),
    ],
  },
});
