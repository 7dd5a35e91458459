// The edits of the tree that users make part by part. These do what they are told, and tidy nothing.

import { expectIndex, expectRange, expectType } from '../errors/arguments.js';
import { bodyOf } from '../tree/content.js';
import { isMime, isMultipart, lineEndOf } from '../tree/facts.js';
import type { PartNode } from '../tree/node.js';
import { descendantsOf } from '../tree/query.js';
import { prepareEdit } from './guard.js';
import { contentLines } from './headers.js';
import { convertFile, convertToMime, hasBlocks } from './mime.js';
import { detach, insert, makeMultipart, pushDown } from './tree.js';

/** Makes a part a child of another. A parent that is no multipart becomes one, its content the first child. */
export function addChild(parent: PartNode, child: PartNode, position?: number): void {
  expectType(parent.kind !== 'uuencoded', 'the parent', 'a MimePart: a uuencoded part has no children');
  expectRange(!holds(child, parent), 'the child', 'neither the part itself nor one that holds it');
  expectRange(!child.host, 'the child', 'a part, or a message that is not attached to one');
  prepareEdit(parent);
  prepareEdit(child);
  const staysPlain = child.kind === 'uuencoded' && !isMime(parent) && !parent.parent;
  const hasContent = bodyOf(parent) !== null || contentLines(parent).length > 0;
  const gainsChild = !staysPlain && !isMultipart(parent) && hasContent;
  const count = parent.children.filter((node) => !node.isFromPlugin).length + +gainsChild;
  if (position !== undefined) expectIndex(position, 'the position', count);

  if (!staysPlain) {
    if (lineEndOf(child) === '\r' && lineEndOf(parent) !== '\r') forgetLayout(child);
    detach([child]);
    if (child.kind === 'uuencoded') convertFile(child);
    if (hasBlocks(child)) convertToMime(child);
    convertToMime(parent);
    if (!isMultipart(parent)) {
      if (hasContent) pushDown(parent, 'mixed');
      else makeMultipart(parent, 'mixed');
    }
  }
  insert(parent, child, position);
}

/** Removes parts from anywhere beneath another. */
export function removeParts(top: PartNode, nodes: readonly PartNode[]): void {
  for (const node of nodes) {
    expectRange(node.parent && holds(top, node.parent), 'the part', 'one beneath this part');
    prepareEdit(node);
  }
  detach(nodes);
}

/** Has a tree written anew, because its bare CRs would end no lines in the message that it goes to. */
function forgetLayout(top: PartNode): void {
  for (const node of descendantsOf(top).all()) {
    const { headers } = node;
    for (const line of headers.fields()) {
      headers.put(headers.lineOf(line).replace(/\r\n?/g, '\n'), line);
    }
    node.body = bodyOf(node);
    node.span = node.bodySpan = null;
  }
}

function holds(outer: PartNode, inner: PartNode): boolean {
  let at: PartNode | null = inner;
  while (at && at !== outer) at = at.parent ?? at.host;
  return at !== null;
}
