// A message's display parts as one text.
import { getDisplayParts } from '../display/display-parts.js';
import { unflow } from '../display/unflow.js';
import type { MessagePart } from '../message/parts.js';
import { htmlToText } from './html-to-text.js';
import { isBlank } from './spacing.js';

/**
 * Gives all that a reader of a message would see, in order, with LF line ends: its text parts, unflowed, and its html
 * converted where there is no text or that is blank. Gives `''` if there is nothing.
 */
export function getPlainText(message: MessagePart): string {
  return readText(message, { links: true });
}

/** Does what {@link getPlainText} does, with a choice about the links of html. */
export function readText(message: MessagePart, options: { links: boolean }): string {
  const { text, html } = getDisplayParts(message);
  const texts = new Map(text.map((part) => [part, textOf(part, options)]));
  // A list's footer is in both forms, and must not pass for the text of a message whose own is blank.
  const shared = new Set(html);
  const hasOwnText = text.some((part) => !shared.has(part) && texts.get(part));
  return (hasOwnText ? text : html)
    .map((part) => texts.get(part) ?? textOf(part, options))
    .filter(Boolean)
    .join('\n\n');
}

function textOf(part: MessagePart, options: { links: boolean }): string {
  const type = part.getContentType();
  if (type === 'text/html') return htmlToText(part.getContent() ?? '', options);
  if (type !== 'text/plain' && !part.isMultiPart()) return '';
  const text = unflowed(part).replace(/\r\n?/g, '\n');
  return isBlank(text) ? '' : withoutBlankEdges(text);
}

function unflowed(part: MessagePart): string {
  const parameter = (name: string) => part.getHeaderParameter('Content-Type', name)?.toLowerCase();
  const content = part.getContent() ?? '';
  return parameter('format') === 'flowed' ? unflow(content, { delSp: parameter('delsp') === 'yes' }) : content;
}

/** The first line keeps its indentation. */
function withoutBlankEdges(text: string): string {
  const firstLine = text.lastIndexOf('\n', text.search(/\S/)) + 1;
  return text.slice(firstLine).trimEnd();
}
