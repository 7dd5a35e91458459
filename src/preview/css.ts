// Replaces every URL in CSS. The browser's own parser is of no use here: it drops what it does not know, and
// leaves the URLs in custom properties as they are.
import { CssTokens, cssUrl, type Token } from './css-tokens.js';

/** Decides what the URLs in CSS become. */
export interface CssUrls {
  /** The URL to import, or `null`. */
  sheet(reference: string): string | null;
  /** The CSS to write in place of a `url()` in a property. */
  value(reference: string, property: string): string;
}

/** These take a plain string for a URL, even one that comes out of a variable, so they cannot stay. */
const TAKES_STRINGS = /(^|[^a-z-])(image|src|expression)$|image-set$/;

/** A browser skips a rule that it does not know, however that rule ends. */
const SKIPPED_RULE = '@wasmime-skipped ';

/** Rewrites a style sheet or the value of a `style` attribute. */
export function rewriteCss(css: string, urls: CssUrls): string {
  const tokens = new CssTokens(css);
  let result = '';
  let name = '';
  let property = '';
  for (let token = tokens.next(); token; token = tokens.next()) {
    const { kind, value } = token;
    if (kind === 'name') name = value;
    else if (kind === 'other' && value === ':') property = name;

    if (kind === 'url' || (kind === 'function' && TAKES_STRINGS.test(value))) {
      const reference = kind === 'url' ? value : firstArgument(tokens);
      result += ` ${reference ? urls.value(reference, property) : 'none'} `;
    } else if (kind === 'at-rule' && (value === 'import' || value === 'namespace')) {
      const reference = ruleUrl(tokens);
      const url = value === 'import' && reference ? urls.sheet(reference) : null;
      result += url ? `@import ${cssUrl(url)}` : SKIPPED_RULE;
      if (reference === null) result += ';';
    } else {
      result += token.text;
    }
  }
  return result;
}

/** Reads to the end of a function, and gives the first URL in it. */
function firstArgument(tokens: CssTokens): string | null {
  let first: string | null = null;
  let depth = 1;
  for (let token = tokens.next(); token; token = tokens.next()) {
    if (isUrl(token)) first ??= token.value;
    else if (token.kind === 'function' || token.text === '(') depth++;
    else if (token.text === ')' && --depth === 0) break;
  }
  return first;
}

/** Reads to a rule's URL or, if it has none, to its end. */
function ruleUrl(tokens: CssTokens): string | null {
  for (let token = tokens.next(); token && token.text !== ';'; token = tokens.next()) {
    if (isUrl(token)) return token.value;
  }
  return null;
}

function isUrl({ kind }: Token): boolean {
  return kind === 'url' || kind === 'string';
}
