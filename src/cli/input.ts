// From one of the command's arguments to the messages in it.
import { createReadStream, statSync } from 'node:fs';
import { openMail, smimeParser, tnefParser } from '../formats/index.js';
import { type ByteSource, bufferSource, Mbox, type Message } from '../index.js';
import { openFile } from '../node/index.js';
import { type Finding, findMail, hasMailboxName, isMaildir } from './folder.js';
import type { Progress } from './terminal.js';

/** A message that has been found. It can be opened and read until the next is asked for. */
export interface Item {
  /** Where it is, for an error to say. */
  readonly place: string;
  /** Opens it for a line in a list, or to be shown alone. */
  open(isAlone: boolean): Message;
}

/** What an argument holds. A list is a mailbox or a folder, however few messages it has. */
export interface Mail {
  readonly isList: boolean;
  readonly items: Iterable<Item>;
}

type Source = ByteSource & { close?(): void };

/** Gives what to call an argument. */
export function placeOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/** Opens a file, a folder, or standard input for `-`. A file stays on disk, and open until its items are used up. */
export async function openPath(path: string, progress: Progress): Promise<Mail> {
  const stats = path === '-' ? null : statSync(path);
  if (stats?.isDirectory()) return { isList: true, items: folderItems(path, progress) };
  return mailIn(stats?.isFile() ? openWatched(path, progress) : await readPipe(path, progress), path);
}

/** Narrows mail to one of its messages, counted from 1. */
export function pick({ items }: Mail, number: number): Mail {
  function* picked(): Generator<Item, void> {
    let count = 0;
    for (const item of items) {
      if (++count < number) continue;
      yield item;
      return;
    }
    throw new Error(`there is no message ${number}, as it holds ${count}`);
  }
  return { isList: false, items: picked() };
}

function mailIn(source: Source, path: string): Mail {
  const place = placeOf(path);
  try {
    const isMbox = source.size === 0 ? hasMailboxName(path) : Mbox.isMbox(source);
    const mbox = isMbox ? Mbox.from(source, { parsers: [tnefParser, smimeParser] }) : null;
    // Many single messages start with a `From ` line too, so it takes a name or a second one to make a mailbox.
    const isList = mbox !== null && (hasMailboxName(path) || mbox.getOffsets(1) !== null);
    return { isList, items: thenClose(isList ? mailboxItems(mbox, place) : [messageItem(source, place)], source) };
  } catch (error) {
    source.close?.();
    throw error;
  }
}

function* thenClose(items: Iterable<Item>, source: Source): Generator<Item, void> {
  try {
    yield* items;
  } finally {
    source.close?.();
  }
}

function messageItem(source: ByteSource, place: string): Item {
  function open(): Message {
    const message = openMail(source);
    const refusal = message.getErrors().find(({ code }) => code === 'not-mail');
    if (refusal) throw new Error(refusal.message);
    return message;
  }
  return { place, open };
}

function* mailboxItems(mbox: Mbox, place: string): Generator<Item, void> {
  for (let index = 0; mbox.getOffsets(index); index++) {
    const open = (isAlone: boolean) => {
      const message = mbox.getMessage(index) as Message;
      // Only `openMail` opens an attached .msg, which a list has no need of.
      return isAlone ? openMail(message.toBytes()) : message;
    };
    yield { place: `${place}, message ${index + 1}`, open };
  }
}

function* folderItems(folder: string, progress: Progress): Generator<Item, void> {
  // All are found first, as `--extract` may save more mail beneath the folder.
  const findings = [...findMail(folder)];
  const mayBeEmpty = isMaildir(folder) || hasMailboxName(folder);
  if (findings.length === 0 && !mayBeEmpty) throw new Error('there is no mail in this directory');
  for (const finding of findings) {
    try {
      yield* itemsFound(finding, progress);
    } catch (error) {
      yield failedItem(finding.path, error);
    }
  }
}

function itemsFound(finding: Finding, progress: Progress): Iterable<Item> {
  if (finding.kind === 'failure') return [failedItem(finding.path, finding.error)];
  const { path, kind } = finding;
  const source = openWatched(path, progress);
  return kind === 'message' ? thenClose([messageItem(source, path)], source) : mailIn(source, path).items;
}

function failedItem(place: string, error: unknown): Item {
  return {
    place,
    open() {
      throw error;
    },
  };
}

function openWatched(path: string, progress: Progress): Source {
  const file = openFile(path);
  function read(start: number, end: number): Uint8Array {
    progress.show('Reading', end, file.size);
    return file.read(start, end);
  }
  return { size: file.size, read, close: file.close };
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
