// Turning a message that is not MIME into one that is.
import { hasEightBit } from '../codec/transfer.js';
import { CONTENT_DISPOSITION, CONTENT_TYPE, TRANSFER_ENCODING } from '../header/names.js';
import { bodyOf, byteChunksOf, isAllUtf8 } from '../tree/content.js';
import { charsetOf, isMime, isMultipart } from '../tree/facts.js';
import type { Body, PartNode } from '../tree/node.js';
import { setField, setTypeParameters } from './headers.js';
import { declareMime, detach, insert, makeMultipart, pushDown } from './tree.js';

/** Whether a part has uuencoded blocks among its text. */
export function hasBlocks(node: PartNode): boolean {
  return node.children[0]?.kind === 'uuencoded';
}

/** Makes a message MIME, with its uuencoded files as attachments. Gives the part that now has its content. */
export function convertToMime(node: PartNode): PartNode {
  const files = hasBlocks(node) ? node.children : [];
  if (isMime(node) && files.length === 0) return node;
  const body = bodyOf(node);
  declareMime(node);

  detach(files);
  if (body) {
    // Without its body span the text is no longer written around the blocks that were in it.
    node.bodySpan = null;
    const charset = charsetOf(node) ?? node.charsetOverride?.label ?? guessCharset(node, body);
    node.body = { ...body, charset, encoding: charset && body.encoding === '7bit' ? '' : body.encoding };
    if (charset) setTypeParameters(node, { charset });
  }
  if (files.length === 0) return node;
  let holder = node;
  if (!isMultipart(node)) {
    if (body) holder = pushDown(node, 'mixed');
    else makeMultipart(node, 'mixed');
  }
  for (const file of files) {
    convertFile(file);
    file.view = null;
    insert(node, file);
  }
  return holder;
}

/** Makes a uuencoded part a base64 attachment, which every reader can open. */
export function convertFile(node: PartNode): void {
  const filename = node.file?.name;
  node.body = bodyOf(node);
  node.kind = 'mime';
  node.bodySpan = null;
  node.isInPlace = false;
  setField(node, CONTENT_TYPE, 'application/octet-stream', { name: filename });
  setField(node, CONTENT_DISPOSITION, 'attachment', { filename });
  setField(node, TRANSFER_ENCODING, 'base64');
}

function guessCharset(node: PartNode, body: Body): string | null {
  if (!hasEightBit(byteChunksOf(node, body))) return null;
  return isAllUtf8(node, body) ? 'utf-8' : node.context.charsets.fallback.name || null;
}
