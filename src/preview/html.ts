// One html part: sanitised, with every URL in it replaced by what the preview allows.
import type { MessagePart } from '../message/parts.js';
import { type CssUrls, rewriteCss } from './css.js';
import { cssUrl } from './css-tokens.js';
import { BLANK_IMAGE, SHARED_BACKGROUND, SHARED_SOURCE } from './embedded-images.js';
import type { Resources } from './resources.js';
import type { Sanitize } from './sanitize.js';
import { escapeHtml } from './text.js';
import { baseOf, LINK_ATTRIBUTES, linkUrl, locationOf } from './urls.js';

/** The markup of an html part, in pieces for the one document. */
export interface HtmlBody {
  readonly rootAttributes: string;
  readonly head: string;
  readonly bodyAttributes: string;
  readonly content: string;
  /** The content in a block that stands in for the body, as a document has only one. */
  readonly section: string;
}

/** Where a part's URLs lead. */
interface Scope {
  readonly resources: Resources;
  base: string | undefined;
}

/** Renders an html part. Parts are parsed apart, so that an open tag in one cannot swallow the next. */
export function renderHtml(part: MessagePart, sanitize: Sanitize, resources: Resources): HtmlBody {
  const scope: Scope = { resources, base: baseOf(locationOf(part)) };
  const root = sanitize(part.getContent() ?? '', (element, tagName) => {
    if (tagName === 'base') scope.base = baseOf(element.getAttribute('href')) ?? scope.base;
    // DOMPurify drops a sheet that looks like markup, and many are wrapped in `<!-- -->`.
    if (tagName === 'style') element.textContent = rewriteCss(element.textContent ?? '', cssUrlsOf(scope));
  });
  for (const element of [root, ...root.querySelectorAll('[style],[href],[src],[srcset],[background],link')]) {
    if (element.localName === 'link') rewriteStyleLink(element, scope);
    else rewriteElement(element, scope);
  }

  const body = root.querySelector('body');
  const content = body?.innerHTML ?? '';
  return {
    rootAttributes: attributesOf(root),
    head: root.querySelector('head')?.innerHTML ?? '',
    bodyAttributes: attributesOf(body),
    content,
    section: body ? `<div${attributesOf(standInFor(body))}>${content}</div>` : '',
  };
}

function rewriteElement(element: Element, scope: Scope): void {
  const [href, src, srcset, background] = ['href', 'src', 'srcset', 'background'].map((name) => take(element, name));
  const style = element.getAttribute('style');
  if (style) element.setAttribute('style', rewriteCss(style, cssUrlsOf(scope, element)));

  const link = href && /^(a|area)$/.test(element.localName) ? linkUrl(href, scope.base) : null;
  if (link) setAll(element, { href: link, ...LINK_ATTRIBUTES });
  if (element.localName === 'img') rewriteImage(element, src, srcset, scope);

  const image = background ? scope.resources.image(background, scope.base) : null;
  if (typeof image === 'string') element.setAttribute('background', image);
  else if (image) element.setAttribute(SHARED_BACKGROUND, image.share('background'));
}

function rewriteImage(element: Element, src: string | null, srcset: string | null, { resources, base }: Scope): void {
  const candidates = readSrcset(srcset ?? '');
  const image = resources.image(src || (candidates[0]?.reference ?? ''), base);
  if (typeof image === 'string') element.setAttribute('src', image);
  else if (image) setAll(element, { src: BLANK_IMAGE, [SHARED_SOURCE]: image.share('source') });

  const remote = candidates.flatMap(({ reference, descriptor }) => {
    const url = resources.remote(reference, base);
    return url ? [`${url} ${descriptor}`] : [];
  });
  if (remote.length > 0) element.setAttribute('srcset', remote.join(', '));
}

/** A URL may hold commas, so white space is what ends it. */
function readSrcset(srcset: string): { reference: string; descriptor: string }[] {
  const candidates = [];
  const reference = /[^\s,]\S*/g;
  for (let match = reference.exec(srcset); match; match = reference.exec(srcset)) {
    const start = reference.lastIndex;
    const isBare = match[0].endsWith(',');
    const comma = isBare ? start : srcset.indexOf(',', start);
    reference.lastIndex = comma < 0 ? srcset.length : comma;
    const descriptor = srcset.slice(start, reference.lastIndex).trim();
    candidates.push({
      reference: isBare ? match[0].slice(0, -1) : match[0],
      descriptor: /^[\d.]+[wx]$/.test(descriptor) ? descriptor : '1x',
    });
  }
  return candidates;
}

/** No `link` is kept: some of its kinds, such as `preconnect`, are outside the reach of a CSP. */
function rewriteStyleLink(link: Element, { resources, base }: Scope): void {
  const isSheet = link.getAttribute('rel')?.toLowerCase() === 'stylesheet';
  const url = isSheet && resources.remote(link.getAttribute('href') ?? '', base);
  if (url) {
    const style = link.ownerDocument.createElement('style');
    style.textContent = `@import ${cssUrl(url)};`;
    style.media = link.getAttribute('media') ?? 'all';
    link.before(style);
  }
  link.remove();
}

/** `owner` is the element whose `style` attribute the CSS is. */
function cssUrlsOf({ resources, base }: Scope, owner?: Element): CssUrls {
  return {
    sheet: (reference) => resources.remote(reference, base),
    value(reference, property) {
      const image = resources.imageOrFont(reference, base);
      if (!image) return 'none';
      if (typeof image === 'string') return cssUrl(image);
      // A browser parses a variable anew for each element that uses it, and a rule only once.
      if (!owner || !/^background(-image)?$/.test(property)) return `var(--${image.share('variable')})`;
      owner.setAttribute(SHARED_BACKGROUND, image.share('background'));
      return 'none';
    },
  };
}

/** Gives a block the looks of a body. Only a body heeds `bgcolor` and `text`. */
function standInFor(body: Element): Element {
  const block = body.cloneNode() as Element;
  const colours = Object.entries({ bgcolor: 'background-color', text: 'color' }).map(([name, property]) => {
    const colour = take(block, name) ?? '';
    return /^#?\w+$/.test(colour) ? `${property}:${colour};` : '';
  });
  const image = take(block, 'background');
  const style = colours.join('') + (image ? `background-image:${cssUrl(image)};` : '');
  block.setAttribute('style', style + (block.getAttribute('style') ?? ''));
  return block;
}

function attributesOf(element: Element | null): string {
  return Array.from(element?.attributes ?? [], ({ name, value }) => ` ${name}="${escapeHtml(value)}"`).join('');
}

function take(element: Element, name: string): string | null {
  const value = element.getAttribute(name);
  element.removeAttribute(name);
  return value;
}

function setAll(element: Element, attributes: Record<string, string>): void {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
}
