import text from '#core-text';

/** Compiles the core from the bytes in this bundle. `asText` in tools/targets.js says how they are written. */
export function compileCore(): WebAssembly.Module {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  let shift = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 35;
    if (digit >= 0) bytes[length++] = shift + digit;
    shift = digit < 0 ? (digit + 4) * 92 : 0;
  }
  return new WebAssembly.Module(bytes.subarray(0, length));
}
