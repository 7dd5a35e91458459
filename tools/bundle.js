import { build, defaultServerConditions } from 'vite';
import { fromRoot, TARGETS, targetPlugin } from './targets.js';

/** Bundles entries of the source for one of the `TARGETS`. The result stands alone: it has no bare imports. */
export function bundle(name, entry, { outDir = `build/${name}`, wasmFile, plugins = [], groups } = {}) {
  return build({
    root: fromRoot(''),
    configFile: false,
    logLevel: 'warn',
    plugins: [targetPlugin(TARGETS[name], wasmFile), ...plugins],
    resolve: name === 'node' ? { conditions: [...defaultServerConditions], mainFields: ['module', 'main'] } : {},
    json: { stringify: true, namedExports: false },
    build: {
      outDir,
      target: 'es2023',
      minify: false,
      lib: { entry, formats: ['es'] },
      rolldownOptions: {
        optimization: { inlineConst: { mode: 'all', pass: 3 } },
        external: [/^node:/],
        makeAbsoluteExternalsRelative: false,
        output: {
          chunkFileNames: 'shared-[name].js',
          codeSplitting: groups && { groups },
          minifyInternalExports: false,
          topLevelVar: false,
          // Engines load ASCII fastest. The doc comments are in the type declarations.
          charset: 'ascii',
          comments: { jsdoc: false },
        },
      },
    },
  });
}
