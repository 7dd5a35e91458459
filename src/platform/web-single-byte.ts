// The single-byte encodings, from the runtime's own decoders: all the Standard's tables would add 4 kB to a page.
// Each decoder is tried on every byte first, and one that is wrong gives way to a corrected table.
import { createNativeDecoder, orNull } from './platform.js';
import { type SinglebyteDecoder, tableOf, toUtf16 } from './single-byte.js';

/** The characters of the bytes 80 to FF in the encodings that WebKit, or Node under Next's edge runtime, lacks. */
const OWN_TABLES: Record<string, () => string> = {
  'iso-8859-16': () =>
    `${charactersFrom(0x80, 32)}\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ`,
  'x-user-defined': () => charactersFrom(0xf780, 128),
};

/** The bytes that Node's decoders get wrong, as the Standard has them. Each text stands for a run of bytes. */
const CORRECTIONS: Record<string, [firstByte: number, text: string][]> = {
  'koi8-u': [
    [0xae, 'ў'],
    [0xbe, 'Ў'],
  ],
  'windows-874': [
    [0xdb, '\ufffd\ufffd\ufffd\ufffd'],
    [0xfc, '\ufffd\ufffd\ufffd\ufffd'],
  ],
  'windows-1253': [[0xaa, '\ufffd']],
  'windows-1255': [[0xca, '\u05ba']],
};

/** Whether an encoding can be read with no help from the runtime. */
export function hasOwnTable(name: string): boolean {
  return Object.hasOwn(OWN_TABLES, name);
}

/** Makes a decoder for one of the Standard's legacy single-byte encodings. */
export function createSinglebyteDecoder(name: string): SinglebyteDecoder {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const nativeReading = orNull(() => nativeDecoder(name)(everyByte)) ?? '';

  const table = tableOf(upperHalfOf(name, nativeReading));
  for (const [firstByte, text] of CORRECTIONS[name] ?? []) {
    for (let at = 0; at < text.length; at++) table[firstByte + at] = text.charCodeAt(at);
  }

  if (nativeReading === String.fromCharCode(...table)) return nativeDecoder(name);
  return (bytes) => createNativeDecoder('utf-16le')(toUtf16(bytes, table), true);
}

function upperHalfOf(name: string, nativeReading: string): string {
  if (hasOwnTable(name)) return OWN_TABLES[name]();
  // Of a decoder that drops bytes, nothing can be used. Latin-1 at least keeps them.
  return nativeReading.length === 256 ? nativeReading.slice(0x80) : charactersFrom(0x80, 128);
}

function nativeDecoder(name: string): SinglebyteDecoder {
  const decode = createNativeDecoder(name);
  // Some engines take a short cut through Latin-1 for windows-1252, except in a stream.
  return (bytes) => decode(bytes, false);
}

function charactersFrom(firstCode: number, count: number): string {
  return Array.from({ length: count }, (_, at) => String.fromCharCode(firstCode + at)).join('');
}
