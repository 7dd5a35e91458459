// Which messages must get no automatic reply, RFC 3834 §2.
import { AddressHeader } from '../header/headers.js';
import type { MessagePart } from '../message/parts.js';
import { cursorOver, expectMessage, keywordOf, valuesOf } from './header-values.js';
import { isFromList } from './list-info.js';
import { reportKindOf } from './report.js';

/** Headers that only programs write: vacation replies from before RFC 3834, Exim's bounces, and older lists. */
const ROBOT_HEADERS = ['X-Autoreply', 'X-Autorespond', 'X-Failed-Recipients', 'Mailing-List'];
const BULK_PRECEDENCE = /^(?:bulk|list|junk|auto[_-]reply)$/;
/** Exchange's way to ask for no replies. Its other values only turn off receipts. */
const SUPPRESSES_REPLIES = /\b(?:all|oof|autoreply)\b/i;
const ROBOT_MAILBOX = /^(?:mailer-daemon|no[_.-]?reply|do[_.-]?not[_.-]?reply)(?:[@+]|$)/i;
const LIST_MAILBOX = /^owner-|-request@/i;

/**
 * Whether a program sent this message, so that it must get no automatic reply: it says so (RFC 3834), is a report,
 * comes from a list, or has a null return path or a sender that takes no replies.
 */
export function isAutomatic(message: MessagePart): boolean {
  expectMessage(message);
  return saysItIsAutomatic(message) || isFromList(message) || hasRobotSender(message) || isReport(message);
}

function saysItIsAutomatic(message: MessagePart): boolean {
  const keywordsOf = (name: string) => valuesOf(message, name).flatMap((value) => keywordOf(value) ?? []);
  return (
    keywordsOf('Auto-Submitted').some((keyword) => keyword !== 'no') ||
    keywordsOf('Precedence').some((keyword) => BULK_PRECEDENCE.test(keyword)) ||
    valuesOf(message, 'X-Auto-Response-Suppress').some((value) => SUPPRESSES_REPLIES.test(value)) ||
    // iCloud's replies have no other sign.
    keywordsOf('X-Apple-Action').includes('vacation') ||
    ROBOT_HEADERS.some((name) => valuesOf(message, name).some((value) => keywordOf(value) !== 'no'))
  );
}

function hasRobotSender(message: MessagePart): boolean {
  // The top one is that of the last delivery.
  const [returnPath = ''] = valuesOf(message, 'Return-Path');
  const [from = ''] = valuesOf(message, 'From');
  if (isNullPath(returnPath)) return true;
  const sender = mailboxIn(returnPath);
  return LIST_MAILBOX.test(sender) || ROBOT_MAILBOX.test(sender) || ROBOT_MAILBOX.test(mailboxIn(from));
}

/** RFC 5322 §3.6.7: comments may stand around the brackets and between them. */
function isNullPath(value: string): boolean {
  const cursor = cursorOver(value);
  cursor.skipSpace();
  if (!cursor.accept('<')) return false;
  cursor.skipSpace();
  return cursor.accept('>');
}

/** A daemon often has a name and no address. */
function mailboxIn(value: string): string {
  const header = new AddressHeader('From', value);
  return header.getEmail() || header.getPersonName() || '';
}

function isReport(message: MessagePart): boolean {
  return message.getContentType() === 'multipart/report' || message.getAllParts().some(reportKindOf);
}
