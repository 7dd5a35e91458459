import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Runs a script of probes/ in a new process, and gives the JSON that it prints. */
export function probe(name, args, flags = []) {
  const script = fileURLToPath(new URL(`probes/${name}.js`, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [...flags, script, ...args], { encoding: 'utf8' }));
}
