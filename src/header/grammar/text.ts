// Values with no grammar of their own (RFC 5322 §3.2.5).
import { type Cursor, setOf } from '../cursor.js';
import { HeaderPart } from '../parts.js';

const RUN_ENDS = /* @__PURE__ */ setOf('("=');

/** Reads text in which quotes and parentheses mean nothing. */
export function readUnstructured(cursor: Cursor): HeaderPart[] {
  return [new HeaderPart(cursor.place(0), cursor.decode(cursor.text))];
}

/** Reads text without its comments and quotation marks. */
export function readGeneric(cursor: Cursor): HeaderPart[] {
  cursor.skipSpace();
  const start = cursor.at;
  const text = readWithoutComments(cursor);
  // An unknown header may well be unstructured, and then a lone quote or parenthesis is no fault.
  cursor.faults?.delete('unclosed-quote');
  cursor.faults?.delete('unclosed-comment');
  return [new HeaderPart(cursor.place(start), cursor.decode(text))];
}

/** Reads to the end, leaving out comments and quotation marks. */
export function readWithoutComments(cursor: Cursor): string {
  let text = '';
  while (cursor.peek()) {
    const run = cursor.readQuoted() ?? cursor.readWord(RUN_ENDS);
    text += cursor.peek() === '(' && cursor.skipSpace() ? run.trimEnd() + (cursor.peek() && ' ') : run;
  }
  return text;
}
