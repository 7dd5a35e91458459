// The Encoding Standard's single-byte tables, read out of @exodus/bytes. Loading that library costs Node more time than
// reading a message does, so the Node build holds these as data.
import { createSinglebyteDecoder } from '@exodus/bytes/single-byte.js';

const NAMES = [
  ...[2, 3, 4, 5, 6, 7, 8, '8-i', 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
  ...['ibm866', 'koi8-r', 'koi8-u', 'macintosh', 'x-mac-cyrillic', 'x-user-defined'],
];

/** Gives the characters of the bytes 80 to FF in each encoding, by its name. */
export function singleByteTables() {
  const upperHalf = Uint8Array.from({ length: 128 }, (_, at) => 128 + at);
  return Object.fromEntries(NAMES.map((name) => [name, createSinglebyteDecoder(name, true)(upperHalf)]));
}
