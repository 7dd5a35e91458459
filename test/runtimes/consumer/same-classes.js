// Prints whether `import` and `require` give one library.
import { Message } from 'wasmime';
import { openMail } from 'wasmime/formats';
import required from './entries.cjs';

console.log(required.wasmime.Message === Message && required.formats.openMail === openMail);
