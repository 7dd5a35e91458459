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

/** The characters from `#` to `~`, those that minified JavaScript has most first, and those that need an escape last. */
const BY_USE = "et()n=r,.islahoudc}{&?f;:gm[]p0>|-y1w/b+xv24CA_^<68MzI3SDEW*PLT5#BjNHU9kOVRFq7GQYZX@KJ~%'$`\\";

/**
 * Writes bytes as text that gzips well among code; base64 would weigh a third more. The text is a list of numbers:
 * a dictionary of 256 bytes, and then each byte's place in it. A number is one character, after a space or a `!` if
 * it is 92 or 184 more than that.
 */
function asText(bytes) {
  const counts = Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const digits = [...BY_USE].map((character) => character.charCodeAt(0) - 35);
  const places = [0, 92, 184].flatMap((shift) => digits.map((digit) => shift + digit)).filter((place) => place < 256);
  const used = [...new Set(bytes)].sort((one, other) => counts[other] - counts[one]);
  const dictionary = Array(256).fill(0);
  for (const [rank, byte] of used.entries()) dictionary[places[rank]] = byte;
  return [...dictionary, ...Array.from(bytes, (byte) => places[used.indexOf(byte)])]
    .map((number) => ['', ' ', '!'][Math.floor(number / 92)] + String.fromCharCode(35 + (number % 92)))
    .join('');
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
