// Telling text files that were sent inline, as Apple Mail and Mutt send logs and patches, from bodies.
import { filenameOf, typeOf } from './facts.js';
import type { PartNode } from './node.js';
import { descendantsOf, select } from './query.js';
import { roleOf } from './roles.js';

/**
 * Whether a text or html part is such a file: it has a name, and follows another part or comes before a body that has
 * none. The getters count it as text, but nothing may overwrite it or leave it out.
 */
export function isNamedInlineText(node: PartNode): boolean {
  if (!isTextOrHtml(node) || filenameOf(node) === null) return false;
  const leading: PartNode[] = [];
  for (let part = node; part.parent; part = part.parent) {
    const type = typeOf(part.parent);
    // Alternatives stand side by side: none follows another.
    if (type === 'multipart/alternative') continue;
    if (part.parent.children[0] !== part) return true;
    // What follows the root of a multipart/related only serves it.
    if (type !== 'multipart/related') leading.push(part.parent);
  }
  return leading.some(hasLaterBody);
}

/** The attachments and, in their places among them, the text files that were sent inline. */
export function filesBeneath(message: PartNode): PartNode[] {
  return descendantsOf(message)
    .all()
    .filter((node) => roleOf(node) === 'attachment' || isNamedInlineText(node));
}

/** Whether an unnamed body follows a multipart's first child. The answer is kept, as many alternatives may ask. */
function hasLaterBody(multipart: PartNode): boolean {
  const holdsLaterBody = (child: PartNode) =>
    child !== multipart.children[0] && descendantsOf(child).all().some(isUnnamedBody);
  return select(multipart, 'children', holdsLaterBody, 'later body').at(0) !== null;
}

function isUnnamedBody(node: PartNode): boolean {
  return isTextOrHtml(node) && filenameOf(node) === null;
}

function isTextOrHtml(node: PartNode): boolean {
  const role = roleOf(node);
  return role === 'text' || role === 'html';
}
