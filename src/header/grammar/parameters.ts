// A main value and parameters, RFC 2045 §5.1. The tag lists of DKIM and its kin read the same way.
import { type Cursor, setOf } from '../cursor.js';
import { HeaderPart } from '../parts.js';
import { joinSections, plainParameter, type Section } from './sections.js';

const NAME_ENDS = /* @__PURE__ */ setOf(' \t(;="');
const VALUE_ENDS = /* @__PURE__ */ setOf(' \t;');
const CHARSET_ENDS = /* @__PURE__ */ setOf(' \t;(');
const SEMICOLON = /* @__PURE__ */ setOf(';');
const ANY_PARAMETER = /,?(?= ?[\w*.-]{1,64}=[^=;\s])/y;
const KNOWN_PARAMETER = /,?(?= ?(charset|size|(file)?name[*\d]{0,9}|format|boundary|[a-z]{1,12}-date)=)/iy;

/** Reads a header of MIME's own, where each parameter needs a value and a semicolon before it. */
export function readMimeParameters(cursor: Cursor): HeaderPart[] {
  cursor.decodeIfEncodedWhole();
  return readList(cursor, true);
}

/** Reads a list in which white space may separate too, as in Authentication-Results (RFC 8601). */
export function readTagList(cursor: Cursor): HeaderPart[] {
  return readList(cursor, false);
}

function readList(cursor: Cursor, isMime: boolean): HeaderPart[] {
  const parts: HeaderPart[] = [];
  const sections: Section[] = [];
  let isFirst = true;
  let isSeparated = true;
  let isFaulty = false;
  let hasStars = false;
  for (cursor.skipSpace(); cursor.peek(); cursor.skipSpace()) {
    const start = cursor.at;
    if (cursor.accept(';')) {
      isFirst = false;
      isSeparated = true;
      continue;
    }
    let leading = '';
    let word = '';
    let wordStart = start;
    for (let next = cursor.peek(); next && next !== ';' && next !== '='; next = cursor.peek()) {
      if (word) leading += leading ? ` ${word}` : word;
      wordStart = cursor.at;
      word = cursor.readQuoted() ?? cursor.readWord(NAME_ENDS);
      cursor.skipSpace();
    }
    const hasValue = cursor.accept('=');
    const bare = hasValue ? leading : leading ? `${leading} ${word}` : word;
    if (bare && isFirst) parts.push(new HeaderPart(cursor.place(start), bare));
    else if (bare) addValueless(cursor, sections, start, bare);
    isFaulty ||= !isSeparated || (bare !== '' && (hasValue || !isFirst)) || word === '';
    if (hasValue) {
      const value = readValue(cursor, word);
      if (word) sections.push({ place: cursor.place(wordStart), name: word, value });
      hasStars ||= word.includes('*');
    }
    isFirst = isSeparated = false;
  }

  if (isMime && (isFaulty || hasRepeats(sections))) cursor.report('invalid-parameter');
  if (hasStars) return parts.concat(joinSections(cursor, sections));
  for (const section of sections) parts.push(plainParameter(cursor, section));
  return parts;
}

function hasRepeats(sections: Section[]): boolean {
  return new Set(sections.map(({ name }) => name.toLowerCase())).size < sections.length;
}

function addValueless(cursor: Cursor, sections: Section[], start: number, text: string): void {
  const last = sections.at(-1);
  // `filename=a;b.pdf` is one name that lacks its quotes.
  const continuesName = last && isFileName(last.name) && text.includes('.') && !/["\s]/.test(cursor.text[start - 2]);
  if (continuesName) last.value += `;${cursor.text.slice(start - 1, start).replace(';', '')}${text}`;
  else sections.push({ place: cursor.place(start), name: text, value: '' });
}

function isFileName(name: string): boolean {
  return /^(file)?name(\*|$)/i.test(name);
}

function readValue(cursor: Cursor, name: string): string {
  cursor.skipBlanks();
  if (cursor.peek() === '(' && !isFileName(name)) cursor.skipSpace();
  return cursor.peek() === '"' ? readQuotedValue(cursor, name) : readBareValue(cursor, name);
}

function readQuotedValue(cursor: Cursor, name: string): string {
  const start = cursor.at + 1;
  const value = cursor.readQuoted();
  const closed = cursor.at;
  if (value !== null && endsValue(cursor, name)) return value;

  // The quote was never closed, or the sender left quotes inside the value unescaped.
  cursor.report('invalid-parameter');
  cursor.readUntil(SEMICOLON);
  const whole = cursor.text.slice(start, cursor.at).trimEnd();
  if (whole.endsWith('"')) return whole.slice(0, -1);
  if (value === null) return whole;
  return isFileName(name) ? value + cursor.text.slice(closed, cursor.at).trimEnd() : value;
}

/** Takes spaces and parentheses inside a value for part of it; only a comment at its end is left out. */
function readBareValue(cursor: Cursor, name: string): string {
  const start = cursor.at;
  if (!cursor.peek() || cursor.peek() === ';') return '';
  const stops = name.toLowerCase() === 'charset' ? CHARSET_ENDS : VALUE_ENDS;
  while (true) {
    cursor.readWord(stops);
    const end = cursor.at;
    if (endsValue(cursor, name)) return cursor.text.slice(start, end).replace(/,$/, '');
    if (isFileName(name)) cursor.report('invalid-parameter');
  }
}

function endsValue(cursor: Cursor, name: string): boolean {
  cursor.skipSpace();
  const next = cursor.peek();
  return !next || next === ';' || cursor.read(isFileName(name) ? KNOWN_PARAMETER : ANY_PARAMETER) !== null;
}
