import { expectString } from '../errors/arguments.js';

/**
 * Joins the soft-broken lines of `format=flowed` text (RFC 3676), and undoes space-stuffing. Each paragraph
 * keeps its quote marks and its line end. With `delSp`, the space before a soft break goes.
 */
export function unflow(text: string, { delSp = false }: { delSp?: boolean } = {}): string {
  const pieces = expectString(text, 'the text').split(/(\r\n|\n|\r)/);
  const lines = pieces.filter((_, n) => n % 2 === 0).map(readLine);
  let result = '';
  let continues = false;
  for (const [n, { depth, prefix, content }] of lines.entries()) {
    if (!continues) result += prefix;
    const next = lines[n + 1];
    const isLast = !next || (n + 2 === lines.length && !pieces[2 * n + 2]);
    // §4.5: a change of depth ends a paragraph. §4.3: the signature separator is never joined.
    continues = !isLast && content.endsWith(' ') && content !== '-- ' && next.depth === depth && next.content !== '-- ';
    result += continues ? content.slice(0, delSp ? -1 : undefined) : content + (pieces[2 * n + 1] ?? '');
  }
  return result;
}

function readLine(line: string): { depth: number; prefix: string; content: string } {
  let depth = 0;
  while (line[depth] === '>') depth++;
  const start = line[depth] === ' ' ? depth + 1 : depth;
  return { depth, prefix: depth > 0 ? line.slice(0, start) : '', content: line.slice(start) };
}
