// renderPreview needs a DOM, which a Worker lacks. So the page gets a small message with only what is shown,
// cut to a size that it can sanitise without freezing.
import { getDisplayParts, Message, type MessagePart, MimePart } from 'wasmime';
import type { BodyForm, Excerpt } from '../../protocol.js';
import { readText } from '../streams.js';

/** What an excerpt may hold: characters of text and of html, html tags, encoded bytes of images, and parts. */
const ALLOWANCE = { text: 300_000, html: 3_000_000, tags: 10_000, images: 16_000_000, parts: 200 };

/** Copies the parts that make up one form of the body, and the images that they may refer to. */
export async function excerptOf(message: Message, form: BodyForm): Promise<Excerpt> {
  const display = getDisplayParts(message);
  const shown = display[form].filter((part) => /^(text|image|multipart)\//.test(part.getContentType()));
  const excerpt = new Message().setHeader('Content-Type', 'multipart/mixed');
  const room = { ...ALLOWANCE };
  let isPartial = shown.length > room.parts;

  function addImage(part: MessagePart, disposition: string): void {
    const { contentStart = 0, contentEnd = 0 } = part.getOffsets() ?? {};
    const isImage = part.getContentType().startsWith('image/');
    if (contentEnd - contentStart > room.images) {
      isPartial ||= isImage && part.getContentDisposition() === 'inline';
      return;
    }
    room.images -= contentEnd - contentStart;
    const copy = copyOf(part).setHeader(
      'Content-Type',
      /^image\/\w+$/.exec(part.getContentType())?.[0] ?? 'image/unknown',
    );
    copy.setHeader('Content-Disposition', disposition, { filename: part.getFilename() });
    excerpt.addChild(copy.setContent(part.getBinaryContent() ?? ''));
  }

  async function addText(part: MessagePart): Promise<void> {
    const kind = part.getContentType() === 'text/html' ? 'html' : 'text';
    const whole = await readText(part.getContentStream(), room[kind]);
    let text = whole.slice(0, room[kind]);
    if (kind === 'html') {
      const pieces = text.split('<', room.tags + 1);
      room.tags -= pieces.length - 1;
      text = pieces.join('<');
    }
    room[kind] -= text.length;
    isPartial ||= text.length < whole.length;
    const copy = copyOf(part).setHeader('Content-Type', kind === 'html' ? 'text/html' : 'text/plain', {
      format: part.getHeaderParameter('Content-Type', 'format'),
      delsp: part.getHeaderParameter('Content-Type', 'delsp'),
    });
    excerpt.addChild(copy.setContent(text, 'utf-8'));
  }

  for (const part of shown.slice(0, room.parts)) {
    if (part.getContentType().startsWith('image/')) addImage(part, 'inline');
    else await addText(part);
  }
  if (form === 'html') {
    const isShown = new Set(shown);
    const named = display.attachments.filter((part) => part.getContentId() || part.getHeader('Content-Location'));
    for (const part of named) if (!isShown.has(part)) addImage(part, 'attachment');
  }
  return { bytes: excerpt.toBytes(), isPartial };
}

function copyOf(part: MessagePart): MessagePart {
  const copy = new MimePart().setHeader('Content-Transfer-Encoding', 'base64');
  for (const name of ['Content-ID', 'Content-Location']) {
    const value = part.getHeader(name)?.getRawValue();
    if (value) copy.setRawHeader(name, value.replace(/\p{Cc}/gu, ''));
  }
  return copy;
}
