// Plain text as html.
import { unflow } from '../display/unflow.js';
import type { MessagePart } from '../message/parts.js';
import { LINK_ATTRIBUTES, linkUrl } from './urls.js';

const LINK_START = /\b(https?:\/\/|mailto:|www\.)/i;
const ADDRESS = /^[\w.+'-]+@[a-z\d-]+\.[a-z\d.-]+$/i;
const MAX_ADDRESS_LENGTH = 254;
const OPENING = "([{'‘“«";
const PUNCTUATION = ".,;:!?*'’”»";
const OPENERS: Record<string, string | undefined> = { ')': '(', ']': '[', '}': '{' };
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Makes text fit for an element's content or a double-quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (char) => ENTITIES[char]);
}

/** Renders a text part: unflowed, escaped and linked. */
export function renderText(part: MessagePart): string {
  const parameter = (name: string) => part.getHeaderParameter('Content-Type', name)?.toLowerCase();
  const content = part.getContent() ?? '';
  const text = parameter('format') === 'flowed' ? unflow(content, { delSp: parameter('delsp') === 'yes' }) : content;
  // The parser drops a line break straight after `<pre>`, so it gets one to drop.
  return `<pre class="wasmime-text" dir="auto">\n${linkify(text)}</pre>`;
}

/** Looks at each word once. A word has at most one link. */
function linkify(text: string): string {
  let html = '';
  let written = 0;
  for (const { 0: word, index } of text.matchAll(/[^\s<>"、。，（）「」]+/g)) {
    const link = linkIn(word);
    if (!link) continue;
    const { target, rel } = LINK_ATTRIBUTES;
    html += escapeHtml(text.slice(written, index + link.start));
    html += `<a href="${escapeHtml(link.url)}" target="${target}" rel="${rel}">${escapeHtml(link.label)}</a>`;
    written = index + link.start + link.label.length;
  }
  return html + escapeHtml(text.slice(written));
}

function linkIn(word: string): { start: number; label: string; url: string } | null {
  const prefix = LINK_START.exec(word);
  if (prefix && word[prefix.index - 1] !== '@') {
    const label = trimEnd(word.slice(prefix.index));
    const url = label.length > prefix[0].length && linkUrl(prefix[0].endsWith('.') ? `https://${label}` : label);
    return url ? { start: prefix.index, label, url } : null;
  }
  if (word.length > MAX_ADDRESS_LENGTH || !word.includes('@')) return null;
  let start = 0;
  while (OPENING.includes(word[start])) start++;
  const label = trimEnd(word.slice(start));
  return ADDRESS.test(label) ? { start, label, url: `mailto:${label}` } : null;
}

/** Leaves out what belongs to the sentence: its punctuation, and brackets that the link did not open. */
function trimEnd(link: string): string {
  const unclosed: Record<string, number> = { '(': 0, '[': 0, '{': 0 };
  let end = 0;
  for (let at = 0; at < link.length; at++) {
    const char = link[at];
    const opener = OPENERS[char];
    if (opener && unclosed[opener]-- === 0) break;
    if (char in unclosed) unclosed[char]++;
    if (!PUNCTUATION.includes(char)) end = at + 1;
  }
  return link.slice(0, end);
}
