// From a draft, or a saved file, to what SMTP takes.
import { unwrapMail } from '../edit/copies.js';
import { HAZARDS_IN_MAIL, hasHazards } from '../edit/encoding.js';
import { conformMail } from '../edit/hazards.js';
import { excerpt, expectType } from '../errors/arguments.js';
import { wireAddress } from '../header/writing/addresses.js';
import { type MailboxInit, Message } from '../index.js';
import { NODE } from '../message/part-head.js';
import { type ByteSource, readChunks, toSource } from '../source/byte-source.js';
import type { PartNode } from '../tree/node.js';
import { withLineEnds } from '../write/line-ends.js';
import { mailboxesIn } from './addresses.js';
import { newMessageId } from './draft.js';

/** A message that is ready for SMTP. */
export interface Outgoing {
  /** The address for MAIL FROM: that of Sender, or else the first of From. */
  from: string;
  /** The addresses for RCPT TO: those of To, Cc and Bcc, each once. */
  to: string[];
  /** What to send, and to sign with DKIM. */
  bytes: Uint8Array<ArrayBuffer>;
}

/** Content-Length is a mailbox file's, and counts its line ends. */
const UNSENT_HEADERS = ['Bcc', 'Resent-Bcc', 'Content-Length'];
const RECIPIENT_FIELD = /^(to|cc|(resent-)?bcc)\s*:/i;

/**
 * Gives a message's envelope and the bytes to send: with CRLF throughout, a Date and a Message-ID, and without Bcc or
 * the wrapping of a file. The message stays as it is. Throws if it has no sender, or its recipients are missing or
 * in doubt.
 */
export function prepareToSend(message: Message): Outgoing {
  expectType(message instanceof Message, 'the message', 'a Message');
  expectWholeRecipients(message[NODE]);
  const [sender] = mailboxesIn(message, 'Sender', 'From');
  expectType(sender, 'the message', 'one with a From address');
  const from = envelopeAddressOf(sender);
  const to = withoutRepeats(mailboxesIn(message, 'To', 'Cc', 'Bcc').map(envelopeAddressOf));
  expectType(to.length > 0, 'the message', 'one with a To, Cc or Bcc address');

  const copy = Message.from(sendableBytesOf(message), { limits: message[NODE].context.limits });
  for (const name of UNSENT_HEADERS) copy.removeHeader(name);
  if (!copy.getHeader('Date')?.getDateTime()) copy.setHeader('Date', new Date());
  if (!copy.getMessageId()) copy.setHeader('Message-ID', newMessageId(from));
  return { from, to, bytes: copy.toBytes() };
}

/** A fold that has lost its indent may hold recipients, who would get no mail and, if of Bcc, be shown to the rest. */
function expectWholeRecipients({ headers, span }: PartNode): void {
  const fields = new Set(headers.fields());
  const lines = headers.linesInOrder().filter((line) => headers.lineOf(line) !== '');
  const lacksBlankLine = span?.hasBody && span.headersEnd === span.contentStart;
  for (const [n, line] of lines.entries()) {
    const isBeforeStray = n + 1 < lines.length ? !fields.has(lines[n + 1]) : lacksBlankLine;
    if (isBeforeStray && RECIPIENT_FIELD.test(headers.lineOf(line))) {
      throw new TypeError(`The line after ${headers.nameOf(line)} is no header: indent it if it holds more recipients`);
    }
  }
}

function envelopeAddressOf({ name, email }: MailboxInit): string {
  const address = wireAddress(email);
  expectType(address, excerpt(email || (name ?? '')), 'an e-mail address, with a domain');
  return address;
}

function withoutRepeats(addresses: string[]): string[] {
  const firsts = new Map<string, string>();
  for (const address of addresses) {
    if (!firsts.has(address.toLowerCase())) firsts.set(address.toLowerCase(), address);
  }
  return [...firsts.values()];
}

function sendableBytesOf(message: Message): ByteSource {
  const node = message[NODE];
  const mail = unwrapMail(toSource(message.toBytes()), node, node.span?.isDecoded ?? false);
  if (isSendable(mail)) return mail;
  // To the SMTP dialogue, a message is what an attached one is to the mail around it.
  const conformed = conformMail(mail, node, { hazards: HAZARDS_IN_MAIL, lineEnd: '\r\n', nesting: 1 });
  // What someone has signed cannot be re-encoded. But a bare CR or LF would let its text smuggle in SMTP commands.
  return isSendable(conformed) ? conformed : withLineEnds(conformed, '\r', '\r\n');
}

function isSendable(mail: ByteSource): boolean {
  return !hasHazards(readChunks(mail), HAZARDS_IN_MAIL, '\r\n');
}
