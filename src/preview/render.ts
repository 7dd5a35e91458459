import { expectType } from '../errors/arguments.js';
import { MessagePart } from '../message/parts.js';
import { BASE_STYLE } from './base-style.js';
import { EmbeddedImages } from './embedded-images.js';
import { provenPurifier } from './purifier.js';
import { Renderer } from './renderer.js';
import { Sanitizer } from './sanitize.js';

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
  /** The files to offer beside the document, in the message's order. The images that the document shows are left out. */
  attachments: MessagePart[];
}

/**
 * Renders all of a message's display parts as one document that runs nothing and, by default, requests nothing.
 * Throws a `TypeError` where there is no DOM, or one on which sanitising does not work.
 *
 * @example
 * frame.setAttribute('sandbox', 'allow-popups allow-popups-to-escape-sandbox');
 * frame.srcdoc = renderPreview(message).html;
 */
export function renderPreview(message: MessagePart, { allowRemoteContent = false }: PreviewOptions = {}): Preview {
  expectType(typeof allowRemoteContent === 'boolean', 'allowRemoteContent', 'a boolean');
  expectType(message instanceof MessagePart, 'the message', 'a Message');
  const sanitizer = new Sanitizer(provenPurifier());
  const images = new EmbeddedImages();
  const blockedUrls = new Set<string>();
  const renderer = new Renderer(sanitizer, { images, blockedUrls, allowsRemote: allowRemoteContent });
  const { page, files } = renderer.render(message);

  const html =
    `<!doctype html><html${page.rootAttributes}><head><meta charset="utf-8">` +
    `<meta http-equiv="Content-Security-Policy" content="${policyOf(allowRemoteContent)}">` +
    '<meta name="referrer" content="no-referrer"><meta http-equiv="x-dns-prefetch-control" content="off">' +
    '<meta name="viewport" content="width=device-width">' +
    `<style>${BASE_STYLE}${images.sharedRules()}</style>${page.head}` +
    `</head><body${page.bodyAttributes}>${page.content}</body></html>`;
  return { html, blockedUrls: [...blockedUrls], attachments: files };
}

function policyOf(allowRemoteContent: boolean): string {
  const remote = allowRemoteContent ? ' http: https:' : '';
  return (
    `default-src 'none'; script-src 'none'; style-src 'unsafe-inline'${remote}; img-src data:${remote}; ` +
    `font-src data:${remote}; base-uri 'none'; form-action 'none'`
  );
}
