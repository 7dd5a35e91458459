import { Buffer } from 'node:buffer';
import hex from '#core-hex';

/** Compiles the core from the digits in this bundle, which Node decodes natively. */
export function compileCore(): WebAssembly.Module {
  return new WebAssembly.Module(Buffer.from(hex, 'hex'));
}
