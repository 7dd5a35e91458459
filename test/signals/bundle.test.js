import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { fromRoot } from '../../tools/targets.js';

async function bundleOf(names) {
  const stdin = { contents: `export { ${names} } from 'wasmime';`, resolveDir: fromRoot('') };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return outputFiles[0].text;
}

test.each([
  ['getReport', 'final-recipient'],
  ['getListInfo', 'list-unsubscribe=one-click'],
  ['getAuthenticationResults', 'smtp|header|body|policy'],
  ['isAutomatic', 'X-Failed-Recipients'],
])('a bundle holds %s only if it is imported', async (name, telltale) => {
  expect((await bundleOf('Message')).includes(telltale)).toBe(false);
  expect((await bundleOf(`Message, ${name}`)).includes(telltale)).toBe(true);
});
