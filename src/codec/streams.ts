// The coders as transform streams: bytes to bytes, with the same result at any chunking.

import { expectIndex, expectRange, expectString, expectType } from '../errors/arguments.js';
import { asBytes, ByteBuilder, LF, NO_BYTES, utf8Bytes } from '../source/bytes.js';
import type { Transform } from '../source/pipe.js';
import { fromByteString, toByteString } from './byte-string.js';
import { expectCharset } from './charset/registry.js';
import { charsetTransform, createTextDecoder, decodeUtf8, defaultPolicy } from './charset/text.js';
import { coderTransform, uuencodingTransform } from './transfer.js';

type Bytes = Uint8Array<ArrayBuffer>;

/**
 * A subclass of `TransformStream` that does not touch that global until one is made. With `extends`, importing the
 * library would load Node's web streams and fail under jsdom, and bundlers would keep every class below.
 */
const ByteTransformStream = class {
  constructor(transform: Transform) {
    const run = (bytes: Uint8Array | null, final: boolean, controller: TransformStreamDefaultController<Bytes>) => {
      expectType(bytes, 'each chunk', 'a Uint8Array');
      const result = transform(bytes, final);
      if (result.length > 0) controller.enqueue(result);
    };
    const transformer: Transformer<Uint8Array, Bytes> = {
      transform: (chunk, controller) => run(asBytes(chunk), false, controller),
      flush: (controller) => run(NO_BYTES, true, controller),
    };
    Object.setPrototypeOf(ByteTransformStream.prototype, TransformStream.prototype);
    // biome-ignore lint/correctness/noConstructorReturn: this stands for the call of `super`
    return Reflect.construct(TransformStream, [transformer], new.target);
  }
} as new (
  transform: Transform,
) => TransformStream<Uint8Array, Bytes>;

/** Decodes base64. It skips junk, needs no padding, and reads padded pieces one after another. */
export class Base64DecoderStream extends ByteTransformStream {
  constructor() {
    super(coderTransform('decodeBase64'));
  }
}

/** Encodes base64 with no line ends. {@link ChunkSplitStream} adds them. */
export class Base64EncoderStream extends ByteTransformStream {
  constructor() {
    super(coderTransform('encodeBase64'));
  }
}

/** Decodes quoted-printable. A stray `=` stays as it is. */
export class QuotedPrintableDecoderStream extends ByteTransformStream {
  constructor() {
    super(coderTransform('decodeQuotedPrintable'));
  }
}

/** Encodes quoted-printable. CRLF stays a line end; a lone CR or LF is escaped, so any bytes come back whole. */
export class QuotedPrintableEncoderStream extends ByteTransformStream {
  constructor() {
    super(coderTransform('encodeQuotedPrintable', '\r\n'));
  }
}

/** Decodes one uuencoded block, with or without its `begin` and `end` lines. */
export class UUDecoderStream extends ByteTransformStream {
  constructor() {
    super(coderTransform('decodeUuencode'));
  }
}

/** Writes a uuencoded block, from `begin 644` to `end`, with CRLF line ends. */
export class UUEncoderStream extends ByteTransformStream {
  constructor(filename = 'attachment') {
    super(uuencodingTransform(expectString(filename, 'the file name'), 0o644, '\r\n'));
  }
}

/** Converts text between charsets. A character that the target lacks errors the stream. */
export class CharsetStream extends ByteTransformStream {
  constructor(from: string, to: string) {
    const source = expectCharset(from);
    expectCharset(to);
    const decode = createTextDecoder(source.name === 'us-ascii' ? null : source, defaultPolicy(), () => {});
    super(charsetTransform(decode, to));
  }
}

/** Ends a line after every `lineLength` bytes, and after the last ones. */
export class ChunkSplitStream extends ByteTransformStream {
  constructor(lineLength = 76, lineEnding = '\r\n') {
    expectRange(expectIndex(lineLength, 'the line length') > 0, 'the line length', 'at least 1');
    super(splittingTransform(lineLength, utf8Bytes(expectString(lineEnding, 'the line ending'))));
  }
}

/**
 * Replaces every match in each line, as `replaceAll` does. The pattern sees a line without its line end, as
 * UTF-8 or, where that is not valid, as one character to a byte. A line is held until it ends.
 */
export class ReplaceStream extends ByteTransformStream {
  constructor(pattern: string | RegExp, replacement: string) {
    expectType(typeof pattern === 'string' || pattern instanceof RegExp, 'the pattern', 'a string or a RegExp');
    const everywhere =
      typeof pattern === 'string' || pattern.global ? pattern : new RegExp(pattern, `${pattern.flags}g`);
    super(replacingTransform(everywhere, expectString(replacement, 'the replacement')));
  }
}

function splittingTransform(lineLength: number, lineEnd: Uint8Array): Transform {
  const output = new ByteBuilder();
  let column = 0;
  return (chunk, final) => {
    for (let at = 0; at < chunk.length; ) {
      const count = Math.min(lineLength - column, chunk.length - at);
      output.append(chunk, at, at + count);
      at += count;
      column = (column + count) % lineLength;
      if (column === 0) output.append(lineEnd);
    }
    if (final && column > 0) output.append(lineEnd);
    return output.take();
  };
}

function replacingTransform(pattern: string | RegExp, replacement: string): Transform {
  const output = new ByteBuilder();
  const line = new ByteBuilder();
  function endLine(): void {
    output.append(replaceInBytes(line.view(), pattern, replacement));
    line.length = 0;
  }
  return (chunk, final) => {
    let start = 0;
    for (let lineFeed = chunk.indexOf(LF); lineFeed >= 0; lineFeed = chunk.indexOf(LF, start)) {
      line.append(chunk, start, lineFeed + 1);
      endLine();
      start = lineFeed + 1;
    }
    line.append(chunk, start);
    if (final && line.length > 0) endLine();
    return output.take();
  };
}

function replaceInBytes(line: Uint8Array, pattern: string | RegExp, replacement: string): Uint8Array {
  const text = decodeUtf8(line);
  if (text !== null) return utf8Bytes(replaceInLine(text, pattern, replacement));
  return fromByteString(replaceInLine(toByteString(line), pattern, toByteString(utf8Bytes(replacement))));
}

function replaceInLine(line: string, pattern: string | RegExp, replacement: string): string {
  const lineEnd = ['\r\n', '\n'].find((ending) => line.endsWith(ending)) ?? '';
  return line.slice(0, line.length - lineEnd.length).replaceAll(pattern, replacement) + lineEnd;
}
