export { Mbox } from './mbox.js';
export { readMbox } from './read-mbox.js';
export { writeMbox } from './write-mbox.js';
