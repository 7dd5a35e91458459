import embedded from '#core-text';

/** Compiles the core from the bytes in this bundle. */
export function compileCore(): WebAssembly.Module {
  return new WebAssembly.Module(bytesOf(embedded));
}

/** Undoes `asText` of tools/targets.js. */
function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const numbers = new Uint8Array(text.length);
  let length = 0;
  let shift = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 35;
    if (digit >= 0) numbers[length++] = shift + digit;
    shift = digit < 0 ? (digit + 4) * 92 : 0;
  }
  return numbers.subarray(256, length).map((place) => numbers[place]);
}
