// Which charset a part's content is read in.
import type { Charset } from '../codec/charset/registry.js';
import { alreadyDecoded, createTextDecoder, declaredCharset, decodeText } from '../codec/charset/text.js';
import type { TextHints } from '../codec/charset/text-reader.js';
import { decoderKernel } from '../codec/transfer.js';
import type { ChunkDecoder } from '../platform/platform.js';
import { charsetOf, typeOf } from './facts.js';
import type { PartNode, Storage } from './node.js';

/** Decodes all of a part's bytes as text. They are borrowed for this call alone. */
export function decodeTextOf(node: PartNode, storage: Storage, bytes: Uint8Array): string {
  return decodeText(bytes, charsetFor(node, storage), node.context.charsets, node.reporter(), hintsFor(node, storage));
}

/** Makes a decoder that does in chunks what `decodeTextOf` does. */
export function textDecoderFor(node: PartNode, storage: Storage, isAllUtf8?: () => boolean): ChunkDecoder {
  const hints = { ...hintsFor(node, storage), isAllUtf8 };
  return createTextDecoder(charsetFor(node, storage), node.context.charsets, node.reporter(), hints);
}

function charsetFor(node: PartNode, storage: Storage): Charset | null {
  const label = overrideOf(node, storage) ?? ownLabelOf(node, storage);
  const declared = label ? declaredCharset(label, node.context.charsets, node.reporter()) : null;
  return declared && wasString(storage) ? alreadyDecoded(declared) : declared;
}

function hintsFor(node: PartNode, storage: Storage): TextHints {
  return {
    isClaim: overrideOf(node, storage) === null,
    isHtml: typeOf(node) === 'text/html',
    wasString: wasString(storage),
  };
}

function ownLabelOf(node: PartNode, { charset }: Storage): string | null {
  return charset === undefined ? charsetOf(node) : charset;
}

function overrideOf(node: PartNode, storage: Storage): string | null {
  const override = node.charsetOverride;
  return !override || (override.onlyIfNoCharset && ownLabelOf(node, storage)) ? null : override.label;
}

function wasString({ encoding, isDecoded }: Storage): boolean {
  return isDecoded && !decoderKernel(encoding);
}
