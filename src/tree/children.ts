import { isMultipart } from './facts.js';
import { type PartNode, UNKNOWN } from './node.js';

/** Gives a child, or `null` past the last. It scans, or asks the part parsers, as far as that takes. */
export function childAt(node: PartNode, index: number): PartNode | null {
  const { children, span } = node;
  if (span && (span.boundary !== null || span.blocks)) {
    while (index >= children.length && node.parser && span.closeStart === UNKNOWN) node.parser.step();
  }
  if (node.context.expand && node.pluginChildren === undefined && children.length === 0) {
    // The parser is free to ask the leaf about its children meanwhile.
    node.pluginChildren = null;
    if (!isMultipart(node)) node.pluginChildren = node.context.expand(node);
  }
  while (index >= children.length && node.pluginChildren) {
    const { done, value } = node.pluginChildren.next();
    if (done) node.pluginChildren = null;
    else children.push(value);
  }
  return index < children.length ? children[index] : null;
}
