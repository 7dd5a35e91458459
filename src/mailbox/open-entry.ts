// From an entry of a mailbox to a message, which remembers the `From ` line that it came with.
import { toByteString } from '../codec/byte-string.js';
import { contextFor, type Message, type ParseOptions } from '../message/parts.js';
import { openMessage } from '../parse/open.js';
import { type ByteSource, MemorySource, slice } from '../source/byte-source.js';
import { viewOf } from '../tree/node.js';
import { unquote } from './quoting.js';
import type { Entry } from './splitter.js';

/** How the messages of one mailbox are opened. */
export interface Opening {
  readonly options: ParseOptions;
  /** Whether the source is the UTF-8 of characters that were already decoded. */
  readonly isDecoded: boolean;
  /** Whether the source drops its bytes as it goes on, so that each message needs a copy. */
  readonly isSliding: boolean;
}

/** With its line end, and one character to a byte. It is `''` for a message that came before any separator. */
const fromLines = /* @__PURE__ */ new WeakMap<Message, string>();

/** Makes the message of an entry. */
export function openEntry(source: ByteSource, entry: Entry, { options, isDecoded, isSliding }: Opening): Message {
  const { start, contentStart, contentEnd, isQuoted } = entry;
  const context = contextFor(options);
  if (isQuoted || isSliding) context.enforce('maxBufferedBytes', contentEnd - contentStart);
  const fromLine = toByteString(source.read(start, contentStart));

  let content = slice(source, contentStart, contentEnd);
  if (isQuoted) content = new MemorySource(unquote(content, !fromLine.endsWith('\n')));
  else if (isSliding) content = new MemorySource(content.read(0, content.size).slice());

  const message = viewOf(openMessage(content, context, { isDecoded, depth: 0 })) as Message;
  fromLines.set(message, fromLine);
  return message;
}

/** Gives the `From ` line that a message had in its mailbox, or `undefined` if it came from none. */
export function fromLineOf(message: Message): string | undefined {
  return fromLines.get(message);
}

/** Gives a line without its line end. */
export function withoutLineEnd(line: string): string {
  return line.replace(/[\r\n]+$/, '');
}
