import hex from '#core-hex';

/** Compiles the core from the digits in this bundle. */
export function compileCore(): WebAssembly.Module {
  const bytes = new Uint8Array(hex.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16);
  return new WebAssembly.Module(bytes);
}
