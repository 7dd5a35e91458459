// Prints the scenario's report from CommonJS.
require('wasmime/charsets');
const entries = { wasmime: require('wasmime'), node: require('wasmime/node'), preview: require('wasmime/preview') };
const { files } = require('../scenario/files.js');
const { CASES, runScenario } = require('../scenario/index.js');

runScenario(entries, { ...CASES, ...files }).then(console.log);
