import { splitMbox } from '../parse/mbox.js';
import { SlidingInput } from '../parse/sliding-input.js';
import type { AsyncInput } from '../source/async-input.js';
import { Context } from '../tree/context.js';
import { Message, type ReadOptions } from './parts.js';

/**
 * Reads a mailbox one message at a time, and undoes `>From ` quoting. Limits apply to each message.
 * Leaving the loop cancels the input.
 */
export async function* readMbox(input: AsyncInput, options: ReadOptions = {}): AsyncGenerator<Message, void> {
  const context = new Context(options);
  const feed = new SlidingInput(input, options);
  try {
    for await (const bytes of splitMbox(feed, context)) {
      options.signal?.throwIfAborted();
      const isDecoded = typeof input === 'string' || feed.wideCharset !== null;
      yield Message.from(isDecoded ? new TextDecoder().decode(bytes) : bytes, options);
    }
  } finally {
    feed.close();
  }
}
