// What the tests share: making mail, and moving bytes.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export { chunked, collect, latin1, text, utf8 } from './bytes.js';

/** Joins lines with CRLF. */
export const lines = (...all) => all.join('\r\n');

/** Writes a multipart entity from the text of its parts. */
export const multipart = (subtype, boundary, ...parts) =>
  lines(
    `Content-Type: multipart/${subtype}; boundary="${boundary}"`,
    '',
    ...parts.flatMap((part) => [`--${boundary}`, part]),
    `--${boundary}--`,
  );

/** Writes a leaf entity. */
export const leaf = (type, body, ...headers) => lines(`Content-Type: ${type}`, ...headers, '', body);

/** Describes a tree, as in `mixed(plain,alternative(plain,html))`. */
export function shape(part) {
  const name = part.getContentType().split('/')[1];
  return part.getChildCount() > 0 ? `${name}(${part.getChildParts().map(shape)})` : name;
}

/** The codes of all errors beneath something, at any level. */
export const codes = (log, options) => log.getAllErrors({ minLevel: 'notice', ...options }).map(({ code }) => code);

/** Reads the .eml files of a folder of fixtures, as pairs of name and bytes. */
export function fixtures(folder) {
  const base = new URL(`../fixtures/${folder}/`, import.meta.url);
  return readdirSync(base)
    .filter((name) => name.endsWith('.eml'))
    .map((name) => [name, new Uint8Array(readFileSync(new URL(name, base)))]);
}

/** The message of `npm start`. */
export const SAMPLE = new Uint8Array(readFileSync(new URL('../../demo/sample.eml', import.meta.url)));

/** Makes a folder that goes when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'wasmime-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Wraps bytes in a source that counts what is read from it. */
export function countingSource(bytes) {
  const source = {
    size: bytes.length,
    bytesRead: 0,
    read(start, end) {
      source.bytesRead += end - start;
      return bytes.subarray(start, end);
    },
  };
  return source;
}
