// A message as lines for people.
import type { Message, MessagePart, ParseErrorCode } from '../index.js';
import { formatSize, safeLine } from './terminal.js';

const ADDRESS_HEADERS = ['From', 'To', 'Cc', 'Bcc', 'Reply-To'] as const;
/** Deeper parts are indented no further, so that the output stays linear. */
const MAX_INDENT = 120;
/** The faults after which content may be garbled or missing. */
const DAMAGE: ParseErrorCode[] = [
  'invalid-characters',
  'unsupported-charset',
  'invalid-encoded-content',
  'invalid-boundary',
  'boundary-not-found',
  'unclosed-multipart',
];

/** Gives the main headers, a line each. */
export function headerLines(message: Message): string[] {
  const fields = [
    ...ADDRESS_HEADERS.map((name) => [name, people(message, name)]),
    ['Date', message.getHeader('Date')?.getDecodedValue()],
    ['Subject', message.getSubject()],
  ];
  return fields.flatMap(([name, value]) => (value ? safeLine(`${`${name}:`.padEnd(10)}${value}`) : []));
}

/** Gives the part tree, a line each, with the parts of attached messages. */
export async function treeLines(message: Message): Promise<string[]> {
  const lines: string[] = [];
  const pending = [{ part: message as MessagePart, branch: '', indent: '' }];
  for (let item = pending.pop(); item; item = pending.pop()) {
    const { part, branch, indent } = item;
    const size = part.isMultiPart() ? null : formatSize(await contentSize(part));
    lines.push(branch + safeLine([part.getContentType(), size, part.getFilename()].filter(Boolean).join('  ')));
    const attached = part.getMessage();
    for (const [n, child] of (attached ? [attached] : part.getChildParts()).reverse().entries()) {
      const deeper = (indent + (n === 0 ? '   ' : '│  ')).slice(0, MAX_INDENT);
      pending.push({ part: child, branch: indent + (n === 0 ? '└─ ' : '├─ '), indent: deeper });
    }
  }
  return lines;
}

/** Gives one line for a message of a mailbox. */
export function summaryLine(message: Message, number: number): string {
  const date = message.getHeader('Date')?.getDateTime()?.toISOString().slice(0, 16).replace('T', ' ') ?? '';
  const from = message.getHeader('From');
  const sender = safeLine(from?.getPersonName() || from?.getEmail() || '');
  const subject = safeLine(message.getSubject() ?? '');
  return `${`${number}`.padStart(5)}  ${date.padEnd(16)}  ${sender.slice(0, 28).padEnd(28)}  ${subject}`;
}

/** Gives a line for each kind of damage in what has been read of a message. */
export function damageLines(message: Message): string[] {
  const errors = message.getAllParts().flatMap((part) => part.getErrors());
  return DAMAGE.flatMap((code) => errors.find((error) => error.code === code) ?? []).map(
    ({ message, offset }) => `${message}, at byte ${offset}`,
  );
}

function people(message: Message, name: (typeof ADDRESS_HEADERS)[number]): string | undefined {
  const header = message.getHeader(name);
  const mailboxes = (header?.getAddresses() ?? []).map((address) =>
    address.getName() && address.getEmail()
      ? `${address.getName()} <${address.getEmail()}>`
      : address.getName() || address.getEmail(),
  );
  return mailboxes.join(', ') || header?.getDecodedValue();
}

async function contentSize(part: MessagePart): Promise<number> {
  let size = 0;
  for await (const chunk of part.getBinaryContentStream() ?? []) size += chunk.length;
  return size;
}
