import type { CharsetPolicy } from '../codec/charset/text.js';
import type { ParseError } from '../errors/error-log.js';

/** What a header needs from the message that it is in. */
export interface HeaderContext {
  readonly charsets: CharsetPolicy;
  /** Tells `onError`. */
  announce(error: ParseError): void;
}
