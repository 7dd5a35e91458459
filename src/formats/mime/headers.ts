// The headers of a converted message: those it travelled with, and the item's properties for what they lack.
import type { Item, Properties } from '../mapi/properties.js';
import * as Tag from '../mapi/tags.js';
import { lineOrNone } from './entity.js';
import { People } from './people.js';
import { messageIdLineOf, transportHeadersOf } from './transport-headers.js';

/** The header's word for each value of the property. Normal importance needs no header. */
const IMPORTANCES = ['low', null, 'high'];
/** The classes of receipts and non-delivery reports, and their names from before MAPI (MS-OXTNEF §2.1.3.3.4). */
const REPORT_CLASS = /^report\.|^ipm\.microsoft mail\.(read receipt|non-delivery)/i;

/** Gives the header lines of an item, less those of MIME. An empty line stands for none. */
export function headerLinesOf(item: Item): string[] {
  const headers = transportHeadersOf(item.properties);
  const names = headers.map(({ name }) => name);
  const lines = headers.map(({ line }) => line);
  for (const [name, lineOf] of Object.entries(lineMakersOf(item))) {
    const at = names.indexOf(name);
    if (at < 0) lines.push(lineOf());
    // A subject can be edited after its message has arrived.
    else if (!headers[at].isSound || name === 'subject') lines[at] = lineOf() || lines[at];
  }
  return lines;
}

/** How to make each header from properties. Most are never needed where there are transport headers. */
function lineMakersOf(item: Item): Record<string, () => string> {
  const { properties } = item;
  const people = new People(item);
  const isReport = REPORT_CLASS.test(properties.line(Tag.messageClass) ?? '');
  return {
    from: () => lineOrNone('From', people.from()),
    sender: () => lineOrNone('Sender', people.onBehalf()),
    'reply-to': () => lineOrNone('Reply-To', people.replyTo()),
    to: () => lineOrNone('To', people.listedIn('To')),
    cc: () => lineOrNone('Cc', people.listedIn('Cc')),
    bcc: () => lineOrNone('Bcc', people.listedIn('Bcc')),
    subject: () => lineOrNone('Subject', subjectOf(properties)),
    date: () => dateLineOf(properties),
    'message-id': () => messageIdLineOf(properties.line(Tag.messageId) ?? ''),
    'in-reply-to': () => lineOrNone('In-Reply-To', properties.line(Tag.inReplyTo)),
    references: () => lineOrNone('References', properties.line(Tag.references)),
    importance: () => lineOrNone('Importance', IMPORTANCES[properties.number(Tag.importance) ?? -1] ?? null),
    'auto-submitted': () => lineOrNone('Auto-Submitted', isReport ? 'auto-generated' : null),
  };
}

/** TNEF often has only the topic, which is the subject without its `RE:`. */
function subjectOf(properties: Properties): string | null {
  const subject = properties.line(Tag.subject);
  if (subject) return subject;
  const topic = properties.line(Tag.topic);
  return topic && `${properties.line(Tag.subjectPrefix) ?? ''} ${topic}`;
}

function dateLineOf(properties: Properties): string {
  const sent = properties.date(Tag.submitTime);
  const local = sent ? null : properties.date(Tag.localSubmitTime);
  // This zone says that the true one is not known (RFC 5322 §3.3).
  if (local) return `Date: ${local.toUTCString().replace('GMT', '-0000')}\r\n`;
  return lineOrNone('Date', sent ?? properties.date(Tag.deliveryTime) ?? properties.date(Tag.creationTime));
}
