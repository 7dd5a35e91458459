// A message as plain data for the page.
import { type ErrorLog, getDisplayParts, Header, HeaderPart, type Message, MessagePart } from 'wasmime';
import type { BodyForm, Details, PartRow, Problem } from '../protocol.js';
import { attachmentsOf } from './attachments.js';
import { clip } from './clip.js';
import { startPhase } from './progress.js';
import { routeOf } from './route.js';
import type { Opened } from './store.js';

const ROLES = ['From', 'To', 'Cc', 'Bcc', 'Reply-To'] as const;
const MAX_MAILBOXES = 20;
const MAX_HEADER_LENGTH = 5000;

/** Describes a message. This decodes its attachments, to measure them. */
export async function describe({ entry, parents, message, parseTime }: Opened): Promise<Details> {
  const parts = partsOf(message);
  startPhase('Measuring attachments');
  return {
    parents: parents.map((parent) => clip(parent.getSubject())),
    subject: clip(message.getSubject()),
    people: peopleOf(message),
    date: message.getHeader('Date')?.getDateTime() ?? null,
    size: parts[0].size,
    parseTime,
    isEdited: entry.edited !== null,
    forms: formsOf(message),
    attachments: await attachmentsOf(message),
    headers: message.getAllHeaders().map((header) => ({
      name: clip(header.getName()),
      decoded: clip(header.getDecodedValue(), MAX_HEADER_LENGTH),
      raw: clip(header.getRawValue(), MAX_HEADER_LENGTH),
    })),
    hops: routeOf(message),
    parts,
  };
}

/** Finds all that is wrong with a message. This decodes all of it. */
export function problemsOf(message: Message): Problem[] {
  startPhase('Checking');
  return message
    .getAllErrors({ minLevel: 'notice', validate: true })
    .map(({ level, code, message, source, offset }) => ({
      level,
      code,
      message,
      place: clip(placeOf(source)),
      offset,
    }));
}

function placeOf(source: ErrorLog): string {
  if (source instanceof Header) return `${source.getName()} header`;
  if (source instanceof HeaderPart) return 'header';
  return source instanceof MessagePart ? (source.getFilename() ?? source.getContentType()) : '';
}

function peopleOf(message: Message): Details['people'] {
  return ROLES.flatMap((role) => {
    const addresses = message.getAllHeadersByName(role).flatMap((header) => header.getAddresses());
    const mailboxes = addresses
      .slice(0, MAX_MAILBOXES)
      .map((address) => ({ name: clip(address.getName()), email: clip(address.getEmail()) }));
    return addresses.length > 0 ? [{ role, mailboxes, count: addresses.length }] : [];
  });
}

function formsOf(message: Message): BodyForm[] {
  const { html, text } = getDisplayParts(message);
  const isHtml = (part: MessagePart) => part.getContentType() === 'text/html';
  if (html.length === 0) return [];
  if (!html.some(isHtml)) return ['text'];
  return text.length === 0 || text.some(isHtml) ? ['html'] : ['html', 'text'];
}

function partsOf(message: Message): PartRow[] {
  const origin = message.getOffsets()?.start ?? 0;
  const depths = new Map<MessagePart | null, number>();
  return message.getAllParts().map((part) => {
    const depth = (depths.get(part.getParent()) ?? -1) + 1;
    const { start = origin, end = origin } = part.getOffsets() ?? {};
    depths.set(part, depth);
    return {
      depth,
      type: clip(part.getContentType()),
      name: clip(part.getFilename()),
      encoding: clip(part.getContentTransferEncoding()),
      isLeaf: part.getChild(0) === null,
      start: start - origin,
      size: end - start,
    };
  });
}
