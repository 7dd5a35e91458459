// Html as the text that a reader would see, in one pass and with no tree.
import { withoutUnclosedStarts } from '../display/unclosed.js';
import { expectString, expectType } from '../errors/arguments.js';
import { type Role, roleOf } from './elements.js';
import { BLANK_LINE, LineWriter, NEW_LINE } from './line-writer.js';
import { targetToShow } from './link-target.js';
import { OpenElements } from './open-elements.js';
import { type Style, styleOf } from './style.js';
import { type Attributes, readTokens, type TokenHandler } from './tokens.js';

/** What to do at the end of an element. */
type Ending = () => void;

const NOTHING: Ending = () => {};

/**
 * Converts html to plain text with LF line ends. Paragraphs, lists, table rows, `pre`, quotations and the `alt` of
 * images are kept, and what is hidden is not. With `links`, the default, a target that differs from its link's
 * text follows it in angle brackets.
 *
 * @example htmlToText('<p>See <a href="https://example.org/map">the map</a>') // See the map <https://example.org/map>
 */
export function htmlToText(html: string, { links = true }: { links?: boolean } = {}): string {
  expectType(typeof links === 'boolean', 'links', 'a boolean');
  const text = new Converter(links).convert(expectString(html, 'the html'));
  // As in the preview, a comment or a title that is left open must not hide everything.
  return text || new Converter(links).convert(withoutUnclosedStarts(html));
}

class Converter implements TokenHandler {
  readonly #showsLinks: boolean;
  readonly #writer = new LineWriter();
  readonly #open = new OpenElements();
  /** For each open list, the number of its next item, or `null` for bullets. */
  readonly #lists: (number | null)[] = [];
  /** The place in the text after the row's last cell, if that was one line. */
  #cellEnd: number | null = null;
  /** The link whose text is being written, and the place where that starts. */
  #link: { href: string; start: number } | null = null;

  constructor(showsLinks: boolean) {
    this.#showsLinks = showsLinks;
  }

  convert(html: string): string {
    readTokens(html, this);
    this.#open.endFrom(1);
    return this.#writer.pieces.join('').trimEnd();
  }

  start(name: string, attributes: Attributes): void {
    const role = roleOf(name);
    this.#open.makeRoomFor(name, role);
    // Mail runs no scripts, so a `noscript` in the body shows.
    if (name === 'noscript' && this.#open.isInHead) attributes.hidden = '';
    const style = styleOf(role, attributes, this.#open.style);
    if (role !== 'void')
      this.#open.start(name, role, style, style.isHidden ? NOTHING : this.#enter(name, role, attributes, style));
    else if (!style.isHidden) this.#writeVoid(name, attributes);
  }

  end(name: string): void {
    const isMatched = this.#open.end(name);
    // A browser reads `</br>` as `<br>`, and a stray `</p>` as an empty paragraph.
    if (isMatched || (name !== 'br' && name !== 'p')) return;
    this.start(name, {});
    this.#open.end(name);
  }

  text(text: string): void {
    const { isHidden, isTiny, keepsSpace } = this.#open.style;
    if (isHidden) return;
    if (keepsSpace && !isTiny) this.#writer.writeLines(text);
    else this.#writer.writeWords(isTiny ? ' ' : text);
  }

  #writeVoid(name: string, { alt, width, height }: Attributes): void {
    if (name === 'br') this.#writer.breakLine();
    if (name === 'hr') this.#writer.separate(BLANK_LINE);
    if (name !== 'img' || !alt) return;
    const isSpacer = integerIn(width, Infinity) <= 1 || integerIn(height, Infinity) <= 1;
    if (!isSpacer) this.#writer.writeWords(` ${alt} `);
  }

  #enter(name: string, role: Role, attributes: Attributes, style: Style): Ending {
    const gap = this.#gapAround(role, attributes, style);
    if (gap > 0) this.#writer.separate(gap);
    const ending = name === 'a' ? this.#enterLink(attributes) : this.#enterBlock(name, role, attributes);
    if (gap === 0) return ending;
    return () => {
      ending();
      this.#writer.separate(gap);
    };
  }

  #gapAround(role: Role, attributes: Attributes, { display }: Style): number {
    if (role === 'inline') return display === 'block' || display === 'table-cell' ? NEW_LINE : 0;
    if (role === 'block' && display === 'inline') return 0;
    if (role === 'list') return this.#lists.length > 0 ? NEW_LINE : BLANK_LINE;
    // Outlook makes each line a paragraph with no margin, and writes blank lines itself.
    if (role === 'paragraph') return attributes.class?.includes('Mso') ? NEW_LINE : BLANK_LINE;
    return role === 'quotation' || role === 'pre' ? BLANK_LINE : NEW_LINE;
  }

  #enterBlock(name: string, role: Role, { start, value }: Attributes): Ending {
    if (role === 'quotation') return this.#writer.indent('> ', '> ');
    if (role === 'item') return this.#enterItem(value);
    if (role === 'cell') return this.#enterCell();
    if (role === 'row' || role === 'table') this.#cellEnd = null;
    if (role !== 'list') return NOTHING;
    this.#lists.push(name === 'ol' ? integerIn(start, 1) : null);
    return () => this.#lists.pop();
  }

  #enterItem(value?: string): Ending {
    const next = this.#lists.at(-1) ?? null;
    const number = next === null ? null : integerIn(value, next);
    if (number !== null) this.#lists[this.#lists.length - 1] = number + 1;
    const marker = number === null ? '- ' : `${number}. `;
    return this.#writer.indent(marker, ' '.repeat(marker.length));
  }

  /** Each cell is written as a block. Neighbours that turn out to be one line each then share it, after a tab. */
  #enterCell(): Ending {
    const { pieces } = this.#writer;
    const start = pieces.length;
    const neighbourEnd = this.#cellEnd;
    const rowStart = this.#writer.lineStart;
    return () => {
      this.#writer.endCell();
      const isOneLine = this.#writer.lineStart <= start;
      if (isOneLine && neighbourEnd === start && pieces.length > start) {
        pieces[start] = '\t';
        this.#writer.lineStart = rowStart;
      }
      if (pieces.length === start) this.#cellEnd = neighbourEnd;
      else this.#cellEnd = isOneLine ? pieces.length : null;
    };
  }

  #enterLink({ href }: Attributes): Ending {
    this.#endLink();
    if (this.#showsLinks && href) this.#link = { href, start: this.#writer.pieces.length };
    return () => this.#endLink();
  }

  /** The target joins the link's last word, even if its line has ended. A link that shows no word gives nothing. */
  #endLink(): void {
    if (!this.#link) return;
    const { pieces } = this.#writer;
    const text = pieces.slice(this.#link.start + 1).join('');
    const target = text && targetToShow(this.#link.href, text);
    if (target) pieces.push(' ', `<${target}>`);
    this.#link = null;
  }
}

function integerIn(attribute: string | undefined, fallback: number): number {
  const integer = Number.parseInt(attribute ?? '', 10);
  return Number.isNaN(integer) ? fallback : integer;
}
