// Prints the text of each message, and whether Node had loaded the charset library once it was read.
import { createRequire } from 'node:module';
import { Message } from 'wasmime';
import { textMail, unhex } from '../scenario/tools.js';

const BODIES = { 'utf-8': '436166c3a9', 'iso-8859-1': '93436166e994', 'koi8-r': 'e4c1', shift_jis: '93fa967b' };

const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('@exodus'));
const read = ([label, digits]) => [Message.from(textMail(label, unhex(digits))).getTextContent(), isLoaded()];
console.log(JSON.stringify(Object.entries(BODIES).map(read)));
