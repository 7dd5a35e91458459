// Markup that, left open, hides all the rest of the html.

/** Each end is captured, so that splitting at it loses nothing. */
const HIDERS = [
  { start: /<!--/g, end: /(-->)/ },
  { start: /<title\b[^<>]*>/gi, end: /(<\/title)/i },
  { start: /<textarea\b[^<>]*>/gi, end: /(<\/textarea)/i },
  { start: /<iframe\b[^<>]*>/gi, end: /(<\/iframe)/i },
];

/** Removes the start of each comment, title, text area and frame that has no end. */
export function withoutUnclosedStarts(html: string): string {
  let result = html;
  for (const { start, end } of HIDERS) {
    const pieces = result.split(end);
    const afterLastEnd = pieces.pop() ?? '';
    result = pieces.join('') + afterLastEnd.replace(start, '');
  }
  return result;
}
