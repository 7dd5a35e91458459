// Outlook sends a body twice: as text for everyone, and inside the winmail.dat. But that may also be a forwarded file.
import { bodyOf, textOf } from '../../tree/content.js';
import { dispositionOf, isMultipart, typeOf } from '../../tree/facts.js';
import type { PartNode } from '../../tree/node.js';
import type { Bodies } from '../mime/bodies.js';

/** The body of the message around a winmail.dat. It has at least one of these. */
export interface OuterBody {
  readonly text: PartNode | null;
  readonly html: PartNode | null;
}

/** The copy may have other line breaks, links written out and a footer, so the two are compared by samples. */
const SAMPLE_LENGTH = 8;
const MOST_SAMPLES = 64;
const SHARE_IN_A_COPY = 0.7;
const MOST_GROWTH = 4;
const FOOTER_LENGTH = 200;
/** Each ends at the end of the text if nothing closes it, so none is searched for twice. */
const COMMENT = /<!--.*?(-->|$)/gs;
const HIDDEN_ELEMENT = /<(head|style)\b.*?(<\/\1|$)/gis;
const TAG_OR_REFERENCE = /<[^>]*>?|&#?\w+;/g;

/** A body is compared with the first winmail.dat beside it alone, so that many of those cost no more. */
const compared = /* @__PURE__ */ new WeakSet<PartNode>();

/** Gives the body before a winmail.dat if it says what the one inside does, and else `null`. */
export function outerCopyOf({ text, html }: Bodies, winmail: PartNode): OuterBody | null {
  const { parent } = winmail;
  if (!parent || compared.has(parent) || !(text || html)) return null;
  compared.add(parent);
  const outer = outerBodyIn(parent, winmail);
  const part = outer.text ?? outer.html;
  const body = part && bodyOf(part);
  if (!part || !body) return null;
  const outerText = outer.text ? textOf(part, body) : withoutMarkup(textOf(part, body));
  const innerText = text ? text.read() : withoutMarkup(html?.read() ?? '');
  const [inside, outside] = [lettersOf(innerText), lettersOf(outerText)];
  // Html is shown in the place of the text, so it must not hide text that says far more.
  const saysMore = html && outside.length > inside.length * MOST_GROWTH + FOOTER_LENGTH;
  // Text alone goes, so it must have nothing of its own: the copy may have `?` for what its charset lacks.
  const wouldLoseText = !html && !hasEveryLetter(outside, inside);
  return !saysMore && !wouldLoseText && isMostlyIn(inside, outside) ? outer : null;
}

/** The body is the first part, or the text around uuencoded files. All of it has been scanned by now. */
function outerBodyIn(parent: PartNode, winmail: PartNode): OuterBody {
  const first = isMultipart(parent) ? parent.children[0] : parent;
  const forms = typeOf(first) === 'multipart/alternative' ? first.children : [first];
  const leaves = forms.map((form) => (isMultipart(form) ? (form.children[0] ?? form) : form));
  // A winmail.dat may be labelled as text itself.
  const isOpened = (leaf: PartNode) => leaf === winmail || leaf.children[0]?.isFromPlugin;
  const shown = leaves.filter((leaf) => !isOpened(leaf) && dispositionOf(leaf) !== 'attachment');
  const withType = (type: string) => shown.find((leaf) => typeOf(leaf) === type) ?? null;
  return { text: withType('text/plain'), html: withType('text/html') };
}

function withoutMarkup(html: string): string {
  return html.replace(COMMENT, '').replace(HIDDEN_ELEMENT, '').replace(TAG_OR_REFERENCE, '');
}

function lettersOf(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, '');
}

function hasEveryLetter(outer: string, inner: string): boolean {
  return inner !== '' && new Set(outer + inner).size === new Set(outer).size;
}

function isMostlyIn(inner: string, outer: string): boolean {
  const step = Math.max(SAMPLE_LENGTH, Math.ceil(inner.length / MOST_SAMPLES));
  const samples: string[] = [];
  for (let at = 0; at < inner.length; at += step) samples.push(inner.slice(at, at + SAMPLE_LENGTH));
  return samples.filter((sample) => outer.includes(sample)).length >= samples.length * SHARE_IN_A_COPY;
}
