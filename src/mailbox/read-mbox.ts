import { contextFor, type Message, type ReadOptions } from '../message/parts.js';
import { SlidingInput } from '../parse/sliding-input.js';
import type { AsyncInput } from '../source/async-input.js';
import { Copier } from './copier.js';
import { openEntry } from './open-entry.js';
import { Splitter } from './splitter.js';

/**
 * Reads a mailbox one message at a time, and undoes `>From ` quoting. Limits apply to each message.
 * Leaving the loop cancels the input.
 */
export async function* readMbox(input: AsyncInput, options: ReadOptions = {}): AsyncGenerator<Message, void> {
  const context = contextFor(options);
  const sliding = new SlidingInput(input, options);
  const { buffer } = sliding;
  try {
    while (buffer.size < 'From '.length && !sliding.isComplete) await sliding.fill(0);
    const splitter = new Splitter(buffer, context.limits.maxBufferedBytes);
    const isDecoded = typeof input === 'string' || sliding.wideCharset !== null;
    const opening = { options, isDecoded, copier: new Copier() };
    while (true) {
      splitter.isComplete = sliding.isComplete;
      for (let entry = splitter.next(); entry; entry = splitter.next()) {
        options.signal?.throwIfAborted();
        yield openEntry(buffer, entry, opening);
      }
      if (sliding.isComplete) return;
      context.enforce('maxBufferedBytes', splitter.pendingSize);
      await sliding.fill(splitter.keepFrom);
    }
  } finally {
    sliding.close();
  }
}
