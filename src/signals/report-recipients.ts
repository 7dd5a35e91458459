// Whom a report is about, and what happened to their copy.
import { AddressHeader } from '../header/headers.js';
import { keywordOf } from './header-values.js';
import { afterComments, type ReportField, withoutType } from './report-fields.js';

/** One recipient of the message that a report is about. What the report leaves out is `null`. */
export interface ReportRecipient {
  /** Where delivery was last tried or, if that is no address, `originalEmail`. */
  email: string | null;
  /** The address as the sender gave it, before any forwarding. */
  originalEmail: string | null;
  /** In lower case, such as `failed` or `delayed`. For a disposition, its type, such as `displayed`. */
  action: string | null;
  /** The code of RFC 3463, such as `5.1.1`. */
  status: string | null;
  /** What the receiving server said. */
  diagnostic: string | null;
}

/** The values of one recipient's fields, by name. */
type Group = Map<string, string>;

const RECIPIENT_FIELDS = [
  'final-recipient',
  'original-recipient',
  'action',
  'status',
  'diagnostic-code',
  'disposition',
];
/** RFC 5965 §3.3, and the field of its drafts for an opt-out. */
const COMPLAINANT_FIELDS = ['original-rcpt-to', 'removal-recipient'];
const STATUS_CODE = /(?<![\d.])\d\.\d{1,3}\.\d{1,3}(?!\.?\d)/;
/** RFC 6533 §3: how a `utf-8` address is written in a part that must be ASCII. */
const ESCAPED_CHARACTER = /\\x\{(10[\da-f]{4}|[\da-f]{2,5})\}/gi;
/** An X.400 address starts with a slash too: `/G=Ann/S=Lee/@gateway` (RFC 2156 §4.1). */
const PIPE_OR_PATH = /^"?(?:\||\/(?!\w+=))/;
const QUOTED_ADDRESS = /^<?("[^"]*"@[^\s<>()]+)/;
const ADDRESS_OR_LOCAL_NAME = /^[^@].*@|^[\w.+-]+$/;

/** Reads the recipients of a delivery or disposition notice (RFC 3464 §2.3, RFC 8098 §3.2). */
export function readRecipients(fields: readonly ReportField[]): ReportRecipient[] {
  return joinFragments(splitGroups(fields))
    .map(recipientOf)
    .filter(({ email, action, status }) => email || action || status);
}

/** Reads the recipients who complained. */
export function readComplainants(fields: readonly ReportField[]): ReportRecipient[] {
  const named = fields.filter(({ name }) => COMPLAINANT_FIELDS.includes(name));
  const emails = new Set(named.flatMap(({ value }) => addressIn(value) ?? []));
  return [...emails].map((email) => ({ email, originalEmail: null, action: null, status: null, diagnostic: null }));
}

/** Fields come in any order and the blank line may be missing, so a field that repeats starts a group too. */
function splitGroups(fields: readonly ReportField[]): Group[] {
  let group: Group = new Map();
  const groups = [group];
  for (const [index, { name, value, startsBlock }] of fields.entries()) {
    const leadsNextRecipient =
      name === 'original-recipient' &&
      group.has('final-recipient') &&
      group.has('action') &&
      isFinal(fields[index + 1]);
    if (startsBlock || group.has(name) || leadsNextRecipient) {
      group = new Map();
      groups.push(group);
    }
    if (RECIPIENT_FIELDS.includes(name)) group.set(name, value);
  }
  return groups;
}

function isFinal(field: ReportField | undefined): boolean {
  return field?.name === 'final-recipient' && !field.startsBlock;
}

/** Neighbours with no field in common are one recipient, split by a stray blank line. */
function joinFragments(groups: Group[]): Group[] {
  const joined: Group[] = [];
  for (const group of groups) {
    const last = joined.at(-1);
    if (!last || [...group.keys()].some((name) => last.has(name))) joined.push(group);
    else for (const [name, value] of group) last.set(name, value);
  }
  return joined;
}

function recipientOf(group: Group): ReportRecipient {
  const originalEmail = addressIn(group.get('original-recipient'));
  return {
    email: addressIn(group.get('final-recipient')) ?? originalEmail,
    originalEmail,
    action: keywordOf(group.get('action')) ?? dispositionType(group.get('disposition')),
    status: statusIn(group.get('status')),
    diagnostic: withoutType(group.get('diagnostic-code') ?? '') || null,
  };
}

/** Some servers have the code only in a comment. */
function statusIn(value = ''): string | null {
  return (STATUS_CODE.exec(afterComments(value)) ?? STATUS_CODE.exec(value))?.[0] ?? null;
}

/** The type follows the modes: `manual-action/MDN-sent-manually; displayed`. */
function dispositionType(value = ''): string | null {
  return keywordOf(value.slice(value.indexOf(';') + 1));
}

/** Gives `null` for the pipes, files and bare domains that servers also name as recipients. */
function addressIn(value = ''): string | null {
  const written = withoutType(value);
  if (PIPE_OR_PATH.test(written)) return null;
  const text = /^utf-8/i.test(value) ? written.replace(ESCAPED_CHARACTER, unescapeCharacter) : written;
  const withoutRoute = text.startsWith('@') ? text.slice(text.indexOf(':') + 1) : text;
  // The address parser would take the quotes off, and the address is not valid without them.
  const quoted = QUOTED_ADDRESS.exec(withoutRoute)?.[1];
  const email = quoted ?? (new AddressHeader('To', withoutRoute).getEmail() || withoutRoute);
  return ADDRESS_OR_LOCAL_NAME.test(email) ? email : null;
}

function unescapeCharacter(_: string, hex: string): string {
  return String.fromCodePoint(Number.parseInt(hex, 16));
}
