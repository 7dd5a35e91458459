import { closeSync, fchmodSync, openSync, renameSync, rmSync, statSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expectType } from '../errors/arguments.js';
import { asBytes } from '../source/bytes.js';
import { pathOf } from './open-file.js';

/** Writes are synchronous, as a trip to the thread pool costs more than one. This often, other work gets a turn. */
const BYTES_PER_TURN = 0x100000;

/**
 * Makes a sink whose file appears whole or not at all. It writes beside the path and renames on closing, so a
 * file that is there stays until then, and may be the one being read. Its permissions carry over.
 */
export function fileSink(path: string | URL): WritableStream<Uint8Array> {
  const target = pathOf(path);
  const draft = join(dirname(target), `.wasmime-${crypto.randomUUID()}.part`);
  let descriptor: number | null = null;
  let sinceTurn = 0;

  function open(): number {
    if (descriptor === null) {
      const existing = statSync(target, { throwIfNoEntry: false });
      // Renaming would put a file in the place of a device or a pipe.
      expectType(!existing || existing.isFile(), target, 'a regular file, or a new one');
      descriptor = openSync(draft, 'wx', existing ? 0o600 : 0o666);
      if (existing) fchmodSync(descriptor, existing.mode & 0o777);
    }
    return descriptor;
  }

  function release(): void {
    const closing = descriptor;
    descriptor = null;
    if (closing !== null) closeSync(closing);
  }

  function discard(): void {
    release();
    rmSync(draft, { force: true });
  }

  function orDiscard(work: () => void): void {
    try {
      work();
    } catch (error) {
      discard();
      throw error;
    }
  }

  return new WritableStream({
    async write(chunk) {
      orDiscard(() => {
        const bytes = asBytes(chunk);
        expectType(bytes, 'each chunk', 'a Uint8Array');
        for (let done = 0; done < bytes.length; ) done += writeSync(open(), bytes, done);
        sinceTurn += bytes.length;
      });
      if (sinceTurn < BYTES_PER_TURN) return;
      sinceTurn = 0;
      await setImmediate();
    },
    close() {
      orDiscard(() => {
        open();
        release();
        renameSync(draft, target);
      });
    },
    abort: discard,
  });
}
