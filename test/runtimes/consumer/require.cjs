// Prints the scenario's report from CommonJS.
const entries = require('./entries.cjs');
const { files } = require('../scenario/files.js');
const { CASES, runScenario } = require('../scenario/index.js');

runScenario(entries, { ...CASES, ...files }).then(console.log);
