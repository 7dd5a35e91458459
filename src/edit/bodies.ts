// Setting and removing a message's text and html.
import { CONTENT_DISPOSITION, CONTENT_TYPE } from '../header/names.js';
import type { Input } from '../source/byte-source.js';
import { bodyOf } from '../tree/content.js';
import { contentIdOf, declaredTypeOf, dispositionOf, lineEndOf, typeOf } from '../tree/facts.js';
import type { PartNode } from '../tree/node.js';
import { roleOf, withRole } from '../tree/query.js';
import { contentFrom, storeContent } from './content.js';
import { prepareEdit } from './guard.js';
import { setField } from './headers.js';
import { convertToMime, hasBlocks } from './mime.js';
import { attach, contentRootOf, isKind, mixedOf, parentOfKind, relate, relatedOf, removeAndTidy } from './shape.js';
import { blankNode, collapse, enclose, insert } from './tree.js';

/** The two kinds of body. */
export type BodyRole = 'text' | 'html';

const TYPES = { text: 'text/plain', html: 'text/html' };

/** Replaces the first body of a kind, or adds one. */
export function setBody(message: PartNode, role: BodyRole, input: Input, charset: string): void {
  const content = contentFrom(input, charset, lineEndOf(message));
  prepareEdit(withRole(message, role).at(0) ?? message);
  convertToMime(message);
  const existing = withRole(message, role).at(0);
  const node = existing ?? addBody(message, role);
  storeContent(node, content);
  if (!existing) gatherImages(message);
}

/** Removes one body of a kind, or all of them. */
export function removeBodies(message: PartNode, role: BodyRole, index: number | null, keepRelated: boolean): void {
  const find = () =>
    withRole(message, role)
      .all()
      .filter((_, n) => index === null || n === index);
  if (find().length === 0) return;
  for (const node of find()) prepareEdit(node);
  if (hasBlocks(message)) convertToMime(message);

  const bodies = find();
  const doomed = new Set(bodies);
  const resources = [...new Set(bodies.map(relatedOf))].flatMap((related) => {
    // Html that stays may show them too.
    const isInUse =
      !related ||
      withRole(related, 'html')
        .all()
        .some((html) => !doomed.has(html));
    return isInUse ? [] : related.children.slice(1).filter((node) => roleOf(node) === 'attachment');
  });
  const kept = resources.filter((node) => keepRelated || dispositionOf(node) === 'attachment');
  removeAndTidy(message, [...bodies, ...resources]);
  attach(message, kept);
}

/** Makes a part for a kind of body that the message lacks, in the place where it belongs. */
function addBody(message: PartNode, role: BodyRole): PartNode {
  const top = contentRootOf(message);
  const isUnused =
    top.children.length === 0 &&
    !declaredTypeOf(top) &&
    dispositionOf(top) !== 'attachment' &&
    !bodyOf(top)?.source.size;
  const node = isUnused ? top : blankNode(message);
  setField(node, CONTENT_TYPE, TYPES[role]);
  if (isUnused) return node;

  const other = withRole(message, role === 'text' ? 'html' : 'text').at(0);
  if (!other || other.isFromPlugin) {
    insert(isKind(top, 'related') && role === 'html' ? top : mixedOf(message), node, 0);
    return node;
  }
  // Html and its images are one alternative. The plainest comes first (RFC 2046 §5.1.4).
  const unit = (role === 'text' && parentOfKind(other, 'related')) || other;
  const alternative = parentOfKind(unit, 'alternative') ?? enclose(unit, 'alternative');
  insert(alternative, node, role === 'text' ? 0 : Infinity);
  return node;
}

/** Moves the inline images that stand beside the bodies to the html. */
function gatherImages(message: PartNode): void {
  const mixed = contentRootOf(message);
  const html = withRole(message, 'html').at(0);
  if (!html || html.isFromPlugin || !isKind(mixed, 'mixed')) return;
  const images = mixed.children.filter((node) => {
    const isMeantForHtml =
      contentIdOf(node) !== null || (!node.span && node.headers.findLine(CONTENT_DISPOSITION) >= 0);
    return isMeantForHtml && typeOf(node).startsWith('image/') && dispositionOf(node) !== 'attachment';
  });
  relate(html, images);
  if (images.length > 0 && mixed.children.length === 1) collapse(mixed);
}
