/**
 * @module wasmime/preview
 */
export {};
