// Every message that is open. An entry holds no text: a string cut from a header can keep its whole message alive.
import { Mbox, type Message } from 'wasmime';
import { openMail, smimeParser, tnefParser } from 'wasmime/formats';
import { inputOf, type MailData } from './mail-data.js';
import { toBlob } from './streams.js';

/** A file, or pasted text, and the mailbox that it is, if any. */
export interface Origin {
  readonly data: MailData;
  readonly mailbox: Mbox | null;
}

/** A message. Its id is its place in the catalog. */
export interface Entry {
  readonly origin: Origin;
  /** Its place in the mailbox. */
  readonly index: number;
  /** Its date in milliseconds, to sort by. */
  readonly time: number | null;
  edited: Blob | null;
}

/** The messages, by id. */
export const catalog: Entry[] = [];

/** Finds out whether something is a mailbox. Nothing more is read. */
export function originOf(data: MailData): Origin {
  const input = inputOf(data);
  const mailbox = Mbox.isMbox(input) ? Mbox.from(input, { parsers: [tnefParser, smimeParser] }) : null;
  return { data, mailbox };
}

/** Reads a message's top headers, and the rest on demand. Throws if it is past a limit. */
export function readMessage({ origin, index, edited }: Entry): Message {
  if (edited) return openMail(inputOf(edited));
  return origin.mailbox?.getMessage(index) ?? openMail(inputOf(origin.data));
}

/** Gives a message as a file of its own. */
export async function dataOf(entry: Entry): Promise<MailData> {
  const { origin, edited } = entry;
  if (edited) return edited;
  if (!origin.mailbox) return origin.data;
  const message = readMessage(entry);
  return typeof origin.data === 'string' ? message.toString() : toBlob(message.getStream());
}
