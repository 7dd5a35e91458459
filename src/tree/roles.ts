// Whether a part is its message's text, its html or an attachment.
import { readChunks } from '../source/byte-source.js';
import { SPACE } from '../source/bytes.js';
import { childAt } from './children.js';
import { bodyOf } from './content.js';
import { declaredTypeOf, dispositionOf, isMultipart, isSignature, typeOf } from './facts.js';
import { CHILDREN_CHANGED, type PartNode } from './node.js';

/** What a leaf is to its message. */
export type Role = 'text' | 'html' | 'attachment';

/** Gives a part's role: `null` for a signature, for what only holds other parts, and for a part still blank. */
export function roleOf(node: PartNode): Role | null {
  if (isMultipart(node)) return isTextOnlyMultipart(node) ? roleOfText(node, 'text') : null;
  if (isSignature(node)) return null;
  if (node.context.expand && childAt(node, 0)?.isFromPlugin) return null;
  if (node.body === null && !node.bodySpan && declaredTypeOf(node) === null) return null;
  const type = typeOf(node);
  if (type === 'text/plain') return roleOfText(node, 'text');
  return type === 'text/html' ? roleOfText(node, 'html') : 'attachment';
}

function roleOfText(node: PartNode, asBody: Role): Role {
  return dispositionOf(node) === 'attachment' ? 'attachment' : asBody;
}

/** Whether a multipart has no boundary, or no delimiter but the closing one, and has text. That text is its body. */
export function isTextOnlyMultipart(node: PartNode): boolean {
  if (!isMultipart(node) || childAt(node, 0) || node.changes & CHILDREN_CHANGED) return false;
  if (!node.bodySpan || node.bodySpan.firstDelimiter !== node.bodySpan.closeStart) return false;
  const body = bodyOf(node);
  if (!body) return false;
  for (const chunk of readChunks(body.source)) if (chunk.some((byte) => byte > SPACE)) return true;
  return false;
}
