// The words before a `<` or a separator in a list of addresses. Only what follows tells whether they are a name.
import { type Cursor, setOf } from '../cursor.js';

/** Words, read both ways. */
export class Phrase {
  readonly start: number;
  /** As a name: unquoted, not yet decoded. */
  text = '';
  /** As addresses: as written, split at white space. */
  words: string[] = [];
  /** The indexes of the words with an `@` outside quotes. */
  addresses: number[] = [];
  /** The last piece as written. */
  private last = '';
  /** Whether every word but the last ends in a dot. */
  private isDotted = true;

  constructor(start: number) {
    this.start = start;
  }

  /** Whether any word is an address. */
  get hasAddress(): boolean {
    return this.addresses.length > 0;
  }

  /** Adds an atom or a quoted string: what it says, and how it was written. */
  add(text: string, written: string, isSpaced: boolean): void {
    this.text += isSpaced && this.text ? ` ${text}` : text;
    const hasAt = !written.startsWith('"') && hasAtOutsideWords(written);
    if (this.words.length > 0 && (!isSpaced || this.continuesAddress(written, hasAt))) {
      this.words[this.words.length - 1] += written;
    } else {
      this.isDotted &&= this.words.length === 0 || this.last.endsWith('.');
      this.words.push(written);
    }
    // `a. b@c` is one address (RFC 5322 §4.4), but `Acme Inc. a@b` is a name and an address.
    if (hasAt && !this.hasAddress && this.isDotted) this.words = [this.words.join('')];
    if (hasAt && this.addresses.at(-1) !== this.words.length - 1) this.addresses.push(this.words.length - 1);
    this.last = written;
  }

  /** The obsolete syntax allows white space around `.` and `@`. Yet `a@b. c@d` is two addresses. */
  private continuesAddress(next: string, hasAt: boolean): boolean {
    const { last } = this;
    if (last === '.' || last.endsWith('@') || next.startsWith('.') || next.startsWith('@')) return true;
    return this.words.length === 1 && this.hasAddress && last.endsWith('.') && !hasAt;
  }
}

const WORD_ENDS = /* @__PURE__ */ setOf(' \t("<,;:[\\');
const LITERAL_ENDS = /* @__PURE__ */ setOf('[]<');
const ESCAPED_SPECIAL = /\\["(),]/y;
/** A `(` that is never closed, up to the next address or the end. */
const OPEN_COMMENT = /\([^(<@]*$|\([^(<,;]*(?=[,;]|$)/y;

/** Reads a phrase. It stops at a colon only where that could end the name of a group. */
export function readPhrase(cursor: Cursor, place: 'group may start' | 'in a group' | 'after an address'): Phrase {
  const phrase = new Phrase(cursor.at);
  while (true) {
    const isSpaced = cursor.skipSpace();
    const next = cursor.peek();
    if (!next || next === '<' || next === ',' || next === ';') return phrase;
    if (next === ':' && place === 'group may start' && !phrase.hasAddress) return phrase;
    const followsAddress = place === 'after an address' || phrase.hasAddress;
    if (next === '(' && followsAddress && skipOpenComment(cursor)) continue;
    addPiece(cursor, phrase, isSpaced);
  }
}

function addPiece(cursor: Cursor, phrase: Phrase, isSpaced: boolean): void {
  const start = cursor.at;
  // Scripts escape a name's quotes or parentheses as if it stood in quotes, as PHP's "magic quotes" did.
  if (cursor.skip(ESCAPED_SPECIAL)) {
    cursor.report('invalid-address-list');
    phrase.add(cursor.text[start + 1], cursor.text[start + 1], isSpaced);
    return;
  }
  const quoted = cursor.readQuoted();
  if (quoted === null) skipAtom(cursor);
  else if (quoted.includes('?=')) cursor.report('invalid-encoded-word');
  const written = cursor.text.slice(start, cursor.at);
  // A quote that is never closed is dropped.
  const atom = written.startsWith('"') ? written.slice(1) : written;
  phrase.add(quoted ?? atom, quoted === null ? atom : written, isSpaced);
}

/** After an address, a comment that lacks its `)` is still no name. */
function skipOpenComment(cursor: Cursor): boolean {
  const start = cursor.at;
  if (!cursor.skip(OPEN_COMMENT)) return false;
  cursor.addComment(start, cursor.at);
  return true;
}

/** A domain literal may hold colons and commas, and so may a list's tag in a name. */
function skipAtom(cursor: Cursor): void {
  const start = cursor.at;
  if (cursor.accept('[')) {
    cursor.readUntil(LITERAL_ENDS);
    if (cursor.accept(']')) return;
    cursor.at = start;
  }
  cursor.readWord(WORD_ENDS);
}

function hasAtOutsideWords(atom: string): boolean {
  return atom.includes('@', atom.startsWith('=?') ? atom.lastIndexOf('?=') : 0);
}
