// What differs between the builds of the library. The build and the tests share it.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Gives the absolute path of a file of the project. */
export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Whether a path, written with forward slashes, is in src/. */
export const isSource = (path) => path.startsWith(fromRoot('src/').replaceAll('\\', '/'));

/** Each build's platform and binary modules, and how it embeds the core or, where it may not compile one, imports it. */
export const TARGETS = {
  node: { platform: 'node', binary: 'node', embed: (bytes) => bytes.toString('base64') },
  web: { platform: 'web', binary: 'embedded', embed: asText },
  workerd: { platform: 'web', binary: 'imported', wasmImport: '../core.wasm' },
  'edge-light': { platform: 'web', binary: 'imported', wasmImport: '../core.wasm?module' },
};

/**
 * Writes each byte as one printable character, after a space or a `!` if it is 92 or 184 more than that.
 * Base64 would hide the bytes' repeats from gzip, and weigh a third more after it.
 */
function asText(bytes) {
  return Array.from(
    bytes,
    (byte) => ['', ' ', '!'][Math.floor(byte / 92)] + String.fromCharCode(35 + (byte % 92)),
  ).join('');
}

/** Makes the Vite plugin that resolves the source's `#` imports for a target. */
export function targetPlugin({ platform, binary, embed, wasmImport }, wasmFile = 'build/core.wasm') {
  const embedded = '\0core-text';
  const resolutions = {
    '#platform': fromRoot(`src/platform/${platform}.ts`),
    '#core-binary': fromRoot(`src/core/binary-${binary}.ts`),
    '#core-text': embedded,
    '#core-module': { id: wasmImport, external: true },
  };
  return {
    name: 'wasmime-target',
    enforce: 'pre',
    resolveId: (id) => (Object.hasOwn(resolutions, id) ? resolutions[id] : null),
    load: (id) =>
      id === embedded ? `export default ${JSON.stringify(embed(readFileSync(fromRoot(wasmFile))))};` : null,
  };
}
