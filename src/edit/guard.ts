import { MimeError } from '../errors/mime-error.js';
import { type PartNode, rootOf } from '../tree/node.js';

/** Throws if a part parser supplied a part, or something that holds it. */
export function expectEditable(node: PartNode): void {
  for (let at: PartNode | null = node; at; at = at.parent ?? at.host) {
    if (at.isFromPlugin) throw new MimeError('read-only-part', 'A part that a part parser supplied cannot be edited');
  }
}

/** Does all that could refuse an edit before anything has changed, such as scanning the rest of the message. */
export function prepareEdit(node: PartNode): void {
  expectEditable(node);
  for (let at: PartNode | null = node; at; ) {
    const root = rootOf(at);
    while (root.parser) root.parser.step();
    at = root.host;
  }
}
