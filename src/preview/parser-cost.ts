// Estimates what html will cost the DOM's parser, which cannot be stopped once it has begun. It searches all open
// elements at most tags, and repeats each unclosed `<b>` or `<font>` in every later paragraph, so that 16 kB can make
// millions of elements. This follows its rules roughly: https://html.spec.whatwg.org/multipage/parsing.html

/** Browsers stop nesting at 512 levels. */
const MAX_DEPTH = 1000;
const MAX_ATTRIBUTES = 256;
/** This many attributes take as long to copy and check as an element. */
const ATTRIBUTES_PER_ELEMENT = 8;
/** So do this many levels of depth: an element is moved once for each around it that sanitising removes. */
const LEVELS_PER_ELEMENT = 32;
/** A browser sets up a player even in a document that shows nothing, and again for each player around it. */
const ELEMENTS_PER_PLAYER = 100;
/** The parser repeats no more formatting elements that are alike. */
const MAX_ALIKE = 3;

// Each of these also ends with the input, so that one left open is read only once.
const COMMENT = /<!--(?:-?>|.*?(?:--!?>|$))/;
const RAW_TEXT = /<(?<raw>script|style|title|textarea|xmp|iframe|noembed|noframes)[\s/>].*?(?:<\/\k<raw>[^>]*>?|$)/;
const TAG = /<(?<slash>\/?)(?<name>[a-z][^\s/>]*)(?<attributes>(?:=\s*"[^"]*"|=\s*'[^']*'|[^>=]+|=)*)>?/;
const OTHER_MARKUP = /<[!?/][^>]*>?|</;
const MARKUP = new RegExp([COMMENT, RAW_TEXT, TAG, OTHER_MARKUP].map(({ source }) => source).join('|'), 'gis');
const ATTRIBUTE = /[^\s/=]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|\S*))?/g;

const FORMATTING = /^(?:a|b|big|code|em|font|i|nobr|s|small|strike|strong|tt|u)$/;
const BLOCK = /^(?:div|center|blockquote|pre|h[1-6]|[uod]l|li|dd|form|table|tbody|tr|td|section|article)$/;
const PLAYER = /^(?:video|audio|object)$/;
const TABLE_PART = /^(?:tbody|tr|td)$/;
/** Void elements, and those that cannot hold their like. */
const NEVER_NESTS = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|wbr|html|head|body|p|option)$/;
const ENDS_ITS_LIKE = /^(?:a|li|dd|tbody|tr|td)$/;
const SYNONYMS = new Map(Object.entries({ th: 'td', dt: 'dd', thead: 'tbody', tfoot: 'tbody' }));

/** Gives the work beyond reading the html once, counted in elements, or `Infinity` if it is too deep or too wide. */
export function estimateCost(html: string): number {
  const parser = new ParserModel();
  for (const { groups } of html.matchAll(MARKUP)) {
    if (!groups?.name) continue;
    const name = groups.name.toLowerCase();
    const attributeCount = groups.attributes.match(ATTRIBUTE)?.length ?? 0;
    if (groups.slash) parser.close(SYNONYMS.get(name) ?? name);
    else parser.open(SYNONYMS.get(name) ?? name, groups.attributes, attributeCount);
    if (parser.depth > MAX_DEPTH || attributeCount > MAX_ATTRIBUTES) return Infinity;
  }
  return parser.cost;
}

/** Gives html that has only the text and the line breaks of other html. */
export function flatten(html: string): string {
  return html.replace(MARKUP, (markup) => {
    if (markup === '<') return '&lt;';
    return /^<(?:br|p|div|tr|li|h[1-6])\b/i.test(markup) ? '<br>' : '';
  });
}

/** A formatting element that has had no end tag. */
interface Formatting {
  readonly name: string;
  readonly attributes: string;
  readonly weight: number;
}

class ParserModel {
  cost = 0;
  readonly #open: string[] = [];
  /** Those outside any table cell, and then those of each open cell, as a cell starts afresh. */
  readonly #formatting: Formatting[][] = [[]];

  get depth(): number {
    return this.#open.length + this.#unclosed.length;
  }

  get #unclosed(): Formatting[] {
    return this.#formatting[this.#formatting.length - 1];
  }

  open(name: string, attributes: string, attributeCount: number): void {
    this.cost += this.depth / LEVELS_PER_ELEMENT;
    if (TABLE_PART.test(name) && !this.#open.includes('table')) return;
    if (ENDS_ITS_LIKE.test(name) || name === 'p') this.close(name);
    if (NEVER_NESTS.test(name) || (attributes.endsWith('/') && this.#open.includes('svg'))) return;
    this.#open.push(name);
    if (name === 'td') this.#formatting.push([]);
    if (PLAYER.test(name)) this.cost += ELEMENTS_PER_PLAYER * this.#open.filter((open) => PLAYER.test(open)).length;
    if (FORMATTING.test(name)) this.#noteFormatting(name, attributes, attributeCount);
  }

  #noteFormatting(name: string, attributes: string, attributeCount: number): void {
    const alike = this.#unclosed.filter((other) => other.name === name && other.attributes === attributes);
    const weight = 1 + Math.floor(attributeCount / ATTRIBUTES_PER_ELEMENT);
    if (alike.length < MAX_ALIKE) this.#unclosed.push({ name, attributes, weight });
  }

  close(name: string): void {
    if (FORMATTING.test(name)) this.#closeFormatting(name);
    else this.#closeOther(name);
  }

  #closeFormatting(name: string): void {
    const index = this.#unclosed.findLastIndex((element) => element.name === name);
    if (index >= 0) this.#unclosed.splice(index, 1);
    const position = this.#open.findLastIndex((open) => open === name || open === 'td' || open === 'table');
    if (this.#open[position] === name) this.#open.splice(position, 1);
  }

  #closeOther(name: string): void {
    const position = this.#open.findLastIndex((open) => open === name || !reachesPast(name, open));
    const closed = this.#open[position] === name ? this.#open.splice(position) : [];
    this.#formatting.length -= closed.filter((open) => open === 'td').length;
    if (name === 'p') this.#dropTrailingFormatting();
    for (const { weight } of this.#unclosed) this.cost += weight;
  }

  /** A paragraph's end takes its formatting elements off the stack, though they will be repeated. */
  #dropTrailingFormatting(): void {
    this.#open.length = this.#open.findLastIndex((open) => !FORMATTING.test(open)) + 1;
  }
}

/** Whether the end of an element also ends one that is open inside it, and is not just ignored. */
function reachesPast(name: string, inner: string): boolean {
  if (name === 'table' || !BLOCK.test(inner)) return true;
  if (inner === 'table' || TABLE_PART.test(name)) return inner !== 'table';
  if (name === 'li' || name === 'dd') return inner === 'div';
  return BLOCK.test(name) && inner !== 'td';
}
