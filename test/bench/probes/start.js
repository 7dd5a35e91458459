// Times one parser from its import to its first result.
import { readFileSync } from 'node:fs';
import { PARSERS } from '../parsers.js';

const bytes = readFileSync(new URL('../../../demo/sample.eml', import.meta.url));
const start = performance.now();
const amount = await (await PARSERS[process.argv[2]]())(bytes);
const ms = performance.now() - start;
console.log(JSON.stringify({ ms, amount }));
