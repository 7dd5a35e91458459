import type { AsyncInput, TransferOptions } from '../source/async-input.js';
import type { Input } from '../source/byte-source.js';
import { Context } from '../tree/context.js';
import { Message, type ParseOptions } from './parts.js';

/** `Message.from` and `Message.read` with their options bound. */
export class MailMimeParser {
  readonly #options: ParseOptions;

  constructor(options: ParseOptions = {}) {
    // Wrong options are refused here, not at the first message.
    new Context(options);
    this.#options = { ...options };
  }

  /** The same as `Message.from`. */
  parse(input: Input): Message {
    return Message.from(input, this.#options);
  }

  /** The same as `Message.read`. */
  read(input: AsyncInput, options?: TransferOptions): Promise<Message> {
    return Message.read(input, { ...this.#options, ...options });
  }
}
