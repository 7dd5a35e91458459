// Builds the library once for each export condition. Each build stands alone: it has no bare imports.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, defaultClientConditions, defaultServerConditions } from 'vite';
import { fromRoot, TARGETS, targetPlugin } from './targets.js';

const ENTRIES = { index: 'src/index.ts', charsets: 'src/charsets.ts', preview: 'src/preview/index.ts' };
const NODE_ENTRIES = { node: 'src/node/index.ts', cli: 'src/cli/main.ts' };
const BUNDLED = ['@assemblyscript/loader', '@exodus/bytes', 'dompurify'];

for (const [name, target] of Object.entries(TARGETS)) {
  const isNode = name === 'node';
  await build({
    root: fromRoot(''),
    configFile: false,
    logLevel: 'warn',
    plugins: [targetPlugin(target)],
    resolve: isNode
      ? { conditions: [...defaultServerConditions], mainFields: ['module', 'main'] }
      : { conditions: [...defaultClientConditions] },
    json: { stringify: true },
    build: {
      outDir: `build/${name}`,
      target: 'es2023',
      minify: false,
      lib: { entry: isNode ? { ...ENTRIES, ...NODE_ENTRIES } : ENTRIES, formats: ['es'] },
      rolldownOptions: {
        external: [/^node:/],
        makeAbsoluteExternalsRelative: false,
        output: { chunkFileNames: 'shared-[name].js', minifyInternalExports: false, topLevelVar: false },
      },
    },
  });
}

rmSync(fromRoot('build/types'), { recursive: true, force: true });
writeFileSync(fromRoot('build/THIRD-PARTY-LICENSES.md'), BUNDLED.map(licenseOf).join('\n'));

function licenseOf(name) {
  const { version, license } = JSON.parse(readFileSync(fromRoot(`node_modules/${name}/package.json`), 'utf8'));
  // The loader ships no licence file: it is under that of the compiler's repository.
  const file = [name, 'assemblyscript'].map((owner) => fromRoot(`node_modules/${owner}/LICENSE`)).find(existsSync);
  return `# ${name} ${version} (${license})\n\n${readFileSync(file, 'utf8')}`;
}
