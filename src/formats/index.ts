/**
 * Opens Outlook's .msg files, winmail.dat (TNEF) and signed S/MIME as ordinary messages. Start with {@link openMail}.
 * @module wasmime/formats
 */
export { fromMsg, fromTnef, openMail } from './open.js';
export { smimeParser } from './smime/parser.js';
export { tnefParser } from './tnef/parser.js';
