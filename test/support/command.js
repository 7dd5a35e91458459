import { spawnSync } from 'node:child_process';
import { fromRoot } from '../../tools/targets.js';

/** Runs the built command to its end. The options are those of `spawnSync`. */
export const runCommand = (args, options) =>
  spawnSync(process.execPath, [fromRoot('build/node/cli.js'), ...args], { encoding: 'utf8', ...options });
