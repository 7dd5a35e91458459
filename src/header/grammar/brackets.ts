// What stands between `<` and `>`, which addresses and identifiers share.
import { type Cursor, setOf } from '../cursor.js';

const WORD_ENDS = /* @__PURE__ */ setOf(' \t("<>');
const WORD_OR_ITEM_ENDS = /* @__PURE__ */ setOf(' \t("<>,;');
const BRACKETS = /* @__PURE__ */ setOf('<>');

/** Reads from a `<` to its `>`, without comments, and without white space next to a `.` or `@` (RFC 5322 §4.4). */
export function readBracketed(cursor: Cursor): string {
  while (cursor.accept('<'));
  const start = cursor.at;
  const plain = cursor.readUntil(WORD_ENDS);
  if (acceptClosing(cursor)) return plain;

  cursor.readUntil(BRACKETS);
  // With no `>` to come, the next separator ends it.
  const isClosed = cursor.peek() === '>';
  const stops = isClosed ? WORD_ENDS : WORD_OR_ITEM_ENDS;
  cursor.at = start;
  let text = '';
  let previous = '';
  while (true) {
    const isSpaced = cursor.skipSpace();
    if (acceptClosing(cursor)) return text;
    const next = cursor.peek();
    const isSeparator = !isClosed && (next === ',' || next === ';');
    if (!next || next === '<' || isSeparator) break;
    const from = cursor.at;
    if (cursor.readQuoted() === null) cursor.readWord(stops);
    const word = cursor.text.slice(from, cursor.at);
    const keepsSpace = isSpaced && previous !== '' && !/[.@]/.test(previous.slice(-1) + next);
    text += keepsSpace ? ` ${word}` : word;
    previous = word;
  }
  // What is there of a truncated address or identifier is still of use.
  cursor.report('unclosed-bracket');
  return text;
}

function acceptClosing(cursor: Cursor): boolean {
  const isClosed = cursor.peek() === '>';
  while (cursor.accept('>'));
  return isClosed;
}
