import { expect, test } from 'vitest';
import * as library from 'wasmime';
import { fixtures, latin1 } from '../support/mail.js';
import { createFuzzer } from './fuzzer.js';

const fuzzer = createFuzzer(library);

test('the first 2,000 cases keep every invariant', async () => {
  for (let number = 0; number < 2000; number++) {
    await expect(fuzzer.check(fuzzer.caseOf(number)), `case ${number}`).resolves.toBeUndefined();
  }
});

test('so does a first header too long for its bare CR to be in the first window', async () => {
  const input = latin1(`To: ${'a'.repeat(70_000)}\rA: b\r\rbody`);
  await expect(fuzzer.check({ input, sizes: [5000] })).resolves.toBeUndefined();
});

test.each([...fixtures('findings'), ...fixtures('reports')])('%s keeps them too', async (_, input) => {
  for (const size of [1, 2, 7]) await expect(fuzzer.check({ input, sizes: [size] })).resolves.toBeUndefined();
});
