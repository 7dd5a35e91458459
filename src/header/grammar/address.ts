// Address lists, RFC 5322 §3.4 and §4.4.
import { type Cursor, setOf } from '../cursor.js';
import { AddressGroupPart, AddressPart, type HeaderPart, PLACE } from '../parts.js';
import { readBracketed } from './brackets.js';

/** The words before a `<` or a separator. Only what follows tells whether they are a name or an address. */
interface Phrase {
  /** As a name: unquoted, not yet decoded. */
  text: string;
  /** As addresses: as written, split at white space. */
  words: string[];
  /** The indexes of the words with an `@` outside quotes. */
  addresses: number[];
}

const WORD_ENDS = /* @__PURE__ */ setOf(' \t("<,;:[');
const LITERAL_ENDS = /* @__PURE__ */ setOf('[]<');
const PLAIN_ADDRESS = /^[^\s\0- \x7f-\x9f(),:;<>@]+@[^\s\0- \x7f-\x9f(),:;<>@]+$/;
/** `"Name" <a@b>`, `Name <a@b>` or `a@b`, and nothing else up to a comma. Few mailboxes need more. */
const SIMPLE_MAILBOX = /(?:([\w.+-]+@[\w.-]+)|(?:"([^"\\=]*)" ?|((?:[\w.'-]+ ){0,9}))<([\w.+=-]+@[\w.-]+)>)(?:,\s*|$)/y;

/** Reads mailboxes and groups. */
export function readAddressList(cursor: Cursor): HeaderPart[] {
  const parts: HeaderPart[] = [];
  for (let simple = cursor.read(SIMPLE_MAILBOX); simple; simple = cursor.read(SIMPLE_MAILBOX)) {
    parts.push(
      new AddressPart(cursor.place(simple.index), (simple[2] ?? simple[3] ?? '').trim(), simple[1] ?? simple[4]),
    );
  }
  while (cursor.peek()) {
    const opening = readMailboxes(cursor, parts, false);
    if (opening) parts.push(readGroup(cursor, opening.start, opening.name));
    else if (cursor.accept(';')) cursor.report('invalid-address-list');
  }
  return parts;
}

function readGroup(cursor: Cursor, start: number, name: string): HeaderPart {
  const place = cursor.place(start);
  const colon = cursor.text.slice(cursor.at - 2, cursor.at + 1).replace(/[^: ]/g, '');
  const members: AddressPart[] = [];
  readMailboxes(cursor, members, true);
  if (!cursor.accept(';')) {
    cursor.report('invalid-address-list');
    // `Shop: Support <a@b>` is a name with a colon in it.
    const [only] = members;
    if (members.length === 1 && only.getName()) {
      return new AddressPart(only[PLACE], name + colon + only.getName(), only.getEmail());
    }
  }
  return new AddressGroupPart(place, name, members);
}

/** Reads mailboxes up to a `;` or the end. It also stops after the name of a group, and gives that. */
function readMailboxes(cursor: Cursor, list: HeaderPart[], inGroup: boolean): { start: number; name: string } | null {
  /** Items without an address. Before a named mailbox they are part of its name: `Doe, John <a@b>`. */
  let loose: { start: number; phrase: Phrase }[] = [];
  const settleLoose = () => {
    for (const { start, phrase } of loose) addBareAddresses(cursor, list, start, phrase);
    loose = [];
  };

  while (true) {
    cursor.skipSpace();
    if (cursor.accept(',')) continue;
    if (!cursor.peek() || cursor.peek() === ';') break;
    const start = cursor.at;
    const phrase = readPhrase(cursor, !inGroup);
    if (cursor.accept(':')) {
      settleLoose();
      return { start, name: cursor.decode(phrase.text) };
    }
    if (cursor.peek() === '<') {
      if (loose.length > 0 && phrase.text) {
        cursor.report('invalid-address-list');
        phrase.text = [...loose.map((item) => item.phrase.text), phrase.text].join(', ');
        loose = [];
      }
      settleLoose();
      readNamedAddresses(cursor, list, start, phrase);
    } else if (phrase.addresses.length === 0 && !isQuotedAddress(phrase)) {
      loose.push({ start, phrase });
    } else {
      settleLoose();
      addBareAddresses(cursor, list, start, phrase);
    }
  }
  settleLoose();
  return null;
}

/** Reads `<address>` after its name, and whatever follows before the next separator. */
function readNamedAddresses(cursor: Cursor, list: HeaderPart[], firstStart: number, phrase: Phrase): void {
  let start = firstStart;
  let name = phrase.text;
  if (phrase.addresses.length > 0) cursor.report('invalid-address-list');
  while (true) {
    const email = readBracketed(cursor);
    cursor.skipSpace();
    const next = cursor.peek();
    if (!next || next === ',' || next === ';') {
      list.push(mailbox(cursor, start, name, email));
      return;
    }

    cursor.report('invalid-address-list');
    const afterStart = cursor.at;
    const after = readPhrase(cursor, false);
    if (cursor.peek() !== '<') {
      const isAnother = after.addresses.length > 0;
      list.push(mailbox(cursor, start, name || (isAnother ? '' : after.text), email));
      if (isAnother) addBareAddresses(cursor, list, afterStart, after);
      return;
    }
    if (email.includes('@')) {
      list.push(mailbox(cursor, start, name, email));
      start = afterStart;
      name = after.text;
    } else {
      // Brackets around no address belong to the name: `Ann <Sales> <a@b>`.
      name += `${name && ' '}<${email}>${after.text && ' '}${after.text}`;
    }
  }
}

function addBareAddresses(cursor: Cursor, list: HeaderPart[], start: number, phrase: Phrase): void {
  const { text, words, addresses } = phrase;
  if (addresses.length === 0) {
    // One word can be a local user. What was encoded is never an address: that would let it pose as one.
    const isAddress = isQuotedAddress(phrase) || (words.length === 1 && words[0] === text && !text.includes('=?'));
    if (!isAddress || words[0] !== text) cursor.report('invalid-address');
    list.push(isAddress ? mailbox(cursor, start, '', text) : mailbox(cursor, start, text, ''));
    return;
  }
  if (words.length > 1) cursor.report('invalid-address-list');
  let nameStart = 0;
  for (const index of addresses) {
    const isLast = index === addresses[addresses.length - 1];
    const nameWords = index > nameStart ? words.slice(nameStart, index) : isLast ? words.slice(index + 1) : [];
    const email = words[index].endsWith('>') ? words[index].slice(0, -1) : words[index];
    list.push(mailbox(cursor, start, nameWords.join(' ').replaceAll('"', ''), email));
    nameStart = index + 1;
  }
}

function isQuotedAddress({ text, words }: Phrase): boolean {
  return words.length === 1 && words[0].startsWith('"') && PLAIN_ADDRESS.test(text) && !text.includes('=?');
}

function mailbox(cursor: Cursor, start: number, name: string, written: string): AddressPart {
  let email = written;
  if (email && (!PLAIN_ADDRESS.test(email) || email[0] === '"')) {
    // RFC 5322 §4.4 says to ignore a route, and §3.4.1 that needless quotes mean nothing.
    const route = email[0] === '@' ? email.indexOf(':') + 1 : 0;
    email = email.slice(route).replace(/^"([\w.+=-]+)"@/, '$1@');
    const isValid = PLAIN_ADDRESS.test(email) || /"@[^\s@]+$|^[^\s@]+@\[[^\]]*\]$/.test(email);
    if (!isValid) cursor.report('invalid-address');
    email = email.replace(/^\[?mailto:([^\]]*)\]?$/i, '$1');
  }
  return new AddressPart(cursor.place(start), cursor.decode(name).trim(), email);
}

function readPhrase(cursor: Cursor, canNameGroup: boolean): Phrase {
  const words: string[] = [];
  const addresses: number[] = [];
  let text = '';
  /** Whether the last piece asks for more of the same address, as in the obsolete `a . b @ c`. */
  let isOpen = false;
  let endsInDot = false;
  while (true) {
    const isSpaced = cursor.skipSpace();
    const next = cursor.peek();
    if (!next || next === '<' || next === ',' || next === ';') break;
    if (next === ':' && canNameGroup && addresses.length === 0) break;

    const from = cursor.at;
    const quoted = cursor.readQuoted();
    if (quoted === null) skipAtom(cursor);
    const written = cursor.text.slice(from, cursor.at);
    const piece = quoted ?? (next === '"' ? written.slice(1) : written);
    if (quoted?.includes('?=')) cursor.report('invalid-encoded-word');
    text += isSpaced && text ? ` ${piece}` : piece;

    const word = quoted === null ? piece : written;
    const hasAt = quoted === null && piece.includes('@', piece.startsWith('=?') ? piece.lastIndexOf('?=') : 0);
    // `a. b@c` is one address, but `Acme Inc. a@b` is a name and an address, and `a@b. c@d` two addresses.
    const followsDot = words.length === 1 && endsInDot && hasAt !== addresses.length > 0;
    const continues = !isSpaced || isOpen || followsDot || next === '.' || next === '@';
    if (words.length > 0 && continues) words[words.length - 1] += word;
    else words.push(word);
    const last = words.length - 1;
    if (hasAt && addresses.at(-1) !== last) addresses.push(last);
    isOpen = word === '.' || word.endsWith('@');
    endsInDot = word.endsWith('.');
  }
  return { text, words, addresses };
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
