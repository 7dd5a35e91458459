import { setImmediate } from 'node:timers/promises';
import { expectType } from '../errors/arguments.js';
import { asBytes } from '../source/bytes.js';
import { Draft } from './draft.js';
import { pathOf } from './open-file.js';

/** Writes are synchronous, as a trip to the thread pool costs more than one. This often, other work gets a turn. */
const BYTES_PER_TURN = 0x100000;

/**
 * Makes a sink whose file appears whole or not at all. It writes beside the file and renames on closing, so a
 * file that is there stays until then, and may be the one being read. Its permissions carry over, and so does its
 * owner if the process may give files away. A symbolic link is written through, and stays.
 */
export function fileSink(path: string | URL): WritableStream<Uint8Array> {
  const location = pathOf(path);
  let draft: Draft | null = null;
  let sinceTurn = 0;

  function withDraft(work: (draft: Draft) => void): void {
    try {
      draft ??= new Draft(location);
      work(draft);
    } catch (error) {
      draft?.discard();
      throw naming(location, error);
    }
  }

  return new WritableStream({
    async write(chunk) {
      withDraft((draft) => {
        const bytes = asBytes(chunk);
        expectType(bytes, 'each chunk', 'a Uint8Array');
        draft.write(bytes);
        sinceTurn += bytes.length;
      });
      if (sinceTurn < BYTES_PER_TURN) return;
      sinceTurn = 0;
      await setImmediate();
    },
    close: () => withDraft((draft) => draft.publish()),
    abort: () => draft?.discard(),
  });
}

/** Makes a system error name the caller's path, and not a draft that the caller has never heard of. */
function naming(path: string, error: unknown): unknown {
  const { code, errno, syscall, message } = error as NodeJS.ErrnoException;
  if (!syscall) return error;
  // The message goes `ENOENT: no such file or directory, open '…'`.
  const [reason] = message.split(`, ${syscall}`);
  return Object.assign(new Error(`${reason}, ${syscall} '${path}'`), { code, errno, syscall, path });
}
