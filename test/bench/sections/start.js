import { PARSERS } from '../parsers.js';
import { probe } from '../probe.js';
import { expectSameWork } from '../readers.js';
import { goal, table } from '../report.js';

const names = Object.keys(PARSERS);
const rounds = Array.from({ length: 41 }, () => names.map((name) => probe('start', [name])));
expectSameWork(
  names,
  rounds[0].map(({ amount }) => amount),
);
const medians = names.map((_, n) => rounds.map((round) => round[n].ms).sort((one, other) => one - other)[20]);

const row = table('Cold start: import to first result, median ms', ...names, 'Goal');
row(...medians.map((ms) => ms.toFixed(1)), goal('no slower than postal-mime', medians[0] <= medians[1]));
