import { Buffer, isAscii } from 'node:buffer';
import { charsetLibrary } from '#charset-library';
import upperHalves from '#single-byte-tables';
import { decodeWindows1252, strings } from './node-strings.js';
import type { Platform } from './platform.js';
import { type SinglebyteDecoder, tableOf, toUtf16 } from './single-byte.js';

function createSinglebyteDecoder(name: string): SinglebyteDecoder {
  if (name === 'windows-1252') return decodeWindows1252;
  const table = tableOf(upperHalves[name]);
  return (bytes) =>
    isAscii(bytes) ? strings.toByteString(bytes) : Buffer.from(toUtf16(bytes, table).buffer).toString('utf16le');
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
