import { Buffer, isAscii } from 'node:buffer';
import { charsetLibrary } from '#charset-library';
import upperHalves from '#single-byte-tables';
import { decodeWindows1252, strings } from './node-strings.js';
import type { Platform } from './platform.js';
import { type SinglebyteDecoder, tableOf, toUtf16 } from './single-byte.js';

const USUAL_LABELS: Record<string, string> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-9': 'windows-1254',
  cp1252: 'windows-1252',
  latin1: 'windows-1252',
  utf8: 'utf-8',
};

/** Zeroing a large file's memory first would cost an eighth of the time to read it. */
function allocate(size: number): Uint8Array<ArrayBuffer> {
  const { buffer, byteOffset } = Buffer.allocUnsafeSlow(size);
  return new Uint8Array(buffer, byteOffset, size);
}

function createSinglebyteDecoder(name: string): SinglebyteDecoder {
  if (name === 'windows-1252') return decodeWindows1252;
  const table = tableOf(upperHalves[name]);
  // Node copies ASCII and UTF-16 into a string as a block.
  return (bytes) =>
    isAscii(bytes) ? strings.toByteString(bytes) : Buffer.from(toUtf16(bytes, table).buffer).toString('utf16le');
}

/** Knows the names of the single-byte encodings, and the usual labels, without loading the library. */
function encodingName(label: string): string | null {
  if (Object.hasOwn(USUAL_LABELS, label)) return USUAL_LABELS[label];
  return Object.hasOwn(upperHalves, label) ? label : charsetLibrary().encodingName(label);
}

/** Node, Bun and Deno. Node's own legacy decoders depart from the Encoding Standard. */
export const platform: Platform = {
  ...strings,
  allocate,
  encodingName,
  createSinglebyteDecoder,
  createMultibyteDecoder: (name) => charsetLibrary().createMultibyteDecoder(name),
  createMultibyteEncoder: (name) => charsetLibrary().createMultibyteEncoder(name),
};
