// Vite plugins that keep the download small.
import { minifySync, parseAst } from 'vite';
import { isSource } from './targets.js';

/**
 * Leaves out the loader's helpers for strings, arrays and classes, and its default imports. The core has no
 * managed objects and imports nothing, but `instantiateSync` always sets them up, so no bundler can drop them.
 */
export function lightLoader() {
  const cuts = [
    ['preInstantiate(imports);', 'null;'],
    ['postInstantiate(extended, instance);', 'instance.exports;'],
    ['new TextDecoder(', '/* @__PURE__ */ new TextDecoder('],
    ['Object.hasOwn = ', 'const hasOwn = '],
  ];
  return {
    name: 'light-loader',
    transform(code, id) {
      if (!id.includes('@assemblyscript/loader')) return null;
      if (!cuts.every(([text]) => code.includes(text))) this.error('The loader has changed: review lightLoader');
      return cuts.reduce((result, [text, replacement]) => result.replaceAll(text, replacement), code);
    },
  };
}

/** Shortens some property names in the library's own modules. */
export function shortNames(names) {
  const letters = 'etnriaoscludfpmhgvybx';
  const shortName = (n) => letters[n % letters.length] + ['', ...letters][Math.floor(n / letters.length)];
  const mangleProps = {
    include: new RegExp(`^(${names.join('|')})$`),
    cache: Object.fromEntries(names.map((name, n) => [name, shortName(n)])),
  };
  const options = { module: true, mangle: false, compress: true, codegen: { removeWhitespace: false }, mangleProps };
  return {
    name: 'short-names',
    enforce: 'post',
    transform: (code, id) => (isSource(id) ? minifySync('module.js', code, options).code : null),
  };
}

/**
 * Writes the functions of the library's own modules as arrows, which minify better. An arrow is not hoisted, so
 * code that runs on import must stand below the functions that it calls.
 */
export function arrowFunctions() {
  function rewrite(code, statement) {
    const node = statement.declaration ?? statement;
    if (node.type !== 'FunctionDeclaration' || node.generator) return code.slice(statement.start, statement.end);
    const head = `${code.slice(statement.start, node.start)}const ${node.id.name} = ${node.async ? 'async ' : ''}`;
    return `${head}${code.slice(node.id.end, node.body.start)}=> ${code.slice(node.body.start, node.end)};`;
  }
  return {
    name: 'arrow-functions',
    enforce: 'post',
    transform: (code, id) =>
      isSource(id)
        ? parseAst(code)
            .body.map((statement) => rewrite(code, statement))
            .join('\n')
        : null,
  };
}
