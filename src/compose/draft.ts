// What every new message starts with.
import { expectType } from '../errors/arguments.js';
import { encodedLine } from '../header/encode.js';
import { wireAddress } from '../header/writing/addresses.js';
import { type HeaderParameters, type HeaderValue, Message } from '../index.js';

/** Checks the two arguments of `createReply` and `createForward`. */
export function expectArguments(original: unknown, options: unknown): void {
  expectType(original instanceof Message, 'the original', 'a Message');
  expectType(typeof options === 'object' && options, 'the options', 'an object');
}

/** Makes a message with a sender, a Date and a Message-ID. */
export function createDraft(from: HeaderValue): Message {
  expectType(from, 'from', 'an e-mail address');
  const draft = new Message().setHeader('From', from);
  const email = draft.getHeader('From')?.getEmail();
  expectType(email, 'from', 'an e-mail address');
  return draft.setHeader('Date', new Date()).setHeader('Message-ID', newMessageId(email));
}

/** Makes an identifier from 128 random bits and the sender's domain (RFC 5322 §3.6.4). */
export function newMessageId(sender: string): string {
  const address = wireAddress(sender) ?? sender;
  const words = Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(16).padStart(8, '0'));
  return words.join('') + address.slice(address.lastIndexOf('@'));
}

/** Whether `setHeader` takes a value. One from the original that it would refuse is left out, and stops nothing. */
export function canWrite(name: string, value: HeaderValue, parameters?: HeaderParameters): boolean {
  try {
    encodedLine(name, value, parameters);
    return true;
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) return false;
    throw error;
  }
}
