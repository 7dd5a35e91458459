// Line lengths and folding (RFC 5322 §2.1.1 and §2.2.3). A word is what is written between two possible folds.
import { expectRange } from '../../errors/arguments.js';

const ADVISED_LINE = 78;
const MAX_LINE = 998;
/** RFC 2047 §2 limits a line with an encoded word to this. */
export const ENCODED_LINE = 76;
/** The longest word that fits a line of its own, with a space before it and a separator after. */
export const MAX_WORD = MAX_LINE - 2;
/** Under a very long name, the value starts on the second line rather than come in crumbs. */
const MIN_ROOM = 40;

/** How long an encoded word can be on the first line of a header. */
export function roomBeside(name: string): number {
  return Math.max(ENCODED_LINE - name.length - ': '.length, MIN_ROOM);
}

/** Puts a space before each word, and a fold wherever a line would be too long. */
export function fold(name: string, words: readonly string[]): string {
  let text = '';
  let column = name.length + ':'.length;
  let lineHasEncodedWord = false;
  for (const word of words) {
    if (word.length >= MAX_LINE) expectRange(false, `each word of ${name}`, `shorter than ${MAX_LINE} characters`);
    const isEncoded = word.includes('?=');
    const limit = isEncoded || lineHasEncodedWord ? ENCODED_LINE : ADVISED_LINE;
    if (column + 1 + word.length > limit) {
      text += '\r\n';
      column = 0;
      lineHasEncodedWord = false;
    }
    text += ` ${word}`;
    column += 1 + word.length;
    lineHasEncodedWord ||= isEncoded;
  }
  return text;
}

/** Adds a separator to the last word, if there is one. */
export function endWith(words: string[], separator: string): void {
  if (words.length > 0) words[words.length - 1] += separator;
}
