// Files and pasted text, as the library's input.
import type { Input, Message } from 'wasmime';
import { readRange } from './blocks.js';
import { report } from './progress.js';

/** A file or a piece of one, or pasted text, which is kept as characters because it has no bytes. */
export type MailData = Blob | string;

/** Gives an input that reads a blob on demand, and reports where it is. */
export function inputOf(data: MailData): Input {
  if (typeof data === 'string') return data;
  const { size } = data;
  return {
    size,
    read(start, end) {
      report(start / size);
      return readRange(data, start, end);
    },
  };
}

/** Says what a message is if it is no mail, or gives `null`. */
export function whyNotMail(message: Message): string | null {
  const fault = message.getErrors().find(({ code }) => code === 'not-mail');
  return fault ? `${fault.message}.` : null;
}
