// Which parts a mail client shows: RFC 8621 §4.1.4.
import { expectType } from '../errors/arguments.js';
import { NODE } from '../message/part-head.js';
import { MessagePart, UUEncodedPart } from '../message/parts.js';
import { isBlankPart } from './blank.js';

/** The parts to show, in order, for a reader who prefers text or html, and those to offer as files. */
export interface DisplayParts {
  text: MessagePart[];
  html: MessagePart[];
  attachments: MessagePart[];
}

/** The two ways to show a message. */
type Form = 'text' | 'html';

/** A multipart whose children are being sorted. */
interface Level {
  readonly type: string;
  readonly children: Iterator<MessagePart, undefined>;
  /** The child that is shown even if it has a file name. */
  readonly mainChild: MessagePart;
  readonly isInAlternative: boolean;
  /** The forms that its children go into. Inside an alternative, a body of one form closes the other. */
  readonly isOpen: Record<Form, boolean>;
  /** How many parts each form had before it. */
  readonly start: Record<Form, number>;
}

const ALTERNATIVE = 'multipart/alternative';
const RELATED = 'multipart/related';
const MEDIA_TYPE = /^(?:image|audio|video)\//;

/**
 * Sorts a message's leaves for display. `text` and `html` are two ways to show the whole message, and either
 * may hold text, html and inline media. A multipart with no parts is listed as text, so that its content shows.
 * A blank alternative gives way to the other.
 */
export function getDisplayParts(message: MessagePart): DisplayParts {
  expectType(message instanceof MessagePart, 'the message', 'a Message');
  return new Sorter().sort(message);
}

class Sorter {
  readonly #lists: DisplayParts = { text: [], html: [], attachments: [] };
  /** A stack, as mail may nest deeper than calls can. */
  readonly #levels: Level[] = [];
  /** Nested alternatives ask about the same parts. */
  readonly #blankness = new Map<MessagePart, boolean>();

  sort(message: MessagePart): DisplayParts {
    this.#enter('multipart/mixed', [message], message);
    for (let level = this.#levels.at(-1); level; level = this.#levels.at(-1)) {
      const part = level.children.next().value;
      if (part) this.#visit(part, level);
      else this.#leave(level);
    }
    return this.#lists;
  }

  #enter(type: string, children: MessagePart[], mainChild: MessagePart): void {
    const outer = this.#levels.at(-1);
    this.#levels.push({
      type,
      children: children.values(),
      mainChild,
      isInAlternative: type === ALTERNATIVE || outer?.isInAlternative === true,
      isOpen: { text: true, html: true, ...outer?.isOpen },
      start: { text: this.#lists.text.length, html: this.#lists.html.length },
    });
  }

  #visit(part: MessagePart, level: Level): void {
    const children = part.getChildParts();
    const hasOwnText = children[0] instanceof UUEncodedPart && !part.isMime();
    if (children.length === 0 || hasOwnText) this.#place(part, level);
    if (children.length === 0) return;
    const type = part.getContentType();
    this.#enter(type, children, type === RELATED ? rootOfRelated(part, children) : children[0]);
  }

  #leave(level: Level): void {
    this.#levels.pop();
    if (level.type !== ALTERNATIVE || !level.isOpen.text || !level.isOpen.html) return;
    this.#fillIfLacking('text', 'html', level);
    this.#fillIfLacking('html', 'text', level);
  }

  #place(part: MessagePart, level: Level): void {
    if (part.isMultiPart() && !part.getContent()?.trim()) return;
    if (this.#replacesItsText(part)) return;
    if (!isShown(part, level)) this.#lists.attachments.push(part);
    else if (level.type === ALTERNATIVE) this.#placeAlternative(part, level);
    else this.#placeInSequence(part, level);
  }

  /** The html inside a winmail.dat is an alternative to the text before that, though no multipart says so. */
  #replacesItsText(part: MessagePart): boolean {
    const text = part[NODE].richerFormOf;
    const place = text ? this.#lists.html.findLastIndex((shown) => shown[NODE] === text) : -1;
    if (place >= 0) this.#lists.html[place] = part;
    return place >= 0;
  }

  #placeAlternative(part: MessagePart, { isOpen }: Level): void {
    const form = formOf(part);
    this.#lists[form && isOpen[form] ? form : 'attachments'].push(part);
  }

  #placeInSequence(part: MessagePart, { isOpen, isInAlternative }: Level): void {
    const form = formOf(part);
    if (isInAlternative && form === 'text') isOpen.html = false;
    if (isInAlternative && form === 'html') isOpen.text = false;
    if (isOpen.text) this.#lists.text.push(part);
    if (isOpen.html) this.#lists.html.push(part);

    // A body has its counterpart in the other form. Media have none, so those who miss them get a file.
    const reachesEveryone = form ? isOpen.text || isOpen.html : isOpen.text && isOpen.html;
    if (!reachesEveryone) this.#lists.attachments.push(part);
  }

  /** An alternative that has nothing to show in one form shows the other to everyone. */
  #fillIfLacking(form: Form, other: Form, { start }: Level): void {
    const own = this.#lists[form].slice(start[form]);
    const others = this.#lists[other].slice(start[other]);
    const isLacking = own.length === 0 || (this.#areBlank(own) && !this.#areBlank(others));
    if (!isLacking) return;
    this.#lists[form].length = start[form];
    for (const part of others) this.#lists[form].push(part);
  }

  #areBlank(parts: MessagePart[]): boolean {
    return parts.every((part) => {
      if (!this.#blankness.has(part)) this.#blankness.set(part, isBlankPart(part));
      return this.#blankness.get(part);
    });
  }
}

/** The form that a leaf is a body of, or `null`. */
function formOf(part: MessagePart): Form | null {
  const type = part.getContentType();
  if (type === 'text/html') return 'html';
  return type === 'text/plain' || part.isMultiPart() ? 'text' : null;
}

/** Beside the main child, the parts of a related multipart are its resources, and named text is a file. */
function isShown(part: MessagePart, level: Level): boolean {
  const isMedia = MEDIA_TYPE.test(part.getContentType());
  if (!(isMedia || formOf(part)) || part.getContentDisposition() === 'attachment') return false;
  if (part === level.mainChild) return true;
  return level.type !== RELATED && (isMedia || !part.getFilename());
}

/** The part that `start` names, or else the first (RFC 2387 §3.2). Some mailers put the images first, and name none. */
function rootOfRelated(related: MessagePart, children: MessagePart[]): MessagePart {
  const start = related.getHeaderParameter('Content-Type', 'start')?.trim().replace(/^<|>$/g, '').toLowerCase();
  const bodies = children.filter((child) => formOf(child) && child.getContentDisposition() === 'inline');
  const named = start ? bodies.find((body) => body.getContentId()?.toLowerCase() === start) : undefined;
  return named ?? bodies[0] ?? children[0];
}
