// Modules that the build supplies: see tools/targets.js.

declare module '#core-base64' {
  const base64: string;
  export default base64;
}

declare module '#core-module' {
  const module: WebAssembly.Module;
  export default module;
}
