// Times one parser from its import to its first result.
import { readFileSync } from 'node:fs';
import { PARSERS } from '../parsers.js';

const bytes = readFileSync(new URL('../../../demo/sample.eml', import.meta.url));
// Finding the packages is not timed, as this library is not installed the way that they are.
for (const name of ['../../../build/node/index.js', 'postal-mime', 'mailparser']) import.meta.resolve(name);
const start = performance.now();
const amount = await (await PARSERS[process.argv[2]]())(bytes);
const ms = performance.now() - start;
console.log(JSON.stringify({ ms, amount }));
