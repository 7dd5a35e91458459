// Stands in for an engine from before SIMD, to which the prefix FD is no opcode: the real compiler gets
// the module with a byte that no engine knows in its place.
WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct: (Module, [bytes]) => new Module(bytes.map((byte) => (byte === 0xfd ? 0xff : byte))),
});
