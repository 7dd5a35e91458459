// From the command's argument to the messages in it.
import { createReadStream, statSync } from 'node:fs';
import { type ByteSource, bufferSource, Message, readMbox } from '../index.js';
import { openFile } from '../node/index.js';
import type { Progress } from './terminal.js';

/** One message, or those of a mailbox. */
export type Mail = Message | AsyncIterable<Message>;

/** Opens a file, or standard input for `-`. A file stays on disk, and open until the process ends. */
export async function openMail(path: string, progress: Progress): Promise<Mail> {
  const source = path !== '-' && statSync(path).isFile() ? openFile(path) : await readPipe(path, progress);
  const watched: ByteSource = {
    size: source.size,
    read(start, end) {
      progress.show('Reading', end, source.size);
      return source.read(start, end);
    },
  };
  const start = new TextDecoder().decode(source.read(0, Math.min(source.size, 64)));
  if (!start.trimStart().startsWith('From ')) return Message.from(watched);
  if (/\.mbox$/i.test(path)) return readMbox(watched);

  // Many single messages start with a `From ` line too, so it takes a second one to make a mailbox.
  return (await hasSecondMessage(watched)) ? readMbox(watched) : Message.from(watched);
}

function readPipe(path: string, progress: Progress): Promise<ByteSource> {
  async function* chunks(): AsyncGenerator<Uint8Array, void> {
    let size = 0;
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      progress.show('Receiving', size);
      yield chunk;
    }
  }
  return bufferSource(chunks());
}

/** A first message above this size is not held in memory just to look for a second. */
const LARGEST_FIRST_MESSAGE = 0x8000000;

async function hasSecondMessage(source: ByteSource): Promise<boolean> {
  let count = 0;
  try {
    for await (const _ of readMbox(source, { limits: { maxBufferedBytes: LARGEST_FIRST_MESSAGE } })) {
      if (++count === 2) break;
    }
  } catch {
    // Whatever failed will fail again, and be reported, when the mail is read for good.
    return count === 1;
  }
  return count === 2;
}
