import { join } from 'node:path';
import { build } from 'esbuild';
import { createApp } from './installed.js';

/** Bundles a module's source, as a file of an app in the project. Gives the code and the files that went in. */
export async function bundleSource(source, options = {}) {
  const app = createApp({ 'main.js': source });
  const entryPoints = [join(app, 'main.js')];
  const { outputFiles, metafile, warnings } = await build({
    entryPoints,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: 'silent',
    ...options,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return { code: outputFiles[0].text, files: Object.keys(inputs), warnings };
}
