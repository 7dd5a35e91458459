// Which parts a mail client shows: RFC 8621 §4.1.4.
import { expectType } from '../errors/arguments.js';
import { MessagePart, UUEncodedPart } from '../message/parts.js';

/** The parts to show, in order, for a reader who prefers text or html, and those to offer as files. */
export interface DisplayParts {
  text: MessagePart[];
  html: MessagePart[];
  attachments: MessagePart[];
}

/** Where shown parts go. Inside one alternative, the other kind's list is closed. */
interface Lists {
  text: MessagePart[] | null;
  html: MessagePart[] | null;
  readonly attachments: MessagePart[];
}

/** A multipart whose children are being sorted. */
interface Level extends Lists {
  readonly children: MessagePart[];
  readonly type: string;
  readonly inAlternative: boolean;
  readonly textBefore: number;
  readonly htmlBefore: number;
  next: number;
}

/**
 * Sorts a message's leaves for display. `text` and `html` are two ways to show the whole message, and either
 * may hold text, html and inline media. A multipart with no parts is listed as text, so that its content shows.
 */
export function getDisplayParts(message: MessagePart): DisplayParts {
  expectType(message instanceof MessagePart, 'the message', 'a Message');
  const result: DisplayParts = { text: [], html: [], attachments: [] };
  const levels = [levelOf([message], 'multipart/mixed', result, false)];
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const part = level.children[level.next++];
    if (!part) {
      if (level.type === 'multipart/alternative') fillMissingAlternative(level);
      levels.pop();
      continue;
    }
    const children = part.getChildParts();
    const hasOwnText = children[0] instanceof UUEncodedPart && !part.isMime();
    if (children.length === 0 || hasOwnText) place(part, level);
    if (children.length > 0) levels.push(levelOf(children, part.getContentType(), level, level.inAlternative));
  }
  return result;
}

function levelOf(children: MessagePart[], type: string, { text, html, attachments }: Lists, inside: boolean): Level {
  const inAlternative = inside || type === 'multipart/alternative';
  const [textBefore, htmlBefore] = [text?.length ?? 0, html?.length ?? 0];
  return { children, type, text, html, attachments, inAlternative, textBefore, htmlBefore, next: 0 };
}

function place(part: MessagePart, level: Level): void {
  if (part.isMultiPart() && !part.getContent()?.trim()) return;
  const type = part.isMultiPart() ? 'text/plain' : part.getContentType();
  const isMedia = /^(image|audio|video)\//.test(type);
  const kind = type === 'text/plain' ? 'text' : type === 'text/html' ? 'html' : null;
  // After the first part, those of a related multipart are its resources, and named text is a file.
  const standsAlone = level.next === 1 || (level.type !== 'multipart/related' && (isMedia || !part.getFilename()));

  if (!(kind || isMedia) || !standsAlone || part.getContentDisposition() === 'attachment') {
    level.attachments.push(part);
  } else if (level.type === 'multipart/alternative') {
    ((kind && level[kind]) ?? level.attachments).push(part);
  } else {
    if (level.inAlternative && kind) level[kind === 'text' ? 'html' : 'text'] = null;
    level.text?.push(part);
    level.html?.push(part);
    if (isMedia ? !level.text || !level.html : !level.text && !level.html) level.attachments.push(part);
  }
}

/** An alternative with one kind of body shows that to everyone. */
function fillMissingAlternative({ text, html, textBefore, htmlBefore }: Level): void {
  if (!text || !html) return;
  const [found, missing] = text.length === textBefore ? [html.slice(htmlBefore), text] : [text.slice(textBefore), html];
  if (missing === text || html.length === htmlBefore) for (const part of found) missing.push(part);
}
