// Modules that the build supplies: see tools/targets.js.

declare module '#core-text' {
  const text: string;
  export default text;
}

declare module '#core-module' {
  const module: WebAssembly.Module;
  export default module;
}
