// What a search looks for, and where.
import type { Message } from 'wasmime';
import { getPlainText } from 'wasmime/text';
import { attachedMessageOf } from '../files.js';
import { invitationOf } from '../message/invitation.js';
import { ROLES } from '../people.js';

const SEARCHED_HEADERS = ['Subject', ...ROLES];
const PHRASE_OR_WORD = /["“„]([^"“”]*)["“”]?|[^\s"“”„]+/g;
const ACCENTS = /[\u0300-\u036f]/g;
const PATTERN_SYNTAX = /[\\^$.*+?()[\]{}|]/g;

/** Gives a pattern for each word of a query, and for each phrase in quotation marks. */
export function termsOf(query: string): RegExp[] {
  return [...fold(query).matchAll(PHRASE_OR_WORD)]
    .map(([word, phrase]) => (phrase ?? word).trim())
    .filter(Boolean)
    .map(patternOf);
}

/** Whether every term is somewhere in a message. It is read no further than it takes to tell. */
export async function matches(message: Message, terms: RegExp[]): Promise<boolean> {
  let missing = terms;
  for await (const text of textsOf(message)) {
    const folded = fold(text);
    missing = missing.filter((term) => !term.test(folded));
    if (missing.length === 0) return true;
  }
  return false;
}

/** A phrase may be broken over lines, and 14 is not to be found in 2014. */
function patternOf(term: string): RegExp {
  const literal = term.replace(PATTERN_SYNTAX, '\\$&').replace(/\s+/g, '\\s+');
  return new RegExp(/^\d/.test(term) ? `(?<!\\d)${literal}` : literal);
}

/** Takes away the differences of case and accents. */
function fold(text: string): string {
  return text.normalize('NFKD').replace(ACCENTS, '').toLowerCase().replaceAll('ς', 'σ');
}

/** The headers, text, events and file names of a message and of those attached to it. */
async function* textsOf(outermost: Message): AsyncGenerator<string> {
  const messages = [outermost];
  for (const message of messages) {
    const headers = SEARCHED_HEADERS.flatMap((name) => message.getAllHeadersByName(name));
    yield headers.map((header) => header.getDecodedValue()).join('\n');
    yield getPlainText(message);
    const invitation = await invitationOf(message);
    for (const { title, place, organizer } of invitation?.events ?? []) yield [title, place, organizer].join('\n');
    for (const part of message.getAllParts()) {
      const name = part.getFilename();
      if (name) yield name;
      const attached = attachedMessageOf(part);
      if (attached) messages.push(attached);
    }
  }
}
