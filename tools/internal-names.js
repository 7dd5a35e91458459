// Finds the property names that never leave the library, which the small builds can shorten.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { fromRoot, isSource } from './targets.js';

const isOurs = (node) => isSource(node.getSourceFile().fileName);
const coreExports = () =>
  WebAssembly.Module.exports(new WebAssembly.Module(readFileSync(fromRoot('build/core.wasm')))).map(({ name }) => name);
const isInternal = (declaration) => ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'internal');

/**
 * Gives the names that are declared in src/ and that nothing else can know, the most used first. A name is kept if
 * a public type has it, if the source uses it on a foreign type, or if a computed key can spell it.
 */
export function internalNames(entries) {
  const config = ts.getParsedCommandLineOfConfigFile(fromRoot('tsconfig.json'), {}, ts.sys);
  const program = ts.createProgram([...entries, 'src/core/binary.d.ts'].map(fromRoot), config.options);
  const checker = program.getTypeChecker();
  const declared = new Set();
  const uses = Object.create(null);
  // The source declares these, but the core or the runtime defines or calls them.
  const kept = new Set(['destroy', 'handleEvent', ...coreExports()]);

  function keepIfForeign(type, name) {
    const property = type && checker.getPropertyOfType(checker.getApparentType(checker.getNonNullableType(type)), name);
    if (!property?.declarations?.every(isOurs)) kept.add(name);
  }

  function visitCode(node) {
    if (ts.isPropertyAccessExpression(node)) uses[node.name.text] = (uses[node.name.text] ?? 0) + 1;
    if (ts.isTypeNode(node) && !ts.isTypeLiteralNode(node) && !ts.isUnionTypeNode(node)) return;
    if (ts.isElementAccessExpression(node)) {
      const keys = checker.getTypeAtLocation(node.argumentExpression);
      for (const key of keys.isUnion() ? keys.types : [keys]) kept.add(key.value);
    } else if (ts.isPropertyAccessExpression(node))
      keepIfForeign(checker.getTypeAtLocation(node.expression), node.name.text);
    else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      keepIfForeign(checker.getTypeAtLocation(node.parent), (node.propertyName ?? node.name).getText());
    } else if (node.name && ts.isIdentifier(node.name)) {
      if (ts.isClassElement(node) || ts.isTypeElement(node)) declared.add(node.name.text);
      const target = ts.isObjectLiteralExpression(node.parent) && checker.getContextualType(node.parent);
      if (target) keepIfForeign(target, node.name.text);
    }
    ts.forEachChild(node, visitCode);
  }

  const seen = new Set();
  function visitPublic(symbol) {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    if (!target || seen.has(target)) return;
    seen.add(target);
    for (const declaration of target.declarations?.filter(isOurs) ?? []) visitSignature(declaration);
  }

  function visitSignature(node) {
    const isHidden = isInternal(node) || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
    // An overloaded constructor's implementation is not public.
    const isImplementation = ts.isConstructorDeclaration(node) && node.body && node.symbol.declarations.length > 1;
    if (isHidden || isImplementation || ts.isBlock(node) || (node.name && ts.isPrivateIdentifier(node.name))) return;
    if (ts.isIdentifier(node)) {
      if (!ts.isParameter(node.parent)) kept.add(node.text);
      if (ts.isTypeNode(node.parent)) visitPublic(checker.getSymbolAtLocation(node));
    }
    ts.forEachChild(node, visitSignature);
  }

  for (const file of program.getSourceFiles().filter(isOurs)) visitCode(file);
  for (const entry of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fromRoot(entry)));
    for (const symbol of module ? checker.getExportsOfModule(module) : []) visitPublic(symbol);
  }
  return [...declared].filter((name) => !kept.has(name)).sort((one, other) => (uses[other] ?? 0) - (uses[one] ?? 0));
}
