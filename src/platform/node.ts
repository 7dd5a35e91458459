import { Buffer, isAscii } from 'node:buffer';
import { charsetLibrary } from '#charset-library';
import upperHalves from '#single-byte-tables';
import { strings } from './node-strings.js';
import type { Platform } from './platform.js';
import { type SinglebyteDecoder, tableOf, toUtf16 } from './single-byte.js';

const WORD_SIZE = 4;
const TOP_BITS = 0x80808080;

/** Whether windows-1252 reads these bytes as Latin-1 does: none is from 80 to 9F, whose top bits are 100. */
function isLatin1(bytes: Uint8Array): boolean {
  if (isAscii(bytes)) return true;
  if (bytes.length < WORD_SIZE) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let found = 0;
  for (let at = 0; at < bytes.length; at += WORD_SIZE) {
    const word = view.getInt32(Math.min(at, bytes.length - WORD_SIZE));
    found |= word & ~(word << 1) & ~(word << 2);
  }
  return (found & TOP_BITS) === 0;
}

function createSinglebyteDecoder(name: string): SinglebyteDecoder {
  const table = tableOf(upperHalves[name]);
  // A fast path for the corpus, most of which is such text: Node copies Latin-1 as a block.
  const needsNoTable = name === 'windows-1252' ? isLatin1 : isAscii;
  return (bytes) =>
    needsNoTable(bytes) ? strings.toByteString(bytes) : Buffer.from(toUtf16(bytes, table).buffer).toString('utf16le');
}

/** Knows the usual labels of single-byte mail without loading the library. */
function encodingName(label: string): string | null {
  if (label === 'iso-8859-1') return 'windows-1252';
  return Object.hasOwn(upperHalves, label) ? label : charsetLibrary().encodingName(label);
}

/** Node, Bun and Deno. Node's own legacy decoders depart from the Encoding Standard. */
export const platform: Platform = {
  ...strings,
  encodingName,
  createSinglebyteDecoder,
  createMultibyteDecoder: (name) => charsetLibrary().createMultibyteDecoder(name),
  createMultibyteEncoder: (name) => charsetLibrary().createMultibyteEncoder(name),
};
