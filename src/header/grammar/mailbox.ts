// One mailbox: a name and an address (RFC 5322 §3.4), and what mailers do to the address.
import { ALPHANUMERICS } from '../characters.js';
import { type Cursor, setOf } from '../cursor.js';
import { AddressPart } from '../parts.js';

const PLAIN_ADDRESS = /^[^\s\0- \x7f-\x9f(),:;<>@]+@[^\s\0- \x7f-\x9f(),:;<>@]+$/;
const QUOTED_LOCAL_PART = /"@[^\s@]+$/;
const DOMAIN_LITERAL = /^[^\s@]+@\[[^\]]*\]$/;
const NEEDLESS_QUOTES = /^"([\w.+=-]+)"@/;
const MAILTO = /^\[?mailto:([^\]]*)\]?$/i;
/** Outlook puts apostrophes around an address, and scripts put quotes. No domain ends in either. */
const WRAPPED = /^(['"])([^"]+@[^'"]+)\1$/;

const ADDRESS_CHARACTERS = /* @__PURE__ */ setOf(`${ALPHANUMERICS}._+=-`);
const NAME_CHARACTERS = /* @__PURE__ */ setOf(`${ALPHANUMERICS}._+=-'?/&!*`);
const QUOTED_NAME_ENDS = /* @__PURE__ */ setOf('"\\?');
const LAST_COMMENT = / \([^()\\]*\)(?:,|$)/y;

/** Whether text is an address that needs no quotes or brackets. */
export function isPlainAddress(text: string): boolean {
  return PLAIN_ADDRESS.test(text);
}

/** Makes a mailbox from a name that is not yet decoded, and an address as written. */
export function mailbox(cursor: Cursor, start: number, name: string, written: string): AddressPart {
  const email = written && cleanAddress(cursor, written);
  return new AddressPart(cursor.place(start), cursor.decode(name).trim(), email);
}

function cleanAddress(cursor: Cursor, written: string): string {
  const unwrapped = WRAPPED.exec(written)?.[2];
  // RFC 5322 §4.4 says to ignore a route, and §3.4.1 that needless quotes mean nothing.
  const routeLength = written.startsWith('@') ? written.indexOf(':') + 1 : 0;
  const email = unwrapped ?? written.slice(routeLength).replace(NEEDLESS_QUOTES, '$1@');
  if (!unwrapped && (isPlainAddress(email) || QUOTED_LOCAL_PART.test(email) || DOMAIN_LITERAL.test(email)))
    return email;
  cursor.report('invalid-address');
  return email.replace(MAILTO, '$1');
}

/**
 * A fast path for `a@b`, `Name <a@b>` and `"Name" <a@b>`, which nearly all mailboxes are. It reads one with the
 * comments and the comma after it. For anything else it gives `null`, and stays put.
 */
export function readSimpleMailbox(cursor: Cursor): AddressPart | null {
  const start = cursor.at;
  let name: string | null = '';
  let email = readSimpleAddress(cursor);
  if (email === null) {
    cursor.at = start;
    name = cursor.accept('"') ? readSimpleQuoted(cursor) : readSimpleWords(cursor);
    email = name !== null && cursor.accept('<') ? readSimpleAddress(cursor) : null;
    if (!cursor.accept('>')) email = null;
  }
  if (name === null || email === null || !skipToEnd(cursor)) {
    cursor.at = start;
    return null;
  }
  const part = new AddressPart(cursor.place(start), cursor.decode(name).trim(), email);
  cursor.accept(',');
  cursor.skipBlanks();
  return part;
}

function readSimpleAddress(cursor: Cursor): string | null {
  const start = cursor.at;
  const isAddress = cursor.skipWhile(ADDRESS_CHARACTERS) && cursor.accept('@') && cursor.skipWhile(ADDRESS_CHARACTERS);
  return isAddress ? cursor.text.slice(start, cursor.at) : null;
}

function readSimpleQuoted(cursor: Cursor): string | null {
  const name = cursor.readUntil(QUOTED_NAME_ENDS);
  if (!cursor.accept('"')) return null;
  cursor.skipBlanks();
  return name;
}

function readSimpleWords(cursor: Cursor): string {
  const start = cursor.at;
  while (cursor.skipWhile(NAME_CHARACTERS) && cursor.accept(' '));
  return cursor.text.slice(start, cursor.at);
}

/** Moves past a last comment, as in `a@b (Ann)`, if the mailbox ends after it. Tells whether the mailbox ends. */
function skipToEnd(cursor: Cursor): boolean {
  if (cursor.peek() === ' ' && cursor.sees(LAST_COMMENT)) cursor.skipSpace();
  return !cursor.peek() || cursor.peek() === ',';
}
