// Reading, editing and writing a message: the default target.
export { createFuzzer } from '../fuzzer.js';
