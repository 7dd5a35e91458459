import compiled from '#core-module';

/** Gives the core as the runtime compiled it: edge runtimes refuse to compile bytes. */
export function compileCore(): WebAssembly.Module {
  return compiled;
}
