// Stands in for a browser with WebAssembly turned off.
delete globalThis.WebAssembly;
