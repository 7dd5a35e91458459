// Trace lines, RFC 5321 §4.4.
import { type Cursor, setOf } from '../cursor.js';
import { type HeaderPart, ParameterPart, type Place, ReceivedDomainPart } from '../parts.js';
import { datePart } from './date.js';

const KEYWORDS = ['from', 'by', 'via', 'with', 'id', 'for'];
const WORD_ENDS = /* @__PURE__ */ setOf(' \t(;');
/** SendGrid writes no semicolon before its date. */
const DATE_START = /^([A-Z][a-z]{2},|\d{4}-\d\d-\d\d)$/;
/** A domain name has at most 255 characters. Cutting here bounds the work of the patterns below. */
const MAX_HOST_NOTE = 600;

interface Token {
  readonly word: string;
  /** With the comments that follow the word. */
  readonly place: Place;
}

/** Reads the clauses, and the date after the last semicolon. */
export function readReceived(cursor: Cursor): HeaderPart[] {
  const tokens = readTokens(cursor);
  while (tokens.at(-1)?.word === ';') tokens.pop();
  const semicolon = tokens.findLastIndex(({ word }) => word === ';');
  const dateStart = semicolon + 1 || tokens.findIndex(({ word }) => DATE_START.test(word));
  const dateTokens = dateStart < 0 ? [] : tokens.splice(dateStart);

  const clauses = new Map<string, Token[]>();
  let clause: Token[] | undefined;
  for (const token of tokens) {
    const keyword = token.word.toLowerCase();
    if (KEYWORDS.includes(keyword) && !clauses.has(keyword)) {
      clause = [token];
      clauses.set(keyword, clause);
    } else if (keyword === ';') clause = undefined;
    else clause?.push(token);
  }

  const parts: HeaderPart[] = [...clauses].map(([keyword, members]) => clausePart(keyword, members));
  if (dateTokens.length > 0) {
    parts.push(datePart(cursor, dateTokens[0].place.start, dateTokens.map(({ word }) => word).join(' ')));
  }
  return parts;
}

function readTokens(cursor: Cursor): Token[] {
  const tokens: Token[] = [];
  // A comment before the first clause, as qmail writes, describes none of them.
  cursor.skipSpace();
  cursor.place(0);
  while (cursor.peek()) {
    const start = cursor.at;
    const word = cursor.accept(';') ? ';' : cursor.readWord(WORD_ENDS);
    cursor.skipSpace();
    tokens.push({ word, place: cursor.place(start) });
  }
  return tokens;
}

function clausePart(keyword: string, tokens: Token[]): ParameterPart {
  const comments = tokens.flatMap((token) => token.place.comments);
  const place = { ...tokens[0].place, comments };
  const words = tokens.slice(1).map(({ word }) => word);
  if (keyword !== 'from' && keyword !== 'by') {
    return new ParameterPart(place, keyword, words.join(' ').replace(/^<([^<>]*)>$/, '$1'));
  }

  // Fetchmail writes `from name [address]`, with no parentheses.
  const literal = words.length > 1 && words[1].startsWith('[') ? words.splice(1) : [];
  let hostname: string | null = null;
  let address: string | null = null;
  for (const note of [...literal, ...comments.map((comment) => comment.getComment())]) {
    const [first = '', second = ''] = note
      .slice(0, MAX_HOST_NOTE)
      .trim()
      .split(/\s+|(?<=[^\s@])(?=\[)/);
    address ??= addressIn(first) ?? (/^(helo|ehlo)$/i.test(first) ? null : addressIn(second, true));
    // A lone word may as well be the name of a program, so it must look like a domain.
    const name = first.slice(first.lastIndexOf('@') + 1);
    const isHost = second.startsWith('[') ? /^[\w.-]+$/.test(name) : !second && /^[\w.-]+\.[a-z]{2,}\.?$/i.test(name);
    if (isHost && !addressIn(name) && !/^(helo|ehlo)$/i.test(name)) hostname ??= name;
  }
  return new ReceivedDomainPart(place, keyword, words.join(' '), hostname, address);
}

/** Finds the IP address in `[address]:port`, `user@address` and the like. */
function addressIn(word: string, needsBrackets = false): string | null {
  const bracketed = /^[^[=]*\[([^\]]*)\]/.exec(word)?.[1];
  if (needsBrackets && !bracketed) return null;
  const text = (bracketed ?? word.slice(word.lastIndexOf('@') + 1)).replace(/^ipv6:/i, '');
  const isVersion4 = /^(\d{1,3}\.){3}\d{1,3}$/.test(text) && text.split('.').every((number) => +number < 256);
  const isVersion6 = /^[\da-f:.]{2,45}(%\w+)?$/i.test(text) && (text.includes('::') || text.split(':').length > 6);
  return isVersion4 || isVersion6 ? text : null;
}
