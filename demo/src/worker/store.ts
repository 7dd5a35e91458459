// The messages that are open. Only the one on show is kept parsed.
import { Message } from 'wasmime';
import type { Address } from '../protocol.js';
import { watchedSource } from './progress.js';
import { toBlob } from './streams.js';

/** A file, a message out of a mailbox, or pasted text. */
export type MailData = Blob | Uint8Array<ArrayBuffer> | string;

/** A stored message. */
export interface Entry {
  readonly name: string | null;
  readonly original: MailData;
  edited: Blob | null;
}

/** A message at an address, with all its parts found. */
export interface Opened {
  readonly entry: Entry;
  readonly root: Message;
  readonly parents: Message[];
  readonly message: Message;
  /** How long it took to find the root's parts, in milliseconds. */
  readonly parseTime: number;
}

const entries: Entry[] = [];
let parsed: { id: number; root: Message; parseTime: number } | null = null;
let lastSource: { key: string; blob: Blob } | null = null;

/** Stores a message and gives its id. */
export function store(original: MailData, name: string | null): number {
  return entries.push({ name, original, edited: null }) - 1;
}

/** Reads the top headers. A file is read on demand from then on. */
export function parse(data: MailData): Message {
  return Message.from(data instanceof Blob ? watchedSource(data) : data);
}

/** Finds a message. Throws if it is past a limit. */
export function open({ id, path }: Address): Opened {
  const entry = entries[id];
  if (parsed?.id !== id) {
    const start = performance.now();
    const root = parse(entry.edited ?? entry.original);
    root.getPartCount();
    parsed = { id, root, parseTime: performance.now() - start };
  }
  const parents = [];
  let message = parsed.root;
  for (const index of path) {
    const attached = message.getPart(index)?.getMessage();
    if (!attached) throw new Error('This attachment holds no message.');
    parents.push(message);
    message = attached;
  }
  return { entry, root: parsed.root, parents, message, parseTime: parsed.parseTime };
}

/** Gives the bytes of a message. */
export async function sourceOf(address: Address): Promise<Blob> {
  const key = JSON.stringify(address);
  if (lastSource?.key !== key) {
    const { entry, parents } = open(address);
    const holder = parents.at(-1)?.getPart(address.path[address.path.length - 1]);
    const blob = holder ? await toBlob(holder.getBinaryContentStream()) : new Blob([entry.edited ?? entry.original]);
    lastSource = { key, blob };
  }
  return lastSource.blob;
}

/** Replaces a message with what an edit writes. It is parsed anew, so every tab shows what a download would hold. */
export async function replace(id: number, edit: () => Promise<Blob>): Promise<void> {
  parsed = null;
  lastSource = null;
  entries[id].edited = await edit();
}

/** Drops a message's edits. */
export function restore(id: number): void {
  parsed = null;
  lastSource = null;
  entries[id].edited = null;
}
