import { getDisplayParts } from '../display/display-parts.js';
import { expectType } from '../errors/arguments.js';
import type { MessagePart } from '../message/parts.js';
import { EmbeddedImages } from './embedded-images.js';
import { type HtmlBody, renderHtml } from './html.js';
import { Resources } from './resources.js';
import { createSanitizer } from './sanitize.js';
import { escapeHtml, renderText } from './text.js';

/** Options for {@link renderPreview}. */
export interface PreviewOptions {
  /** Lets http(s) images, style sheets and fonts load, which tells the sender that the mail was read. Default `false`. */
  allowRemoteContent?: boolean;
}

/** A message, ready to show. */
export interface Preview {
  /** One sanitised document, for the `srcdoc` of a sandboxed iframe. */
  html: string;
  /** The distinct URLs that `allowRemoteContent` would let load. Empty when it is set. */
  blockedUrls: string[];
  /** The files to offer beside the document, in the message's order. What the document shows is left out. */
  attachments: MessagePart[];
}

// These come first and weigh little, so that the message's own styles win. A margin or a colour on the body
// would beat its `marginwidth` and `text` attributes.
const BASE_STYLE =
  'html{font-family:system-ui,sans-serif;overflow-wrap:break-word}' +
  '.wasmime-text{margin:0;padding:12px;font:15px/1.5 system-ui,sans-serif;white-space:pre-wrap;color:#111;background:#fff}' +
  '.wasmime-image{display:block;max-width:100%;margin:12px 0}';

/**
 * Renders all of a message's display parts as one document that runs nothing and, by default, requests nothing.
 * Throws a `TypeError` where there is no DOM.
 *
 * @example
 * frame.setAttribute('sandbox', 'allow-popups allow-popups-to-escape-sandbox');
 * frame.srcdoc = renderPreview(message).html;
 */
export function renderPreview(message: MessagePart, { allowRemoteContent = false }: PreviewOptions = {}): Preview {
  expectType(typeof allowRemoteContent === 'boolean', 'allowRemoteContent', 'a boolean');
  const display = getDisplayParts(message);
  const sanitize = createSanitizer();
  const parts = message.getAllParts();
  const images = new EmbeddedImages(parts);
  const resources = new Resources(images, allowRemoteContent);

  // The html goes first, so that an image that it shows is not shown again on its own.
  const bodies = new Map<MessagePart, HtmlBody>();
  for (const part of display.html) {
    if (part.getContentType() === 'text/html') bodies.set(part, renderHtml(part, sanitize, resources));
  }
  const [main] = bodies.values();

  const files = new Set(display.attachments);
  const sections = display.html.map((part) => {
    const body = bodies.get(part);
    if (body) return body === main ? body.content : body.section;
    if (part.isMultiPart() || part.getContentType() === 'text/plain') return renderText(part);
    files.add(part);
    return images.has(part) ? '' : renderImage(part, images);
  });

  const html =
    `<!doctype html><html${main?.rootAttributes ?? ''}><head><meta charset="utf-8">` +
    `<meta http-equiv="Content-Security-Policy" content="${policyOf(allowRemoteContent)}">` +
    '<meta name="referrer" content="no-referrer"><meta http-equiv="x-dns-prefetch-control" content="off">' +
    '<meta name="viewport" content="width=device-width">' +
    `<style>${BASE_STYLE}${images.sharedRules()}</style>${[...bodies.values()].map(({ head }) => head).join('')}` +
    `</head><body${main?.bodyAttributes ?? ''}>${sections.join('')}</body></html>`;
  return {
    html,
    blockedUrls: [...resources.blockedUrls],
    attachments: parts.filter((part) => files.has(part) && !images.has(part)),
  };
}

function renderImage(part: MessagePart, images: EmbeddedImages): string {
  const url = part.getContentType().startsWith('image/') ? images.embed(part) : null;
  if (typeof url !== 'string') return '';
  return `<img class="wasmime-image" src="${url}" alt="${escapeHtml(part.getFilename() ?? '')}">`;
}

function policyOf(allowRemoteContent: boolean): string {
  const remote = allowRemoteContent ? ' http: https:' : '';
  return (
    `default-src 'none'; script-src 'none'; style-src 'unsafe-inline'${remote}; img-src data:${remote}; ` +
    `font-src data:${remote}; base-uri 'none'; form-action 'none'`
  );
}
