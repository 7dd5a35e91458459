// The line that a list of messages shows under each subject.
import { expectIndex } from '../errors/arguments.js';
import type { MessagePart } from '../message/parts.js';
import { readText } from './plain-text.js';
import { collapseSpace } from './spacing.js';

const QUOTED = /^\s*>/;
/** Chinese and Japanese put no space after a URL, so it ends where their characters start. */
const URLS = /\b(?:(?:https?|ftp):\/\/|(?:mailto|cid):|www\.)[^\s<>"\])\u3000-\ud7ff\uff00-\uffef]+/gi;
const EMPTY_BRACKETS = /< ?>|\( ?\)|\[ ?\]/g;

/**
 * Gives the start of what a message says, on one line, without quoted lines or URLs. It is at most `length` UTF-16
 * code units long, and never ends inside a character.
 */
export function getSnippet(message: MessagePart, length = 200): string {
  expectIndex(length, 'the length');
  let snippet = '';
  for (const [line] of readText(message, { links: false }).matchAll(/.+/g)) {
    const words = QUOTED.test(line) ? '' : wordsOf(line);
    if (words) snippet += snippet ? ` ${words}` : words;
    if (snippet.length > length) return cut(snippet, length);
  }
  return snippet;
}

function wordsOf(line: string): string {
  const text = line.replace(/\p{Cc}/gu, ' ');
  const rest = text.replace(URLS, '');
  return collapseSpace(rest === text ? text : collapseSpace(rest).replace(EMPTY_BRACKETS, '')).trim();
}

/** Cuts between what a reader takes for characters, such as a flag, or a letter with its accent. */
function cut(text: string, length: number): string {
  // The code point after the cut decides whether that falls inside one.
  const characters = new Intl.Segmenter().segment(text.slice(0, length + 2));
  return text.slice(0, characters.containing(length)?.index).trimEnd();
}
