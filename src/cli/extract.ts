import { closeSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { extname, join } from 'node:path';
import { type Message, type MessagePart, safeFilename } from '../index.js';
import { fileSink } from '../node/index.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Saves attachments into one folder, each under a name that nothing there has. */
export class Extractor {
  private readonly folder: string;
  /** The next number to try for each name, so that many attachments of one name cost one try each. */
  private readonly numbers = new Map<string, number>();

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Saves a message's attachments, and gives each path once its file is whole. */
  async *save(message: Message): AsyncGenerator<string, void> {
    mkdirSync(this.folder, { recursive: true });
    for (const part of message.getAllAttachmentParts()) {
      const path = this.reserve(nameOf(part));
      await saveWhole(part, path);
      yield path;
    }
  }

  /** Creating the file exclusively never follows a link, and cannot lose a race for the name. */
  private reserve(name: string): string {
    const extension = extname(name);
    for (let number = this.numbers.get(name) ?? 1; ; number++) {
      const numbered = `${name.slice(0, name.length - extension.length)} (${number})${extension}`;
      const path = join(this.folder, number === 1 ? name : numbered);
      try {
        closeSync(openSync(path, 'wx'));
        this.numbers.set(name, number + 1);
        return path;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      }
    }
  }
}

/** Fills a reserved file. A failure or a signal leaves nothing behind, and the signal then ends the process. */
async function saveWhole(part: MessagePart, path: string): Promise<void> {
  const interruption = new AbortController();
  const { signal } = interruption;
  const interrupt = (name: NodeJS.Signals) => interruption.abort(name);
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    await part.getBinaryContentStream()?.pipeTo(fileSink(path), { signal });
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
    if (signal.aborted) process.kill(process.pid, signal.reason);
  }
}

function nameOf(part: MessagePart): string {
  const type = part.getContentType();
  const extension = type === 'message/rfc822' ? 'eml' : /^image\/(png|jpeg|gif|webp)$/.exec(type)?.[1];
  return safeFilename(part.getFilename() ?? (extension && `attachment.${extension}`));
}
