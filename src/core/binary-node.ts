import { Buffer } from 'node:buffer';
import base64 from '#core-text';

/** Compiles the core from the base64 in this bundle, which Node decodes natively. */
export function compileCore(): WebAssembly.Module {
  return new WebAssembly.Module(Buffer.from(base64, 'base64'));
}
