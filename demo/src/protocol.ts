// What the page and the Worker say to each other. Mail stays in the Worker; the page gets bounded descriptions.
import type { ErrorLevel, MailboxObject } from 'wasmime';

/** A message, or one attached to it: each step of the path is an index into `getAllParts()`. */
export interface Address {
  id: number;
  path: number[];
}

/** A line in the list of messages. */
export interface Summary {
  id: number;
  subject: string | null;
  sender: string | null;
  date: Date | null;
}

/** What came of a file. A mailbox can give both messages and a failure. */
export interface Imported {
  summaries: Summary[];
  failure: string | null;
}

/** A file in a message. `part` is its index in `getAllParts()`. */
export interface Attachment {
  part: number;
  name: string;
  type: string;
  size: number;
  isInline: boolean;
  isMessage: boolean;
}

/** One header, both ways. */
export interface HeaderRow {
  name: string;
  decoded: string;
  raw: string;
}

/** One Received header. `delay` is in milliseconds since the last known time, and negative if clocks disagree. */
export interface Hop {
  from: string | null;
  address: string | null;
  by: string | null;
  protocol: string | null;
  date: Date | null;
  delay: number | null;
}

/** One part of the tree. `start` counts from the start of the message, and `size` includes headers and children. */
export interface PartRow {
  depth: number;
  type: string;
  name: string | null;
  encoding: string;
  isLeaf: boolean;
  start: number;
  size: number;
}

/** Something wrong with the message. */
export interface Problem {
  level: ErrorLevel;
  code: string;
  message: string;
  place: string;
  offset: number | null;
}

/** All that the page shows of a message at once. */
export interface Details {
  /** The subjects of the messages that hold this one, outermost first. */
  parents: (string | null)[];
  subject: string | null;
  people: { role: string; mailboxes: MailboxObject[]; count: number }[];
  date: Date | null;
  size: number;
  parseTime: number;
  isEdited: boolean;
  forms: BodyForm[];
  attachments: Attachment[];
  headers: HeaderRow[];
  hops: Hop[];
  parts: PartRow[];
}

/** A way to show the body. */
export type BodyForm = 'html' | 'text';

/** A small message that holds only what is shown. */
export interface Excerpt {
  bytes: Uint8Array;
  isPartial: boolean;
}

/** One page of the source. */
export interface SourcePage {
  text: string;
  pageCount: number;
}

/** Something to save. */
export interface Download {
  name: string;
  blob: Blob;
}

/** What the Worker can be asked. */
export interface Api {
  add(input: File | string): Promise<Imported>;
  describe(address: Address): Promise<Details>;
  excerpt(address: Address, form: BodyForm): Promise<Excerpt>;
  problems(address: Address): Promise<Problem[]>;
  source(address: Address, page: number): Promise<SourcePage>;
  attachment(address: Address, part: number): Promise<Download>;
  message(address: Address): Promise<Download>;
  remove(address: Address, part: number): Promise<void>;
  restore(id: number): Promise<void>;
}

/** A call to the Worker. Calls are answered in order. */
export interface Call {
  method: keyof Api;
  parameters: unknown[];
}

/** How far the Worker is with a call. */
export interface Progress {
  label: string;
  fraction: number;
}

/** What the Worker sends. */
export type Reply = { progress: Progress } | { result: unknown } | { failure: string };
