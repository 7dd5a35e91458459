import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** Installs the packages of a folder that has a lock file of its own, unless it has the locked versions already. */
export function installTools(folder) {
  const { packages } = readJson(folder, 'package-lock.json');
  const { dependencies, devDependencies } = packages[''];
  const isInstalled = (path) =>
    existsSync(join(folder, path)) && readJson(folder, path, 'package.json').version === packages[path].version;
  if (Object.keys({ ...dependencies, ...devDependencies }).every((name) => isInstalled(`node_modules/${name}`))) return;
  // Each binary comes in a package for its platform, so no install script is needed.
  execSync('npm ci --ignore-scripts --include=dev --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
}
