// Editing a part's header block.
import { expectType } from '../errors/arguments.js';
import { encodedLine, type HeaderParameters, splitParameters } from '../header/encode.js';
import type { ParameterHeader } from '../header/headers.js';
import { CONTENT_TYPE, type HeaderKey, keyOf, MIME_VERSION, TRANSFER_ENCODING } from '../header/names.js';
import { bodyOf } from '../tree/content.js';
import { charsetOf, declaredTypeOf, typeOf } from '../tree/facts.js';
import { BODY_CHANGED, HEADERS_CHANGED, markChanged, type PartNode } from '../tree/node.js';
import { expectEditable, prepareEdit } from './guard.js';

const DESCRIBES_BODY = [CONTENT_TYPE.bare, TRANSFER_ENCODING.bare, MIME_VERSION.bare];

/** Announces that a header is about to change. */
export function touchHeader(node: PartNode, key: HeaderKey): void {
  expectType(node.kind !== 'uuencoded', 'the part', 'a MimePart: a uuencoded part has no headers');
  const describesBody = DESCRIBES_BODY.includes(key.bare);
  // A gateway that only adds a header to a huge message should not pay for a scan of it.
  if (describesBody || node.parent || node.host) prepareEdit(node);
  else expectEditable(node);
  if (describesBody) {
    // The content remembers how it is stored before the headers stop saying so.
    const body = bodyOf(node);
    if (body && !body.isNew && body.charset === undefined) body.charset = charsetOf(node);
    node.body = body;
    node.declaredType = undefined;
  }
  markChanged(node, describesBody ? HEADERS_CHANGED | BODY_CHANGED : HEADERS_CHANGED);
}

/** Gives the name to write. A bare one such as `messageid` stands for the header that it finds. */
export function nameToWrite(node: PartNode, name: string, index: number): string {
  const key = keyOf(name);
  const line = key.lower === key.bare ? node.headers.findNth(key, index) : -1;
  return line >= 0 && node.headers.findLine(key) < 0 ? node.headers.nameOf(line) : name;
}

/** Puts a line in the place of the first of some lines, which all go, or after the last header. */
export function replaceLines(node: PartNode, key: HeaderKey, lines: readonly number[], line: string): void {
  touchHeader(node, key);
  node.headers.put(line, lines[0]);
  if (lines.length > 1) node.headers.remove(lines.slice(1));
}

/** Puts a line before the first header. */
export function prependLine(node: PartNode, key: HeaderKey, line: string): void {
  touchHeader(node, key);
  node.headers.prepend(line);
}

/** Removes some lines of one name. */
export function removeLines(node: PartNode, key: HeaderKey, lines: readonly number[]): void {
  if (lines.length === 0) return;
  touchHeader(node, key);
  node.headers.remove(lines);
}

/** Sets one of the headers that the library manages. */
export function setField(node: PartNode, key: HeaderKey, value: string, parameters?: HeaderParameters): void {
  const lines = node.headers.findLine(key) < 0 ? [] : node.headers.findAll(key);
  replaceLines(node, key, lines, encodedLine(key.name, value, parameters));
}

/** Sets a header's main value and some parameters, and keeps its other parameters. */
export function updateField(node: PartNode, key: HeaderKey, value: string, parameters: HeaderParameters = {}): void {
  const header = node.headers.header(key) as ParameterHeader | null;
  const kept = header ? splitParameters(header)[1].map(([name, text]) => [name.toLowerCase(), text]) : [];
  // Of two parameters with one name, the first is the one in force.
  const inOrder = Object.fromEntries(kept);
  setField(node, key, value, { ...inOrder, ...Object.fromEntries(kept.reverse()), ...parameters });
}

/** Sets parameters of Content-Type. */
export function setTypeParameters(node: PartNode, parameters: HeaderParameters): void {
  updateField(node, CONTENT_TYPE, typeOf(node), parameters);
}

/** Writes an implied type down, before a move changes what is implied (RFC 2046 §5.1.5). */
export function pinType(node: PartNode, newDefault: string): void {
  if (declaredTypeOf(node) === null && node.defaultType !== newDefault) setTypeParameters(node, {});
  node.defaultType = newDefault;
}

/** The lines that describe a part's content, and so move with it. Content-Length is the mailbox's. */
export function contentLines({ headers }: PartNode): number[] {
  return headers.fields().filter((line) => /^content-(?!length$)/i.test(headers.nameOf(line)));
}
