// The decoded content of a part as a source, for telling its format and for reading it.
import { decoderKernel, decodingTransform } from '../codec/transfer.js';
import { openMessage } from '../parse/open.js';
import { type ByteSource, MemorySource } from '../source/byte-source.js';
import { NO_BYTES } from '../source/bytes.js';
import { bodyOf, bytesOf } from '../tree/content.js';
import { isMultipart } from '../tree/facts.js';
import type { PartNode } from '../tree/node.js';
import { ConvertedContent, headOf } from './sources.js';

/** Enough for a signature, even after the `begin` line of a uuencoded file with a long name. */
const SNIFF_SIZE = 512;
const NOTHING = /* @__PURE__ */ new MemorySource(NO_BYTES);

/** Gives the first few hundred bytes of a leaf's content, or none where no file could be. */
export function startOfContent(part: PartNode): ByteSource {
  const body = isMultipart(part) ? null : bodyOf(part);
  if (!body || body.source instanceof ConvertedContent) return NOTHING;
  const head = headOf(body.source, SNIFF_SIZE);
  return new MemorySource(decoderKernel(body.encoding) ? decodingTransform(body.encoding)(head, true) : head);
}

/** Gives all of a leaf's content. If it is encoded, it is decoded into memory. */
export function contentOf(part: PartNode): ByteSource {
  const body = bodyOf(part);
  if (!body || !decoderKernel(body.encoding)) return body?.source ?? NOTHING;
  part.context.countBytes(body.source.size);
  return new MemorySource(bytesOf(part, body));
}

/** Reads the MIME entity that was found in a leaf, to be its child. */
export function openInside(part: PartNode, entity: ByteSource): PartNode {
  const node = openMessage(entity, part.context, { isDecoded: false, depth: part.depth + 1 });
  node.kind = 'mime';
  return node;
}
