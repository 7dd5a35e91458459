import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.js';

/** Gives the first code block under a heading of docs/runtimes.md. */
export function exampleUnder(heading) {
  const sections = readFileSync(join(ROOT, 'docs/runtimes.md'), 'utf8').split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  const example = /^```\w+\n(.*?)^```/ms.exec(section ?? '');
  assert.ok(example, `docs/runtimes.md has no example under "${heading}"`);
  return example[1];
}
