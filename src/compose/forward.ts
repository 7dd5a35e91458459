// Passing a message on.
import { expectString, expectType } from '../errors/arguments.js';
import { getDisplayParts, type Message, safeFilename } from '../index.js';
import { getPlainText } from '../text/index.js';
import type { Addressee } from './addresses.js';
import { createDraft, expectArguments } from './draft.js';
import { copyFiles } from './files.js';
import { textAsHtml } from './html-rules.js';
import { quotedHtmlOf, summaryOf } from './quote.js';
import { forwardSubjectOf, oneLine } from './subject.js';

/** What a forward says, and who gets it. */
export interface ForwardOptions {
  from: Addressee;
  to: Addressee | readonly Addressee[];
  /** Your own words, which come first. */
  text?: string;
  /** Whether the original is attached whole, with all its headers, rather than shown under your words. Default `false`. */
  asAttachment?: boolean;
}

/**
 * Makes a forward, with the original's attachments and inline images.
 * @example createForward(original, { from: 'bo@example.org', to: 'cy@example.org', text: 'For you.' })
 */
export function createForward(original: Message, options: ForwardOptions): Message {
  expectArguments(original, options);
  const { from, to, asAttachment = false } = options;
  const text = expectString(options.text ?? '', 'text');
  const forward = createDraft(from).setHeader('To', to ?? []);
  expectType(forward.getHeader('To'), 'to', 'one e-mail address or more');
  forward.setHeader('Subject', forwardSubjectOf(original));
  if (asAttachment) return forward.setTextPart(text).addAttachmentPart(original, { filename: filenameFor(original) });

  const introduction = [text.trimEnd(), summaryOf(original)].filter(Boolean).join('\n\n');
  forward.setTextPart(`${introduction}\n\n${getPlainText(original)}\n`);
  const hasHtml = getDisplayParts(original).html.some((part) => part.getContentType() === 'text/html');
  const quoted = hasHtml ? quotedHtmlOf(original) : null;
  if (quoted) forward.setHtmlPart(`${textAsHtml(introduction)}\n${quoted.html}\n`);
  copyFiles(forward, original, quoted?.images ?? null);
  return forward;
}

function filenameFor(original: Message): string {
  // A slash would make what comes before it a folder, which `safeFilename` drops.
  const subject = oneLine(original.getSubject() ?? '').replace(/[/\\]/g, '_');
  return safeFilename(`${subject || 'message'}.eml`);
}
