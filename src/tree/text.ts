// Which charset a part's content is read in.
import type { Charset } from '../codec/charset/registry.js';
import { alreadyDecoded, createTextDecoder, declaredCharset, decodeText } from '../codec/charset/text.js';
import { decoderKernel } from '../codec/transfer.js';
import type { ChunkDecoder } from '../platform/platform.js';
import { charsetOf } from './facts.js';
import type { PartNode, Storage } from './node.js';

/** Decodes all of a part's bytes as text. They are borrowed for this call alone. */
export function decodeTextOf(node: PartNode, storage: Storage, bytes: Uint8Array): string {
  return decodeText(bytes, charsetFor(node, storage), node.context.charsets, node.reporter());
}

/** Makes a decoder that does in chunks what `decodeTextOf` does. */
export function textDecoderFor(node: PartNode, storage: Storage, isUtf8?: () => boolean): ChunkDecoder {
  return createTextDecoder(charsetFor(node, storage), node.context.charsets, node.reporter(), isUtf8);
}

function charsetFor(node: PartNode, { charset, encoding, isDecoded }: Storage): Charset | null {
  const own = charset === undefined ? charsetOf(node) : charset;
  const override = node.charsetOverride;
  const label = override && !(override.onlyIfNoCharset && own) ? override.label : own;
  const declared = label ? declaredCharset(label, node.context.charsets, node.reporter()) : null;
  return isDecoded && !decoderKernel(encoding) ? alreadyDecoded(declared) : declared;
}
