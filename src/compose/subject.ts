// The subjects of replies and forwards.
import type { Message } from '../index.js';

/** `Re:`, with a count as in `Re[2]:`, and as Outlook has it in German, the Nordic languages, Dutch and Chinese. */
const REPLY_PREFIX = /(re|aw|sv|antw|回复|回覆|答复)(\[\d{1,4}\])? ?[:：] */iy;
const FORWARD_PREFIX = /fwd? ?: */iy;

/** Gives the original's subject after one `Re:` (RFC 5322 §3.6.5). */
export function replySubjectOf(original: Message): string {
  return `Re: ${topicOf(original)}`.trimEnd();
}

/** Gives the original's subject after one `Fwd:`. */
export function forwardSubjectOf(original: Message): string {
  return `Fwd: ${withoutPrefixes(original.getSubject(), FORWARD_PREFIX)}`.trimEnd();
}

/** Gives the subject that a thread started with. */
export function topicOf(original: Message): string {
  return withoutPrefixes(original.getSubject(), REPLY_PREFIX);
}

/** Makes text from a header safe to show as one line. An encoded word can hide line breaks in it. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}

function withoutPrefixes(subject: string | null, prefix: RegExp): string {
  const text = oneLine(subject ?? '');
  let start = 0;
  prefix.lastIndex = 0;
  while (prefix.test(text)) start = prefix.lastIndex;
  return text.slice(start);
}
