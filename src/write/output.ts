// The bytes of a part, for each of the ways that users ask for them.
import { fromByteString, toByteString } from '../codec/byte-string.js';
import { decodeUtf8 } from '../codec/charset/text.js';
import { CHUNK_SIZE, readChunks } from '../source/byte-source.js';
import { ByteBuilder, joinChunks } from '../source/bytes.js';
import { type OwnedChunks, pipe, type Transform } from '../source/pipe.js';
import { declaredEncodingOf, isSigned, lineEndOf } from '../tree/facts.js';
import { BODY_CHANGED, type PartNode, scanTo } from '../tree/node.js';
import { childAt, descendantsOf } from '../tree/query.js';
import { serialize, untouchedBytesOf } from './pieces.js';
import { settle } from './settle.js';

/** Gives the bytes of a part in one new array. */
export function toBytes(node: PartNode): Uint8Array<ArrayBuffer> {
  const untouched = untouchedBytesOf(node);
  return joinChunks(fileChunks(node), untouched ? (node.original ?? untouched).size : 0);
}

/** Gives the bytes of a part on demand, small pieces joined. */
export function* toChunks(node: PartNode): OwnedChunks {
  const pending = new ByteBuilder();
  for (const chunk of fileChunks(node)) {
    if (pending.length > 0 && pending.length + chunk.length > CHUNK_SIZE) yield pending.take();
    pending.append(chunk);
  }
  if (pending.length > 0) yield pending.take();
}

/** Gives a part as text. */
export function toText(node: PartNode): string {
  return asText(node, joinChunks(settledChunks(node)));
}

/** Reads written mail as UTF-8 if it is, and else in the fallback charset. */
export function asText(node: PartNode, bytes: Uint8Array): string {
  return decodeUtf8(bytes) ?? node.context.charsets.fallback.decode(bytes);
}

/** Gives what the signature of a message covers (RFC 1847 §2.1), or `null` if it is not signed. */
export function signedChunks(message: PartNode): OwnedChunks | null {
  const content = isSigned(message) ? childAt(message, 0) : null;
  if (!content) return null;
  scanTo(content, 'end');
  const lineEnd = lineEndOf(message);
  // In binary content, a lone LF is data.
  const isBinary = descendantsOf(content)
    .all()
    .some((node) => declaredEncodingOf(node) === 'binary');
  const loneBreaks = lineEnd === '\r' ? /\r\n|\n|\r/g : isBinary && lineEnd === '\r\n' ? /\r\n/g : /\r?\n/g;
  const { span, isInPlace, changes } = content;
  const lendsLineEnd = isInPlace && !(changes & BODY_CHANGED) && span?.nextDelimiter === span?.end;
  return pipe(settledChunks(content), canonicalStep(loneBreaks, lendsLineEnd));
}

function* settledChunks(node: PartNode): Generator<Uint8Array, void> {
  const untouched = untouchedBytesOf(node);
  if (untouched) yield* readChunks(untouched);
  else {
    settle(node);
    yield* serialize(node, lineEndOf(node));
  }
}

function fileChunks(node: PartNode): Iterable<Uint8Array> {
  return node.original && node.changes === 0 && !node.parent ? readChunks(node.original) : settledChunks(node);
}

/** Makes line ends CRLF. With `dropsLast`, the final one goes: it belongs to the delimiter that follows. */
function canonicalStep(breaks: RegExp, dropsLast: boolean): Transform {
  let held = '';
  return (chunk, final) => {
    const text = held + toByteString(chunk);
    held = /\r?\n$|\r$/.exec(text.slice(-2))?.[0] ?? '';
    const ready = final && !dropsLast ? text : text.slice(0, text.length - held.length);
    return fromByteString(ready.replace(breaks, '\r\n'));
  };
}
