// Before writing: makes the headers of every changed part true of what will be written under them.

import { MAX_BOUNDARY_LENGTH } from '../../assembly/layout.js';
import { fromByteString, toByteString } from '../codec/byte-string.js';
import { decoderKernel, hasEightBit } from '../codec/transfer.js';
import { fitEncoding, needsEncoding, newCharsetOf, outgoingChunks } from '../edit/encoding.js';
import { setTypeParameters } from '../edit/headers.js';
import { convertToMime, hasBlocks } from '../edit/mime.js';
import { isKind } from '../edit/shape.js';
import { declareMime, randomBoundary } from '../edit/tree.js';
import { CONTENT_TYPE } from '../header/names.js';
import { MemorySource, readChunks, slice } from '../source/byte-source.js';
import { joinChunks } from '../source/bytes.js';
import { bodyOf } from '../tree/content.js';
import {
  charsetOf,
  declaredBoundaryOf,
  encodingOf,
  isMime,
  isMultipart,
  isText,
  lineEndOf,
  parameterOf,
  typeOf,
} from '../tree/facts.js';
import { ATTACHED_CHANGED, BODY_CHANGED, type Body, CHILDREN_CHANGED, type PartNode, UNKNOWN } from '../tree/node.js';
import { descendantsOf } from '../tree/query.js';
import { isDelimited, serialize, untouchedBytesOf, wireContentOf } from './pieces.js';

interface Visit {
  readonly node: PartNode;
  /** The multiparts around the node. */
  readonly around: readonly PartNode[];
  /** Those of them whose boundaries its bytes were not read under. */
  readonly unproven: readonly PartNode[];
}

/** Settles a part and all beneath it. Doing so twice changes nothing more, so what was signed stays what is written. */
export function settle(top: PartNode): void {
  const lineEnd = lineEndOf(top);
  if (top.original) labelAsUtf8(top);
  const pending: Visit[] = [{ node: top, around: [], unproven: [] }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { node, around } = visit;
    const unproven = node.isInPlace ? visit.unproven : around;
    if (node.span && !(node.changes & BODY_CHANGED)) {
      const { source, start, end } = node.span;
      if (unproven.length > 0)
        avoidCollisions(readChunks(untouchedBytesOf(node) ?? slice(source, start, end)), unproven);
      continue;
    }

    storeAttached(node);
    if (mustBecomeMime(node)) {
      convertToMime(node);
      declareMime(node);
    }
    if (isMultipart(node)) settleMultipart(node);
    else if (node.children.length === 0) node.boundary = null;
    const own = isDelimited(node) ? [node] : [];
    const isOwnUnproven = isDelimited(node) && !keepsProvenBoundary(node);
    const body = bodyOf(node);
    if (body) {
      if (!isMultipart(node) && node.kind !== 'uuencoded') settleContent(node, body, lineEnd);
      const isRewritten = needsEncoding(node, body);
      // Base64 has no dashes, and the quoted-printable encoder escapes those that start a line.
      const isSafe = isRewritten && /^(base64|quoted-printable)$/.test(encodingOf(node));
      const suspects =
        body.isNew || isRewritten ? [...around, ...own] : isOwnUnproven ? [...unproven, ...own] : unproven;
      if (!isSafe) avoidCollisions(wireContentOf(node, body, lineEnd), suspects);
    }
    if (!isDelimited(node)) continue;

    avoidCollisions([fromByteString(`--${node.boundary}--`)], isOwnUnproven ? around : unproven);
    const { bodySpan } = node;
    if (bodySpan && bodySpan.closeStart !== UNKNOWN) {
      avoidCollisions(readChunks(slice(bodySpan.source, bodySpan.closeStart + 1, bodySpan.bodyEnd)), unproven);
    }
    const inside = { around: [...around, node], unproven: isOwnUnproven ? [...unproven, node] : unproven };
    for (const child of node.children) pending.push({ ...inside, node: child });
  }
}

/** Makes the edits of an attached message the content of the part that holds it. */
export function storeAttached(node: PartNode): void {
  const { attached } = node;
  if (!attached || !(node.changes & ATTACHED_CHANGED)) return;
  settle(attached);
  const source = new MemorySource(joinChunks(serialize(attached, lineEndOf(attached))));
  const encoding = encodingOf(node);
  const isDecoded = attached.span?.isDecoded ?? false;
  node.body = { source, encoding: decoderKernel(encoding) ? '' : encoding, charset: undefined, isDecoded, isNew: true };
  node.changes &= ~ATTACHED_CHANGED;
}

function mustBecomeMime(node: PartNode): boolean {
  if (hasBlocks(node)) return isMime(node) || decoderKernel(encodingOf(node)) !== null;
  // Without any header, the start of the body could pass for some.
  return node.kind === 'message' && (!node.span || node.headers.fields().length === 0);
}

/** An edited UTF-16 file is written as UTF-8, whatever its unencoded text declares. */
function labelAsUtf8(message: PartNode): void {
  for (const node of descendantsOf(message).all()) {
    const body = isText(node) && !node.isFromPlugin ? bodyOf(node) : null;
    if (!body || !ignoresLabel(node, body)) continue;
    const isMislabelled = (charsetOf(node) ?? 'utf-8') !== 'utf-8' && hasEightBit(readChunks(body.source));
    if (isMislabelled) setTypeParameters(node, { charset: 'utf-8' });
  }
}

/** Whether content is UTF-8 whatever its label, as it came already decoded, and no edit has asked to convert it. */
function ignoresLabel(node: PartNode, body: Body): boolean {
  return body.isDecoded && !decoderKernel(body.encoding) && isText(node) && !newCharsetOf(node, body);
}

function settleContent(node: PartNode, body: Body, lineEnd: string): void {
  // Under a transfer encoding the label counts again, so it must be true.
  const isMislabelled = body.charset && body.charset !== 'utf-8' && ignoresLabel(node, body);
  if (isMislabelled && decoderKernel(encodingOf(node))) setTypeParameters(node, { charset: 'utf-8' });
  // Replacing the whole of Content-Type must not leave text without its label.
  if (body.charset && isText(node) && charsetOf(node) === null) setTypeParameters(node, { charset: body.charset });
  // A character that the new charset lacks throws here, before anything is written.
  if (newCharsetOf(node, body)) for (const _ of outgoingChunks(node, body));
  if (needsEncoding(node, body) && isMime(node)) fitEncoding(node, body, lineEnd);
}

function settleMultipart(node: PartNode): void {
  // RFC 2387 §3.1: `type` is that of the root, which is the first part unless `start` names another.
  const [root] = node.children;
  const rootType = parameterOf(node, CONTENT_TYPE, 'type')?.toLowerCase();
  const isStale = rootType && root && rootType !== typeOf(root) && node.changes & CHILDREN_CHANGED;
  if (isStale && isKind(node, 'related') && !parameterOf(node, CONTENT_TYPE, 'start')) {
    setTypeParameters(node, { type: typeOf(root) });
  }

  const declared = declaredBoundaryOf(node);
  const isUsable = declared !== '' && declared.length <= MAX_BOUNDARY_LENGTH && !/[\r\n]/.test(declared);
  const hasParts = node.children.length > 0 || node.boundary !== null;
  if (!hasParts && bodyOf(node)) return;
  if (isUsable) node.boundary = declared;
  else setBoundary(node, node.boundary && /^[ -~]+$/.test(node.boundary) ? node.boundary : randomBoundary());
}

/** An unclosed multipart may end in a child that reuses its boundary, and would swallow what is added. */
function keepsProvenBoundary({ bodySpan, boundary, changes }: PartNode): boolean {
  return bodySpan?.boundary === boundary && !(bodySpan.closeStart === UNKNOWN && changes & CHILDREN_CHANGED);
}

function setBoundary(node: PartNode, boundary: string): void {
  node.boundary = boundary;
  setTypeParameters(node, { boundary });
}

/** Gives a new boundary to each multipart whose own starts a line here. Some readers look no further. */
function avoidCollisions(chunks: Iterable<Uint8Array>, multiparts: readonly PartNode[]): void {
  if (multiparts.length === 0) return;
  const overlap = multiparts.reduce((longest, { boundary }) => Math.max(longest, boundary?.length ?? 0), 0) + 2;
  let text = '\n';
  for (const chunk of chunks) {
    text = text.slice(-overlap) + toByteString(chunk);
    if (!text.includes('--')) continue;
    for (const multipart of multiparts) {
      const delimiter = `--${multipart.boundary}`;
      if (text.includes(`\n${delimiter}`) || text.includes(`\r${delimiter}`)) setBoundary(multipart, randomBoundary());
    }
  }
}
