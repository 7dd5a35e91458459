// Prints the scenario's report in Node, Bun or Deno.
import * as wasmime from 'wasmime';
import * as node from 'wasmime/node';
import * as preview from 'wasmime/preview';
import { files } from '../scenario/files.js';
import { CASES, runScenario } from '../scenario/index.js';

console.log(await runScenario({ wasmime, node, preview }, { ...CASES, ...files }));
