import { getDisplayParts, type Message, type MessagePart, safeFilename } from 'wasmime';
import type { Attachment } from '../protocol.js';
import { sizeOf } from './streams.js';

const MESSAGE_TYPE = /^message\/(rfc822|global)$/;

/** Lists every file that can be saved or removed, with those that are part of the body last. */
export async function attachmentsOf(message: Message): Promise<Attachment[]> {
  const files = new Set([...message.getAllAttachmentParts(), ...getDisplayParts(message).attachments]);
  const attachments: Attachment[] = [];
  for (const [index, part] of message.getAllParts().entries()) {
    if (!files.has(part)) continue;
    const type = part.getContentType();
    attachments.push({
      part: index,
      name: nameOf(part),
      type,
      size: await sizeOf(part.getBinaryContentStream()),
      isInline: type.startsWith('image/') && part.getContentDisposition() === 'inline',
      isMessage: MESSAGE_TYPE.test(type),
    });
  }
  return attachments.sort((a, b) => Number(a.isInline) - Number(b.isInline));
}

/** The name to show a file under, and to save it under. */
export function nameOf(part: MessagePart): string {
  const type = part.getContentType();
  const extension = MESSAGE_TYPE.test(type) ? 'eml' : /^(?:image|audio|video)\/(\w+)$/.exec(type)?.[1];
  return safeFilename(part.getFilename() || (extension && `attachment.${extension}`));
}

/** Removes a listed file. Named text that is not marked as an attachment is listed too. */
export function removeFile(message: Message, part: MessagePart): void {
  const index = message.getAllAttachmentParts().indexOf(part);
  if (index >= 0) message.removeAttachmentPart(index);
  else message.removePart(part);
}
