// Html as the text that a reader would see, in one pass and with no tree.
import { expectString, expectType } from '../errors/arguments.js';
import { type Appearance, appearanceOf, isSpeck, PLAIN } from './appearance.js';
import { isInline, isVoid, type Role, roleOf } from './elements.js';
import { BLANK_LINE, LineWriter, type Mark, NEW_LINE } from './line-writer.js';
import { targetToShow } from './link-target.js';
import { OpenElements } from './open-elements.js';
import { HiddenClasses } from './style.js';
import { type Attributes, readTokens, type TokenHandler } from './tokens.js';

/** Two cells that are both longer than this are columns of a layout, and not values in a row. */
const LONG_CELL = 60;
const QUOTE = '> ';
const BULLET = '- ';

/** What is kept about an open element. */
interface Element {
  readonly name: string;
  readonly role: Role;
  readonly appearance: Appearance;
  /** The line ends that part it from what is around it. */
  readonly gap: number;
  readonly outerPrefix: string;
  /** The nearest list. `next` is its next item's number, or `null` for bullets. */
  list: { next: number | null } | null;
  /** The nearest row. `lastCell` is the length of its last cell with text, or `null` unless that was one line. */
  row: { lastCell: number | null };
  /** Where a cell starts. */
  start: Mark | null;
}

/** The link whose text is being written. */
interface Link {
  readonly href: string;
  readonly start: Mark;
  hasImage: boolean;
}

/**
 * Converts html to plain text with LF line ends. Paragraphs, lists, table rows, `pre`, quotations and the `alt` of
 * images are kept, and what is hidden is not. With `links`, the default, a target that differs from its link's
 * text follows it in angle brackets.
 *
 * @example htmlToText('<p>See <a href="https://example.org/map">the map</a>') // See the map <https://example.org/map>
 */
export function htmlToText(html: string, options: { links?: boolean } = {}): string {
  expectString(html, 'the html');
  expectType(typeof options === 'object' && options, 'the options', 'an object');
  const { links = true } = options;
  expectType(typeof links === 'boolean', 'links', 'a boolean');
  const converter = new Converter(links);
  readTokens(html, converter);
  return converter.finish();
}

class Converter implements TokenHandler {
  private readonly showsLinks: boolean;
  private readonly writer = new LineWriter();
  private readonly hiddenClasses = new HiddenClasses();
  private readonly open = new OpenElements(pageElement(), (element) => this.leave(element));
  private link: Link | null = null;

  constructor(showsLinks: boolean) {
    this.showsLinks = showsLinks;
  }

  startTag(name: string, attributes: Attributes): void {
    const role = roleOf(name);
    this.open.makeRoomFor(name, role);
    const outer = this.open.current;
    const appearance = appearanceOf(role, attributes, outer.appearance, this.hiddenClasses);
    if (isVoid(role)) {
      if (!appearance.isHidden) this.writeVoid(role, attributes, appearance);
      return;
    }
    const element: Element = {
      name,
      role,
      appearance,
      gap: gapAround(role, attributes, appearance, outer),
      outerPrefix: this.writer.prefix,
      list: outer.list,
      row: outer.row,
      start: null,
    };
    this.open.start(name, role, element);
    if (!appearance.isHidden) this.enter(element, attributes);
  }

  endTag(name: string): void {
    const isMatched = this.open.end(name, roleOf(name));
    // A browser reads `</br>` as `<br>`, and a stray `</p>` as an empty paragraph.
    if (isMatched || (name !== 'br' && name !== 'p')) return;
    this.startTag(name, {});
    this.open.end(name, roleOf(name));
  }

  text(text: string): void {
    const { name, appearance } = this.open.current;
    if (name === 'style') this.hiddenClasses.addSheet(text);
    if (appearance.isHidden) return;
    if (appearance.isInvisible || appearance.isTiny) this.writer.writeWords(' ');
    else if (appearance.keepsSpace) this.writer.writeVerbatim(text);
    else this.writer.writeWords(text);
  }

  finish(): string {
    this.open.endAll();
    return this.writer.finish();
  }

  private writeVoid(role: Role, attributes: Attributes, { isInvisible, keepsSpace }: Appearance): void {
    if (role === 'break') this.writer.breakLine(keepsSpace ? Infinity : BLANK_LINE);
    else if (role === 'rule') this.writer.separate(BLANK_LINE);
    else if (role === 'image' && !isInvisible && !isSpeck(attributes)) {
      if (attributes.alt) this.writer.writeWords(` ${attributes.alt} `);
      if (this.link) this.link.hasImage = true;
    }
  }

  private enter(element: Element, attributes: Attributes): void {
    const { role, gap } = element;
    if (gap > 0) this.writer.separate(gap);
    if (role === 'quotation') this.writer.indent(QUOTE, QUOTE);
    else if (role === 'list') element.list = { next: element.name === 'ol' ? (numberIn(attributes.start) ?? 1) : null };
    else if (role === 'item') this.startItem(element, attributes);
    else if (role === 'table' || role === 'row') element.row = { lastCell: null };
    else if (role === 'cell') element.start = this.writer.mark();
    else if (role === 'link') this.startLink(attributes);
  }

  private leave(element: Element): void {
    const { role, gap, appearance } = element;
    if (appearance.isHidden) return;
    if (role === 'link') this.endLink();
    else if (role === 'cell') this.endCell(element);
    else if (role === 'quotation' || role === 'item') this.writer.outdent(element.outerPrefix);
    if (gap > 0) this.writer.separate(gap);
  }

  private startItem({ list }: Element, { value }: Attributes): void {
    let marker = BULLET;
    if (list && list.next !== null) {
      const number = numberIn(value) ?? list.next;
      list.next = number + 1;
      marker = `${number}. `;
    }
    this.writer.indent(marker, ' '.repeat(marker.length));
  }

  /** Each cell is written as a block. Neighbours that turn out to be one line each then share it. */
  private endCell({ row, start }: Element): void {
    this.writer.endCell();
    if (!start || this.writer.linesSince(start) === 0) return;
    const length = this.writer.linesSince(start) === 1 ? this.writer.lengthSince(start) : null;
    if (length !== null && row.lastCell !== null && Math.min(length, row.lastCell) <= LONG_CELL) {
      this.writer.joinLineAt(start);
    }
    row.lastCell = length;
  }

  private startLink({ href }: Attributes): void {
    this.endLink();
    if (this.showsLinks && href) this.link = { href, start: this.writer.mark(), hasImage: false };
  }

  private endLink(): void {
    if (!this.link) return;
    const { href, start, hasImage } = this.link;
    this.link = null;
    const text = this.writer.textSince(start);
    const target = text || hasImage ? targetToShow(href, text) : null;
    if (target) this.writer.annotate(start, `<${target}>`);
  }
}

function pageElement(): Element {
  const row = { lastCell: null };
  return { name: '', role: 'block', appearance: PLAIN, gap: 0, outerPrefix: '', list: null, row, start: null };
}

function gapAround(role: Role, attributes: Attributes, { display }: Appearance, outer: Element): number {
  if (isInline(role)) return display === 'block' ? NEW_LINE : 0;
  if (role === 'block' && display === 'inline') return 0;
  if (role === 'list') return outer.list ? NEW_LINE : BLANK_LINE;
  // Outlook makes each line a paragraph with no margin, and writes blank lines itself.
  if (role === 'paragraph') return attributes.class?.includes('Mso') ? NEW_LINE : BLANK_LINE;
  return role === 'quotation' || role === 'preformatted' ? BLANK_LINE : NEW_LINE;
}

function numberIn(attribute = ''): number | null {
  return /^-?\d{1,9}$/.test(attribute) ? Number(attribute) : null;
}
