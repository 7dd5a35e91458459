// The attachments that the page shows: attached messages, reports and invitations.
import { Message, type MessagePart } from '../message/parts.js';
import { getReport } from '../signals/index.js';
import { renderEvent } from './calendar.js';
import { renderHeaders, renderReport } from './cards.js';

const MESSAGE_TYPE = /^message\/(?:rfc822|global)$/;
const HEADERS_TYPE = /^(?:text|message)\/(?:rfc822|global)-headers$/;
const CALENDAR_TYPE = /^(?:text\/calendar|application\/ics)$/;

/** Whether a part holds a whole message. */
export function isAttachedMessage(part: MessagePart): boolean {
  return MESSAGE_TYPE.test(part.getContentType());
}

/** Whether an attachment belongs in the page: a report, the headers that it returns, or an inline message. */
export function isShownEnclosure(part: MessagePart): boolean {
  const type = part.getContentType();
  if (MESSAGE_TYPE.test(type) || HEADERS_TYPE.test(type)) return part.getContentDisposition() === 'inline';
  return getReport(part) !== null;
}

/** Whether an attachment can stand in for a missing body. */
export function isReadable(part: MessagePart): boolean {
  const type = part.getContentType();
  if (MESSAGE_TYPE.test(type) || CALENDAR_TYPE.test(type)) return true;
  return /^(?:text|message)\//.test(type) && part.getContentDisposition() === 'inline';
}

/** Renders a part that was written for programs. Gives `null` if it is none, or says nothing that we can read. */
export function renderStructured(part: MessagePart): string | null {
  const type = part.getContentType();
  if (HEADERS_TYPE.test(type)) return renderHeaders(Message.from(part.getBinaryContent() ?? ''));
  if (CALENDAR_TYPE.test(type)) return renderEvent(part.getContent() ?? '');
  const report = getReport(part);
  return report && (report.recipients.length > 0 || report.feedbackType) ? renderReport(report) : null;
}
