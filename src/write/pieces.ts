// What a tree is written as: ranges of sources wherever nothing has changed, new bytes elsewhere.
import { fromByteString, toByteString } from '../codec/byte-string.js';
import { coderTransform, decoderKernel, uuencodingTransform } from '../codec/transfer.js';
import { needsEncoding, newCharsetOf, outgoingChunks } from '../edit/encoding.js';
import { hasBlocks } from '../edit/mime.js';
import { CONTENT_TYPE } from '../header/names.js';
import { type ByteSource, readChunks, slice } from '../source/byte-source.js';
import { CR, LF } from '../source/bytes.js';
import { pipe, type Transform } from '../source/pipe.js';
import { bodyOf, textRangesOf } from '../tree/content.js';
import { encodingOf, filenameOf, isText, keepsLastCr } from '../tree/facts.js';
import {
  BODY_CHANGED,
  type Body,
  CHILDREN_CHANGED,
  HEADERS_CHANGED,
  PartNode,
  type Span,
  scanTo,
  UNKNOWN,
} from '../tree/node.js';

/** Text with one character to a byte, borrowed chunks, or a child to be written in its turn. */
type Piece = string | Iterable<Uint8Array> | PartNode;

/** Yields pieces, and is told after each the last byte written so far. */
type Pieces = Generator<Piece, void, number>;

/** Gives the bytes of a settled part, as borrowed chunks. It keeps its own stack, as trees can be deep. */
export function* serialize(top: PartNode, lineEnd: string): Generator<Uint8Array, void> {
  const stack = [piecesOf(top, lineEnd)];
  let lastByte = LF;
  /** How many CRs the output ends in, if the last is ours. */
  let newCrs = 0;
  while (stack.length > 0) {
    const { done, value: piece } = stack[stack.length - 1].next(lastByte);
    if (done) stack.pop();
    else if (piece instanceof PartNode) stack.push(piecesOf(piece, lineEnd));
    else {
      for (const chunk of typeof piece === 'string' ? [fromByteString(piece)] : piece) {
        if (chunk.length === 0) continue;
        // Where line ends are mixed, a CR of ours must not merge with an LF that follows, nor two as CR CR LF.
        if (newCrs > 0 && chunk[chunk[0] === CR ? 1 : 0] === LF) yield new Uint8Array(newCrs).fill(LF);
        newCrs = typeof piece === 'string' && piece.endsWith('\r') ? 1 + +(piece === '\r' && lastByte === CR) : 0;
        lastByte = chunk[chunk.length - 1];
        yield chunk;
      }
    }
  }
}

/** Gives the bytes of a part that is as it was read, or `null` if it is not. */
export function untouchedBytesOf(node: PartNode): ByteSource | null {
  if (node.changes !== 0 || !node.span) return null;
  scanTo(node, 'end');
  const { source, start, headersStart, bodyEnd, end } = node.span;
  // Inside another message, a file's wrapping would be taken for mail.
  return node.parent && node.kind === 'message' ? slice(source, headersStart, bodyEnd) : slice(source, start, end);
}

/** Gives a part's own content as it is written. */
export function wireContentOf(node: PartNode, body: Body, lineEnd: string): Iterable<Uint8Array> {
  const isBlock = node.kind === 'uuencoded';
  if (!isBlock && !needsEncoding(node, body)) return readChunks(body.source);
  // Text follows a block, and an LF there must not merge with the block's last CR.
  const step = encodingStep(node, isBlock && lineEnd === '\r' ? '\r\n' : lineEnd);
  if (step) return pipe(outgoingChunks(node, body), step);
  return decoderKernel(body.encoding) || newCharsetOf(node, body)
    ? outgoingChunks(node, body)
    : readChunks(body.source);
}

/** Whether a part is written as a multipart, with delimiters. */
export function isDelimited(node: PartNode): node is PartNode & { boundary: string } {
  return node.boundary !== null;
}

function encodingStep(node: PartNode, lineEnd: string): Transform | null {
  const encoding = encodingOf(node);
  if (encoding === 'base64') return coderTransform('encodeBase64', lineEnd);
  if (encoding === 'x-uuencode') return uuencodingTransform(filenameOf(node) ?? '', node.file?.mode ?? 0o644, lineEnd);
  if (encoding !== 'quoted-printable') return null;
  return coderTransform(isText(node) ? 'encodeQuotedPrintable' : 'encodeBinaryQuotedPrintable', lineEnd);
}

function range({ source }: Span, start: number, end: number): Piece {
  return readChunks(slice(source, start, end));
}

function endsLine(byte: number, lineEnd: string): boolean {
  return byte === LF || (byte === CR && lineEnd === '\r');
}

function lastPartOf(top: PartNode): PartNode {
  let node = top;
  while (isDelimited(node) && node.children.length > 0) node = node.children[node.children.length - 1];
  return node;
}

function* piecesOf(node: PartNode, lineEnd: string): Pieces {
  const untouched = untouchedBytesOf(node);
  if (untouched) {
    yield readChunks(untouched);
    return;
  }
  if (node.kind !== 'uuencoded') yield* headerPieces(node, lineEnd);
  const { bodySpan } = node;
  if (bodySpan && !(node.changes & BODY_CHANGED)) yield range(bodySpan, bodySpan.contentStart, bodySpan.bodyEnd);
  else if (isDelimited(node)) yield* multipartPieces(node, lineEnd);
  else if (hasBlocks(node)) yield* plainPieces(node, lineEnd);
  else {
    const body = bodyOf(node);
    if (body) yield wireContentOf(node, body, lineEnd);
  }
}

function* headerPieces(node: PartNode, lineEnd: string): Pieces {
  const { headers, span, changes } = node;
  if (span && !node.parent) {
    // The length that starts an .emlx file would be wrong now, so what is written is plain mail.
    yield toByteString(span.source.read(span.start, span.headersStart)).replace(/\d+ *(\r\n|\n|\r)/, '');
  }
  const fields = headers.fields();
  const lines = headers.linesInOrder();
  const first = lines.indexOf(fields[0]);
  let text = '';
  // A stray line with no header after it would start the body.
  for (const [at, line] of lines.slice(0, lines.indexOf(fields.at(-1) ?? -1) + 1).entries()) {
    const offset = headers.offsetOf(line);
    // One that has lost the header before it could pass for something that starts a file.
    if (at < first && !node.parent && line > headers.firstField) continue;
    // How a message's first field ends decides how all its lines are read.
    const isNewFirst = line === fields[0] && !node.parent && line !== headers.firstField;
    const read = headers.lineOf(line);
    const written = offset === null || isNewFirst ? withLineEnd(read, lineEnd) : read;
    text += !written || written.endsWith('\n') || written.endsWith(lineEnd) ? written : written + lineEnd;
  }
  yield text;

  const hadBlankLine = span?.hasBody && span.headersEnd < span.contentStart && !node.file;
  // After a bare CR, a blank line of another kind would change how the first field ends.
  if (hadBlankLine && span.headersStart < span.headersEnd && lineEnd !== '\r')
    yield range(span, span.headersEnd, span.contentStart);
  else if (!span || hadBlankLine || changes & BODY_CHANGED || !canDoWithoutBlankLine(node, span)) yield lineEnd;
}

/** Where a bare CR ends no line it is a fault, and must not come to end one. */
function withLineEnd(line: string, lineEnd: string): string {
  return line.replace(/\r{0,2}\n|\r/g, (found) => (found === '\r' && lineEnd !== found ? ' ' : lineEnd));
}

/** A missing blank line stays missing, unless the body could now be read as headers. */
function canDoWithoutBlankLine({ headers, changes }: PartNode, span: Span): boolean {
  const hadHeaders = span.headersEnd > span.headersStart;
  return (
    !(changes & HEADERS_CHANGED) ||
    (hadHeaders && headers.fields().length > 0 && (span.boundary === null || headers.findLine(CONTENT_TYPE) >= 0))
  );
}

function* multipartPieces(node: PartNode & { boundary: string }, lineEnd: string): Pieces {
  const { boundary, bodySpan } = node;
  const keepsDelimiters = bodySpan?.boundary === boundary;
  const preamble = bodyOf(node);
  if (preamble) yield readChunks(preamble.source);
  /** The line end before the next delimiter. */
  let gap: Piece = preamble?.source.size ? lineEnd : '';
  if (bodySpan && bodySpan.firstDelimiter !== UNKNOWN && !preamble?.isNew) {
    gap = range(bodySpan, bodySpan.contentEnd, bodySpan.firstDelimiter);
  }

  for (const child of node.children) {
    const span = child.isInPlace ? child.span : null;
    yield gap;
    const keepsOwn = span && keepsDelimiters;
    const afterDelimiter = yield keepsOwn ? range(span, span.delimiterStart, span.start) : `--${boundary}`;
    if (!endsLine(afterDelimiter, lineEnd) && !(keepsOwn && child.changes === 0)) yield lineEnd;
    const endsInCr = (yield child) === CR && lineEnd === '\n' && !keepsLastCr(lastPartOf(child));
    // After an empty body, the blank line doubles as the delimiter's line end.
    const keepsGap =
      span && (span.nextDelimiter > span.end || (span.nextDelimiter === span.end && !(child.changes & BODY_CHANGED)));
    gap = keepsGap ? range(span, span.end, span.nextDelimiter) : endsInCr ? '\r\n' : lineEnd;
  }

  if (bodySpan?.boundary && bodySpan.closeStart !== UNKNOWN) {
    yield gap;
    yield `--${boundary}`;
    yield range(bodySpan, bodySpan.closeStart + 2 + bodySpan.boundary.length, bodySpan.bodyEnd);
  } else if (!bodySpan || node.changes & CHILDREN_CHANGED) {
    yield gap;
    yield `--${boundary}--${node.parent ? '' : lineEnd}`;
  }
}

/** Text with uuencoded blocks in it. Those that were read keep their places, and the others follow. */
function* plainPieces(node: PartNode, lineEnd: string): Pieces {
  const { bodySpan } = node;
  const body = bodyOf(node);
  const ranges = bodySpan && body && !body.isNew ? textRangesOf(bodySpan) : null;
  const stretches =
    ranges && bodySpan ? ranges.map(([start, end]) => slice(bodySpan.source, start, end)) : body ? [body.source] : [];
  let lastByte = LF;
  let next = 0;
  for (const child of [...node.children, null]) {
    const place = child?.isInPlace && child.span ? child.span.start : Infinity;
    const pieces: Piece[] = [];
    for (; next < stretches.length && (ranges?.[next][1] ?? 0) <= place; next++) {
      if (stretches[next].size > 0) pieces.push(readChunks(stretches[next]));
    }
    for (const piece of child ? [...pieces, child] : pieces) {
      if (!endsLine(lastByte, lineEnd)) yield lineEnd;
      lastByte = yield piece;
    }
  }
}
