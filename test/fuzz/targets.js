// A target is a file in targets/ whose `createFuzzer(library)` gives `caseOf(number)` and `check(testCase)`.
// A case's number alone decides it, and `check` throws if it breaks an invariant.
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { NODE_ENTRIES } from '../../tools/entries.js';

export const TARGET_NAMES = readdirSync(new URL('targets', import.meta.url)).map((file) => basename(file, '.js'));

/** Makes a target's fuzzer. Its library holds the exports of every entry, each of which `importEntry` loads by name. */
export async function loadFuzzer(target, importEntry) {
  const entries = await Promise.all(Object.keys(NODE_ENTRIES).map(importEntry));
  const { createFuzzer } = await import(`./targets/${target}.js`);
  return createFuzzer(Object.assign({}, ...entries));
}
