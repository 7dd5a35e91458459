// Files and pasted text, as the library's input.
import { type ByteSource, blobSource, type Input, type Message } from 'wasmime';
import { report } from './progress.js';

/** A file or a piece of one, or pasted text, which is kept as characters because it has no bytes. */
export type MailData = Blob | string;

/** A `blobSource` keeps its last read of up to 4 MB, so a folder of mailboxes cannot have one for each. */
const MAX_READERS = 4;

const readers = new Map<Blob, ByteSource>();

/** Gives an input that reads a blob on demand, and reports where it is. */
export function inputOf(data: MailData): Input {
  if (typeof data === 'string') return data;
  return {
    size: data.size,
    read(start, end) {
      report(start / data.size);
      return readerOf(data).read(start, end);
    },
  };
}

/** Says what a message is if it is no mail, or gives `null`. */
export function whyNotMail(message: Message): string | null {
  const fault = message.getErrors().find(({ code }) => code === 'not-mail');
  return fault ? `${fault.message}.` : null;
}

function readerOf(blob: Blob): ByteSource {
  const known = readers.get(blob);
  if (known) return known;
  const [oldest] = readers.keys();
  if (readers.size === MAX_READERS) readers.delete(oldest);
  const reader = blobSource(blob);
  readers.set(blob, reader);
  return reader;
}
