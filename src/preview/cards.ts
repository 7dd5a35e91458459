// What the preview says in its own voice: the headers of an attached message, a report, a list of files, a notice.
import { escapeHtml } from '../display/escape-html.js';
import type { MessagePart } from '../message/parts.js';
import type { Report } from '../signals/index.js';

/** A label and its value. A row with no value is left out. */
export type Row = readonly [label: string, value: string | null | undefined];

const SHOWN_HEADERS = ['From', 'To', 'Cc', 'Date', 'Subject'];
const REPORT_TITLES = { delivery: 'Delivery report', disposition: 'Read receipt', feedback: 'Complaint' };

/** Renders a title and rows of plain text. */
export function renderCard(title: string, rows: readonly Row[] = []): string {
  const cells = rows.map(([label, value]) =>
    value ? `<tr><th scope="row">${escapeHtml(label)} </th><td><bdi>${escapeHtml(value)}</bdi>\n</td></tr>` : '',
  );
  const table = cells.some(Boolean) ? `<table>${cells.join('')}</table>` : '';
  return `<aside class="wasmime-card">${title && `<header>${escapeHtml(title)}</header>\n`}${table}</aside>`;
}

/** Renders who wrote a message to whom, when and on what. Gives `''` if it says none of that. */
export function renderHeaders(message: MessagePart): string {
  const rows = SHOWN_HEADERS.map((name): Row => [name, message.getHeader(name)?.getDecodedValue()]);
  return rows.some(([, value]) => value) ? renderCard('', rows) : '';
}

/** Renders what happened to each recipient's copy. */
export function renderReport({ kind, recipients, reporter, feedbackType }: Report): string {
  const outcomes = recipients.flatMap(({ email, action, status, diagnostic }): Row[] => [
    ['Recipient', email],
    ['Outcome', [action, status].filter(Boolean).join(', ')],
    ['Reason', diagnostic],
  ]);
  return renderCard(REPORT_TITLES[kind], [['Type', feedbackType], ...outcomes, ['Reported by', reporter]]);
}

/** Renders the names of files, or their types where they have none. */
export function renderFiles(title: string, files: readonly MessagePart[]): string {
  return renderCard(
    title,
    files.map((file): Row => ['File', file.getFilename() || file.getContentType()]),
  );
}
