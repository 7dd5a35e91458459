// Jest's default set-up loads CommonJS alone, and runs it in a realm of its own.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { tool } from './support/binaries.js';
import { bundleSource } from './support/esbuild.js';
import { createApp } from './support/installed.js';
import { run } from './support/process.js';
import { assertScenario } from './support/scenario.js';

const JEST_TEST = `
  const { writeFileSync } = require('node:fs');
  const entries = require('../consumer/entries.cjs');
  const { runScenario } = require('./scenario.js');

  test('the entries share one copy of the classes', () => {
    expect(entries.formats.openMail('Subject: Hi')).toBeInstanceOf(entries.wasmime.Message);
  });

  test('the scenario runs', async () => writeFileSync('report.json', await runScenario(entries)), 300_000);`;

test('Jest runs the scenario with no configuration', async () => {
  const scenario = await bundleSource("export * from '../scenario/index.js';", { format: 'cjs' });
  const app = createApp({ 'package.json': '{}', 'scenario.js': scenario.code, 'mail.test.js': JEST_TEST });
  await run(process.execPath, [tool('jest'), '--cacheDirectory', join(app, 'cache')], { cwd: app });
  await assertScenario(readFileSync(join(app, 'report.json'), 'utf8'), { writesMultibyte: true });
});
