// What differs between the builds of the library. The build and the tests share it.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Gives the absolute path of a file of the project. */
export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Each build's platform module and, where the runtime must compile the core itself, how it imports that. */
export const TARGETS = {
  node: { platform: 'node' },
  web: { platform: 'web' },
  workerd: { platform: 'web', wasmImport: '../core.wasm' },
  'edge-light': { platform: 'web', wasmImport: '../core.wasm?module' },
};

/** Makes the Vite plugin that resolves the source's `#` imports for a target. */
export function targetPlugin({ platform, wasmImport }, wasmFile = 'build/core.wasm') {
  const embedded = '\0core-base64';
  const resolutions = {
    '#platform': fromRoot(`src/platform/${platform}.ts`),
    '#core-binary': fromRoot(`src/core/binary-${wasmImport ? 'imported' : 'embedded'}.ts`),
    '#core-base64': embedded,
    '#core-module': { id: wasmImport, external: true },
  };
  return {
    name: 'wasmime-target',
    enforce: 'pre',
    resolveId: (id) => (Object.hasOwn(resolutions, id) ? resolutions[id] : null),
    load: (id) => (id === embedded ? `export default '${readFileSync(fromRoot(wasmFile), 'base64')}';` : null),
  };
}
