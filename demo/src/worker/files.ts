// Which parts of a message are files, and what they are called.
import { getDisplayParts, type Message, type MessagePart, safeFilename } from 'wasmime';
import { fromMsg } from 'wasmime/formats';
import { whyNotMail } from './mail-data.js';

const MESSAGE_TYPE = /^message\/(rfc822|global)$/;
const MEDIA_TYPE = /^(?:image|audio|video)\/(\w+)$/;
/** For files that have no name. */
const NAMES = new Map([
  ['message/rfc822', 'attachment.eml'],
  ['message/global', 'attachment.eml'],
  ['message/delivery-status', 'delivery-status.txt'],
  ['message/disposition-notification', 'receipt.txt'],
  ['message/feedback-report', 'complaint.txt'],
  ['text/rfc822-headers', 'headers.txt'],
  ['text/plain', 'attachment.txt'],
  ['text/html', 'attachment.html'],
  ['text/calendar', 'invitation.ics'],
  ['application/pdf', 'attachment.pdf'],
]);

/** Gives the parts that are files, in order. Named text is one even if it also shows in the body. */
export function filesOf(message: Message): MessagePart[] {
  const attached = new Set([...message.getAllAttachmentParts(), ...getDisplayParts(message).attachments]);
  return message.getAllParts((part) => attached.has(part) || isNamedText(part));
}

/** The name to show a file under, and to save it under. */
export function nameOf(part: MessagePart): string {
  const type = part.getContentType();
  const extension = MEDIA_TYPE.exec(type)?.[1];
  return safeFilename(part.getFilename() || NAMES.get(type) || (extension && `attachment.${extension}`));
}

/** How much of its file a part's content takes. One out of an Outlook file is stored as it is. */
export function storedSizeOf(part: MessagePart): number {
  const offsets = part.getOffsets();
  return offsets ? offsets.contentEnd - offsets.contentStart : (part.getSize() ?? 0);
}

/** Whether a file is a picture that belongs to the body. */
export function isInlineImage(part: MessagePart): boolean {
  return part.getContentType().startsWith('image/') && part.getContentDisposition() === 'inline';
}

/** Whether a part only stands for a file that is kept elsewhere, as in Apple's .partial.emlx. */
export function isStub(part: MessagePart): boolean {
  return part.getErrors().some(({ code }) => code === 'missing-content');
}

/** Whether a file is a message, as MIME or as an Outlook .msg. */
export function isMessage(part: MessagePart): boolean {
  return MESSAGE_TYPE.test(part.getContentType()) || attachedMessageOf(part) !== null;
}

/** Gives the message in a file, or `null` if there is none that can be read. */
export function attachedMessageOf(part: MessagePart): Message | null {
  try {
    return part.getMessage() ?? outlookMessageOf(part);
  } catch {
    // One that is past a limit is still a file to save.
    return null;
  }
}

/** `getMessage` opens a .msg only in mail from `openMail`, which a message straight out of a mailbox is not. */
function outlookMessageOf(part: MessagePart): Message | null {
  if (!/\.msg$/i.test(part.getFilename() ?? '')) return null;
  const message = fromMsg(part.getBinaryContent() ?? '');
  return whyNotMail(message) ? null : message;
}

function isNamedText(part: MessagePart): boolean {
  return part.getContentType().startsWith('text/') && part.getFilename() !== null;
}
