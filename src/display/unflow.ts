// `format=flowed` text: RFC 3676.
import { expectString } from '../errors/arguments.js';

/** A line, or several that were joined. */
export interface FlowedLine {
  readonly quoteDepth: number;
  /** The quote marks, and the space after them. */
  readonly prefix: string;
  readonly content: string;
  readonly lineEnd: string;
}

const LINE = /([^\r\n]*)(\r\n?|\n|$)/g;
const SIGNATURE_SEPARATOR = '-- ';

/**
 * Joins the soft-broken lines of `format=flowed` text (RFC 3676), and undoes space-stuffing. Each paragraph
 * keeps its quote marks and its line end. With `delSp`, the space before a soft break goes.
 */
export function unflow(text: string, { delSp = false }: { delSp?: boolean } = {}): string {
  const paragraphs = readParagraphs(expectString(text, 'the text'), delSp);
  return paragraphs.map(({ prefix, content, lineEnd }) => prefix + content + lineEnd).join('');
}

/** Gives each paragraph of flowed text as one line. */
export function readParagraphs(text: string, delSp: boolean): FlowedLine[] {
  const lines = readLines(text);
  const paragraphs: FlowedLine[] = [];
  let first: FlowedLine | null = null;
  let content = '';
  for (const [index, line] of lines.entries()) {
    first ??= line;
    if (flowsInto(line, lines[index + 1])) {
      content += delSp ? line.content.slice(0, -1) : line.content;
    } else {
      paragraphs.push({ ...first, content: content + line.content, lineEnd: line.lineEnd });
      first = null;
      content = '';
    }
  }
  return paragraphs;
}

/** §4.5: a change of depth ends a paragraph. §4.3: the signature separator is never joined. */
function flowsInto(line: FlowedLine, next: FlowedLine | undefined): boolean {
  if (!line.content.endsWith(' ') || next?.quoteDepth !== line.quoteDepth) return false;
  return line.content !== SIGNATURE_SEPARATOR && next.content !== SIGNATURE_SEPARATOR;
}

function readLines(text: string): FlowedLine[] {
  const lines: FlowedLine[] = [];
  for (const [whole, line, lineEnd] of text.matchAll(LINE)) {
    if (whole) lines.push(readLine(line, lineEnd));
  }
  return lines;
}

function readLine(text: string, lineEnd: string): FlowedLine {
  let quoteDepth = 0;
  while (text[quoteDepth] === '>') quoteDepth++;
  const start = text[quoteDepth] === ' ' ? quoteDepth + 1 : quoteDepth;
  return { quoteDepth, prefix: quoteDepth > 0 ? text.slice(0, start) : '', content: text.slice(start), lineEnd };
}
