import { timeReading } from './reading.js';

const bytesAt = async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer());

globalThis.timeReading = async (job) =>
  timeReading(await WebAssembly.compile(await bytesAt('/rust.wasm')), await bytesAt('/messages'), job);
