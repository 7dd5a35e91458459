// Taking in a file or pasted text: one message, or a mailbox of them.
import { type Message, readMbox } from 'wasmime';
import type { Imported, Summary } from '../protocol.js';
import { clip } from './clip.js';
import { explain } from './explain.js';
import { report } from './progress.js';
import { parse, store } from './store.js';

/** Stores the messages in an input. Those read before a failure are kept. */
export async function importMail(input: File | string): Promise<Imported> {
  const summaries: Summary[] = [];
  try {
    const blob = new Blob([input]);
    if (blob.size === 0) return { summaries, failure: 'It is empty.' };
    if ((await blob.slice(0, 16).text()).startsWith('From ')) {
      for await (const message of readMbox(input, { onProgress: (bytes) => report(bytes / blob.size) })) {
        // Text that merely starts with `From ` is no mailbox. Later on, a damaged message is still listed.
        if (summaries.length === 0 && faultOf(message)) continue;
        summaries.push(
          summarize(message, store(typeof input === 'string' ? message.toString() : message.toBytes(), null)),
        );
      }
      if (summaries.length > 0) return { summaries, failure: null };
    }
    const message = parse(input);
    const failure = faultOf(message);
    if (!failure) summaries.push(summarize(message, store(input, typeof input === 'string' ? null : input.name)));
    return { summaries, failure };
  } catch (error) {
    const stop = summaries.length > 0 ? `Reading stopped at message ${summaries.length + 1}. ` : '';
    return { summaries, failure: stop + explain(error) };
  }
}

function faultOf(message: Message): string | null {
  const fault = message.getErrors().find(({ code }) => code === 'not-mail');
  return fault ? `${fault.message}.` : null;
}

function summarize(message: Message, id: number): Summary {
  const from = message.getHeader('From');
  return {
    id,
    subject: clip(message.getSubject()),
    sender: clip(from?.getPersonName() || from?.getEmail() || null),
    date: message.getHeader('Date')?.getDateTime() ?? null,
  };
}
