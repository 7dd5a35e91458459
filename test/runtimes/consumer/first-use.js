// Its imports are named, so a bundler drops the rest of the library.
import { Message, MimeError } from 'wasmime';

/** Parses a message, and gives its text or the error as JSON. */
export function report() {
  try {
    return JSON.stringify({
      text: Message.from('Content-Transfer-Encoding: base64\r\nMIME-Version: 1.0\r\n\r\nSGk=').getTextContent(),
    });
  } catch (error) {
    const { code, message, cause } = error;
    return JSON.stringify({ isMimeError: error instanceof MimeError, code, message, cause: cause?.name });
  }
}
