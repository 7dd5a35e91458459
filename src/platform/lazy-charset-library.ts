// Loading the charset library takes Node longer than loading all the rest, and few messages need it.
// Bundlers cannot follow this `require`, so the `imports` of package.json give this module to Node alone.
import { createRequire } from 'node:module';
import type { CharsetLibrary } from './charset-library.js';

let library: CharsetLibrary | undefined;

/** Gives the library, loading it on first use. */
export function charsetLibrary(): CharsetLibrary {
  if (!library) {
    const require = createRequire(import.meta.url);
    // The build puts both modules in one folder.
    const loaded: typeof import('./charset-library.js') = require('./charset-library.js');
    library = loaded.charsetLibrary();
  }
  return library;
}
