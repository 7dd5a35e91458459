export { readMbox } from '../message/read-mbox.js';
