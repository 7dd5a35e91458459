// Copying the original's attachments and inline images.
import { getDisplayParts, type Message, type MessagePart } from '../index.js';
import { canWrite } from './draft.js';
import { isBody } from './quote.js';

/** Parameters of Content-Type that content cannot be read without. */
const NEEDED_PARAMETERS = ['charset', 'format', 'delsp', 'method', 'smime-type', 'id', 'number', 'total'];

/** Copies the images that quoted html shows. */
export function copyImages(draft: Message, original: Message, shownIds: ReadonlySet<string>): void {
  for (const id of shownIds) {
    const part = original.getPartByContentId(id);
    if (part?.getContentType().startsWith('image/')) copyPart(draft, part, 'inline');
  }
}

/** Copies every part but the bodies and signatures. `shownIds` are those that the draft's html shows, if it has any. */
export function copyFiles(draft: Message, original: Message, shownIds: ReadonlySet<string> | null): void {
  const { text, html, attachments } = getDisplayParts(original);
  const files = new Set([...attachments, ...[...text, ...html].filter((part) => !isBody(part))]);
  for (const part of original.getAllParts((candidate) => files.has(candidate) && !isSignature(candidate))) {
    // Beside html, clients hide an inline image that the html does not show.
    const isShown = shownIds
      ? shownIds.has(part.getContentId()?.toLowerCase() ?? '')
      : part.getContentDisposition() === 'inline';
    copyPart(draft, part, isShown && part.getContentType().startsWith('image/') ? 'inline' : 'attachment');
  }
}

/** A signature says nothing about a copy. */
function isSignature(part: MessagePart): boolean {
  const parent = part.getParent();
  return parent?.getContentType() === 'multipart/signed' && parent.getChild(1) === part;
}

function copyPart(draft: Message, part: MessagePart, disposition: 'inline' | 'attachment'): void {
  const id = `<${part.getContentId() ?? ''}>`;
  draft.addAttachmentPart(part.getBinaryContent() ?? new Uint8Array(), {
    type: typeToWrite(part),
    filename: part.getFilename(),
    disposition,
    contentId: part.getContentId() && canWrite('Content-ID', id) ? id : null,
  });
}

function typeToWrite(part: MessagePart): string {
  const parameters = NEEDED_PARAMETERS.flatMap((name) => {
    const value = part.getHeaderParameter('Content-Type', name);
    return value && /^[\w.@:+-]+$/.test(value) ? [`${name}="${value}"`] : [];
  });
  const type = [part.isMultiPart() ? 'text/plain' : part.getContentType(), ...parameters].join('; ');
  return canWrite('Content-Type', type) ? type : 'application/octet-stream';
}
