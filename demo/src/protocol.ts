// What the page and the Worker say to each other. Mail stays in the Worker; the page gets bounded descriptions.
import type { AuthenticationResults, ErrorLevel, MailboxObject, Report } from 'wasmime';

/** A message, or one attached to it: each step of the path is an index into `getAllParts()`. */
export interface Address {
  id: number;
  path: number[];
}

/** Something to open: a file, pasted text, or the files of a folder, of which many may be no mail. */
export type MailInput = File | string | Folder;

/** A folder, with the files at every depth of it. */
export interface Folder {
  name: string;
  files: File[];
}

/** An order of the list. `file` is that of the files and of the messages in them, with the last opened first. */
export type Order = 'file' | 'newest' | 'oldest';

/** What the list holds. It names its messages only: the page asks for the summaries of those in view. */
export interface Listing {
  /** The messages that the search has found, or all of them, in order. */
  ids: Uint32Array;
  total: number;
  isReading: boolean;
  search: 'none' | 'running' | 'stopped' | 'done';
}

/** A row of the list. */
export interface Summary {
  id: number;
  subject: string | null;
  sender: string | null;
  date: Date | null;
  snippet: string;
  hasAttachments: boolean;
}

/** A file in a message. `part` is its index in `getAllParts()`. */
export interface Attachment {
  part: number;
  name: string;
  type: string;
  /** `null` if the message names the file but does not hold it. */
  size: number | null;
  isInline: boolean;
  isMessage: boolean;
  isRemovable: boolean;
}

/** A bounce, a read receipt or a complaint. `count` includes the recipients that are left out. */
export interface ReportDetails extends Pick<Report, 'kind' | 'recipients' | 'reporter' | 'feedbackType'> {
  count: number;
  originalSubject: string | null;
}

/** The events of a calendar part. `count` includes those that are left out. */
export interface Invitation {
  /** What the sender asks (RFC 5546 §1.4), such as `REQUEST` or `CANCEL`. */
  method: string | null;
  events: CalendarEvent[];
  count: number;
}

/** One event. */
export interface CalendarEvent {
  title: string | null;
  time: EventTime | null;
  place: string | null;
  organizer: string | null;
  isRecurring: boolean;
  isCancelled: boolean;
}

/** When an event is. `days` and `clock` are tied to no zone, so their dates are to be read as UTC. */
export interface EventTime {
  kind: 'moment' | 'days' | 'clock';
  start: Date;
  /** Of `days`, the last one. */
  end: Date;
  /** The zone that a `clock` time names but does not define. */
  zone: string | null;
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
  /** What the message's structure claims. No signature is checked, and nothing is decrypted. */
  protection: 'signed' | 'encrypted' | null;
  isDamaged: boolean;
  report: ReportDetails | null;
  invitation: Invitation | null;
  authentication: AuthenticationResults[];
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
  /** These three start work that goes on between calls, and is heard of through notices. */
  add(inputs: MailInput[]): Promise<void>;
  search(query: string): Promise<void>;
  exportList(): Promise<void>;
  /** Stops the work whose progress is on show. */
  stop(): Promise<void>;
  sort(order: Order): Promise<void>;
  summaries(ids: number[]): Promise<Summary[]>;
  describe(address: Address): Promise<Details>;
  excerpt(address: Address, form: BodyForm): Promise<Excerpt>;
  problems(address: Address): Promise<Problem[]>;
  source(address: Address, page: number): Promise<SourcePage>;
  attachment(address: Address, part: number): Promise<Download>;
  zip(address: Address): Promise<Download>;
  message(address: Address): Promise<Download>;
  remove(address: Address, part: number): Promise<void>;
  restore(id: number): Promise<void>;
}

/** A call to the Worker. Calls are answered in order. */
export interface Call {
  method: keyof Api;
  parameters: unknown[];
}

/** How far the Worker is with some work. */
export interface Progress {
  label: string;
  fraction: number;
  canStop: boolean;
}

/** What the Worker says unasked. */
export interface Notices {
  /** Of the call under way. */
  progress: Progress;
  /** Of the newest work that goes on between calls, or `null` once there is none. */
  activity: Progress | null;
  listing: Listing;
  /** The id of the first message of what was added. */
  first: number;
  /** How many messages were added, once all are read. */
  added: number;
  /** The id of a message whose summary is out of date. */
  edited: number;
  exported: Download;
  trouble: { what: string; why: string };
}

/** What the Worker sends. */
export type Reply = { notice: keyof Notices; value: unknown } | { result: unknown } | { failure: string };
