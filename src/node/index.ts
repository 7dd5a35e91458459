/**
 * Files as sources and sinks, for Node, Bun and Deno.
 * @module wasmime/node
 */
export { fileSink } from './file-sink.js';
export { type FileSource, openFile } from './open-file.js';
