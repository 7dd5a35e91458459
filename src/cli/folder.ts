// Which files of a folder hold mail.
import { type Dirent, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Mbox } from '../index.js';
import { openFile } from '../node/index.js';

/** Something found in a folder. A Maildir's `message` is never a mailbox, whatever lines it has. */
export type Finding = { path: string; kind: 'message' | 'file' } | { path: string; kind: 'failure'; error: unknown };

const MESSAGE_NAME = /\.(?:eml|emlx|msg|tnef)$|^winmail\.dat$/i;
/** Apple Mail exports `Inbox.mbox/mbox`. */
const MAILBOX_NAME = /(?:^|[./\\])mbox[/\\]?$/i;
/** A Maildir's `tmp` holds what is still being delivered. */
const MAILDIR_FOLDERS = ['cur', 'new'];
const byName = new Intl.Collator('en', { numeric: true }).compare;

/** Whether a path is named as a mailbox is. */
export function hasMailboxName(path: string): boolean {
  return MAILBOX_NAME.test(path);
}

/** Whether a folder is a Maildir. One of a user's own may be called `new` too, and hold folders, as no Maildir's does. */
export function isMaildir(folder: string): boolean {
  const boxes = boxesOf(folder);
  return boxes.length === MAILDIR_FOLDERS.length || boxes.some((box) => !holdsFolders(box));
}

function boxesOf(maildir: string): string[] {
  const paths = MAILDIR_FOLDERS.map((name) => join(maildir, name));
  return paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
}

function holdsFolders(folder: string): boolean {
  return readdirSync(folder, { withFileTypes: true }).some((entry) => entry.isDirectory());
}

/** Finds the mail in a folder and all beneath it, in order of name. Links to folders are not followed. */
export function* findMail(top: string): Generator<Finding, void> {
  const pending = [top];
  for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
    try {
      const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => byName(a.name, b.name));
      const inMaildir = isMaildir(folder);
      const subfolders = subfoldersOf(entries, inMaildir).map((name) => join(folder, name));
      // Folders of a user's own may be called `cur` and `new`.
      const nested = inMaildir ? boxesOf(folder).flatMap(visibleFoldersIn) : [];
      for (const path of subfolders.concat(nested).reverse()) pending.push(path);
      if (inMaildir) yield* maildirMessages(folder);
      yield* mailFiles(folder, entries);
    } catch (error) {
      yield { path: folder, kind: 'failure', error };
    }
  }
}

function visibleFoldersIn(folder: string): string[] {
  const names = subfoldersOf(readdirSync(folder, { withFileTypes: true }), false);
  return names.sort(byName).map((name) => join(folder, name));
}

/** Maildir++ keeps its subfolders, such as `.Sent`, under names that are otherwise hidden. */
function subfoldersOf(entries: Dirent[], inMaildir: boolean): string[] {
  const names = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  return names.filter((name) => (inMaildir ? ![...MAILDIR_FOLDERS, 'tmp'].includes(name) : !name.startsWith('.')));
}

/** A name starts with the time of delivery, so read and unread mail are sorted together. */
function maildirMessages(maildir: string): Finding[] {
  return boxesOf(maildir)
    .flatMap((folder) =>
      readdirSync(folder, { withFileTypes: true })
        .filter(mayBeFile)
        .map(({ name }) => ({ folder, name })),
    )
    .sort((a, b) => byName(a.name, b.name))
    .map(({ folder, name }) => ({ path: join(folder, name), kind: 'message' }));
}

function* mailFiles(folder: string, entries: Dirent[]): Generator<Finding, void> {
  for (const { name } of entries.filter(mayBeFile)) {
    const path = join(folder, name);
    try {
      if (MESSAGE_NAME.test(name) || holdsMailbox(path)) yield { path, kind: 'file' };
    } catch (error) {
      yield { path, kind: 'failure', error };
    }
  }
}

function mayBeFile(entry: Dirent): boolean {
  return !entry.name.startsWith('.') && (entry.isFile() || entry.isSymbolicLink());
}

/** Thunderbird's and mutt's mailboxes have any name. */
function holdsMailbox(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size === 0) return false;
  if (hasMailboxName(path)) return true;
  const file = openFile(path);
  try {
    return Mbox.isMbox(file);
  } finally {
    file.close();
  }
}
