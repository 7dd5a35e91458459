// Splitting a mailbox (RFC 4155), in its mboxo and mboxrd dialects.
import { toByteString } from '../codec/byte-string.js';
import { ByteBuilder, CR, LF } from '../source/bytes.js';
import type { Context } from '../tree/context.js';
import type { SlidingInput } from './sliding-input.js';

const FROM = 'From ';
const QUOTE = 0x3e;
/** A separator and the start of the next line fit in this many bytes. */
const LOOKAHEAD = 1024;
/** `From sender Tue Mar  5 10:20`. Unquoted text that starts with `From ` does not look like this. */
const DATED = /^From ("[^"\r\n]*"|\S*)( at \S+)? +[A-Z][a-z]{2},? +(\d\d? \w{3} \d{4}|\w{3} +\d\d?) \d\d?:\d\d/;
/** With a date of another form, or none, it takes a sender and then a header. */
const BEFORE_HEADER = /^From (-|[^\s@]*@\S*|MAILER-DAEMON)( [^\r\n]*)?(\r\n|\n|\r)[\w-]+:(?!\/\/)/;
/** Any word will do for the sender, unless the mailbox has dates: then it is text, as in `From Paris`, `PS:`. */
const WORD_BEFORE_HEADER = /^From \S*(\r\n|\n|\r)[\w-]+:(?!\/\/)/;

/** Gives each message's bytes, without its separator and the blank line after it, and with quoting undone. */
export async function* splitMbox(feed: SlidingInput, context: Context): AsyncGenerator<Uint8Array, void> {
  const { buffer } = feed;
  const message = new ByteBuilder();
  /** Everything before `copied` is in `message` or dropped, and everything before `searched` has been searched. */
  let copied = 0;
  let searched = 0;
  let isFirst = true;
  let hasDates = false;
  const copyTo = (end: number) => {
    if (end > copied) message.append(buffer.read(copied, end));
    copied = Math.max(copied, end);
  };
  const take = () => {
    message.length -= blankLineAtEnd(message.view());
    context.enforce('maxBufferedBytes', message.length);
    return message.take();
  };

  while (!feed.isComplete) {
    await feed.fill(Math.min(copied, searched));
    const base = searched;
    const text = toByteString(buffer.read(base, buffer.size));
    let stop = feed.isComplete ? text.length : Math.max(0, text.length - FROM.length + 1);
    for (let at = text.indexOf(FROM); at >= 0; at = text.indexOf(FROM, at + 1)) {
      if (base + at < copied) continue;
      copyTo(base + at);
      const before = message.view();
      const lineStart = before.findLastIndex((byte) => byte !== QUOTE) + 1;
      const isAtStart = isFirst && before.length <= 3 && /^(\xef\xbb\xbf)?$/.test(toByteString(before));
      if (!isAtStart && lineStart > 0 && before[lineStart - 1] !== LF && before[lineStart - 1] !== CR) continue;
      if (lineStart < before.length) {
        message.length--;
        continue;
      }

      const ahead = text.slice(at, at + LOOKAHEAD);
      if (!feed.isComplete && ahead.length < LOOKAHEAD && !/[\r\n][^\r\n]+[\r\n]/.test(ahead)) {
        stop = at;
        break;
      }
      const lineEnd = /\r\n|\n|\r/.exec(ahead);
      const isDated = DATED.test(ahead);
      const hasSender = BEFORE_HEADER.test(ahead) || (!hasDates && WORD_BEFORE_HEADER.test(ahead));
      if (!lineEnd || !(isDated || (hasSender && (isAtStart || blankLineAtEnd(before) > 0)))) continue;
      hasDates ||= isDated;
      copied = base + at + lineEnd.index + lineEnd[0].length;
      const bytes = take();
      if (!isFirst || (!isAtStart && hasText(bytes))) yield bytes;
      isFirst = false;
    }
    searched = base + stop;
    copyTo(searched);
    context.enforce('maxBufferedBytes', message.length - 2);
  }
  if (!isFirst || hasText(message.view())) yield take();
}

function hasText(bytes: Uint8Array): boolean {
  return bytes.some((byte) => byte > 0x20);
}

/** The length of the blank line that some bytes end with, or 0. */
function blankLineAtEnd(bytes: Uint8Array): number {
  const end = toByteString(bytes.subarray(-3));
  return end === '\n\r\n' ? 2 : /\n\n$|\r\r$/.test(end) ? 1 : 0;
}
