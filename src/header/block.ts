import { fromByteString } from '../codec/byte-string.js';
import { type Charset, findCharset, namedCharset } from '../codec/charset/registry.js';
import { decodeUtf8 } from '../codec/charset/text.js';
import { isAsciiText } from '../source/bytes.js';
import type { HeaderContext } from './context.js';
import { trimSpace } from './cursor.js';
import { ATTACH, classOf, type Header, type HeaderClass, ParameterHeader, REPORT } from './headers.js';
import { bareName, CONTENT_TYPE, type HeaderKey, keyOf } from './names.js';

// In the place of a name's hash, which is lower than both:
/** Lines that are no header. They keep their place, to be written back. */
const STRAY = -1;
/** A line that an edit has taken out. */
const REMOVED = 0;
// biome-ignore lint/suspicious/noControlCharactersInRegex: ISO-2022-JP shifts with an escape
const NEEDS_CHARSET = /[\x1b\x80-\xff]/;

/**
 * The header lines of one part: their bytes as one string, and where each starts. Nothing else is made until it
 * is asked for. Methods know a line, folds and all, by its index, which edits never change.
 */
export class HeaderBlock {
  private readonly context: HeaderContext;
  /** One character to a byte. */
  private readonly wire: string;
  /** Where `wire` starts in the input. */
  private readonly offset: number;
  private readonly starts: number[];
  private readonly hashes: number[];
  /** The lines that edits have replaced or added. */
  private readonly edited: string[] = [];
  private readonly made: (Header | undefined)[] = [];
  /** What `findAll` has found for each name, so that loops over indexes are linear. */
  private searches: Map<string, number[]> | null = null;
  /** The lines that were put before the first field, the latest last. */
  private prepended: Set<number> | null = null;
  private firstLineEnd: string | undefined = undefined;
  /** The line that was the first header when read. A stray line always has a field after it. */
  readonly firstField: number;
  private rawCharset: Charset | null | undefined = undefined;
  /** For a part, its message's block, whose charset is that of raw 8-bit text here if this one names none. */
  outer: HeaderBlock | null = null;
  /** For a message, what finds the block of its first leaf, which likewise lends its charset. */
  findBodyBlock: (() => HeaderBlock | undefined) | null = null;

  constructor(context: HeaderContext, starts: number[] = [], hashes: number[] = [], wire = '', offset = 0) {
    this.context = context;
    this.wire = wire;
    this.offset = offset;
    this.starts = starts;
    this.hashes = hashes;
    this.firstField = hashes[0] === STRAY ? 1 : 0;
  }

  /** Every line, strays and removed ones too, in the order to write. */
  linesInOrder(): number[] {
    return this.inOrder([...this.hashes.keys()]);
  }

  /** The lines that are headers. */
  fields(): number[] {
    return this.linesInOrder().filter((line) => this.hashes[line] < STRAY);
  }

  /** The lines that are no header. */
  strays(): number[] {
    return this.linesWith(STRAY);
  }

  /** Where a line starts in the input, or `null` if it is new. */
  offsetOf(line: number): number | null {
    return line in this.edited ? null : this.offset + this.starts[line];
  }

  /** A whole line as it is written, with its line end. A removed one is empty. */
  lineOf(line: number): string {
    return this.edited[line] ?? this.wire.slice(this.starts[line], this.starts[line + 1]);
  }

  /** How the first field ended when it was read, or CRLF. */
  get lineEnd(): string {
    this.firstLineEnd ??= /\r?\n|\r(?!\r\n)/.exec(this.wire.slice(this.starts[this.firstField]))?.[0] ?? '\r\n';
    return this.firstLineEnd;
  }

  /** A line's name as it is written. */
  nameOf(line: number): string {
    const text = this.lineOf(line);
    return text.slice(0, text.indexOf(':')).trimEnd();
  }

  /** A line's value as it is written, with the white space around it. */
  wireValueOf(line: number): string {
    const text = this.lineOf(line);
    return text.slice(text.indexOf(':') + 1);
  }

  /** The first line with this very name, in any letter case, or -1. */
  findLine(key: HeaderKey): number {
    if (this.prepended) return this.linesWith(key.hash).find((line) => this.isNamed(line, key)) ?? -1;
    let line = this.hashes.indexOf(key.hash);
    while (line >= 0 && !this.isNamed(line, key)) line = this.hashes.indexOf(key.hash, line + 1);
    return line;
  }

  /** The lines with a name or, if there are none, with the same letters and digits. */
  findAll(key: HeaderKey): readonly number[] {
    this.searches ??= new Map();
    let lines = this.searches.get(key.lower);
    if (!lines) {
      const loose = this.linesWith(key.hash).filter((line) => bareName(this.nameOf(line)) === key.bare);
      const exact = loose.filter((line) => this.nameOf(line).toLowerCase() === key.lower);
      lines = exact.length > 0 ? exact : loose;
      this.searches.set(key.lower, lines);
    }
    return lines;
  }

  /** One of the lines that `findAll` gives, or -1. */
  findNth(key: HeaderKey, index: number): number {
    const first = index === 0 ? this.findLine(key) : -1;
    return first >= 0 ? first : (this.findAll(key)[index] ?? -1);
  }

  /** The written value of the first header with this very name, or `null`. Structure never rests on a loose match. */
  wireValue(key: HeaderKey): string | null {
    const line = this.findLine(key);
    return line < 0 ? null : this.wireValueOf(line).trim();
  }

  /** The first header with this very name, or `null`. */
  header(key: HeaderKey): Header | null {
    const line = this.findLine(key);
    return line < 0 ? null : this.headerOf(line, key);
  }

  /** A line's header. In the class that its name calls for, it is always the same object. */
  headerOf(line: number, key = keyOf(this.nameOf(line)), Class: HeaderClass = classOf(key.grammar)): Header {
    const isUsual = Class === classOf(key.grammar);
    const known = isUsual && this.made[line];
    if (known) return known;

    const text = this.lineOf(line);
    const colon = text.indexOf(':');
    let value = text.slice(colon + 1);
    let isLegacy = false;
    if (NEEDS_CHARSET.test(value)) {
      // Raw UTF-8 is valid (RFC 6532). Anything else is in a charset that the header cannot name.
      const bytes = fromByteString(value);
      const utf8 = value.includes('\x1b$B') ? null : decodeUtf8(bytes);
      const isJapanese = !utf8 && isAsciiText(value);
      isLegacy = !utf8;
      value = trimSpace(utf8 ?? (isJapanese ? namedCharset('iso-2022-jp') : this.legacyCharset(key)).decode(bytes));
    } else value = value.trim();
    const header = new Class(text.slice(0, colon).trimEnd(), value);
    header[ATTACH](this.context, this.offsetOf(line));
    if (isUsual) this.made[line] = header;
    if (isLegacy) header[REPORT]('undeclared-charset');
    return header;
  }

  /** A parameter of Content-Type, for what must be read before, or without, any charset. */
  undecodedParameter(name: string): string {
    const line = this.findLine(CONTENT_TYPE);
    return new ParameterHeader(CONTENT_TYPE.name, line < 0 ? '' : this.wireValueOf(line)).getValueFor(name, '');
  }

  /** Puts a whole header line, with its line end, in the place of another, or after the last. */
  put(text: string, line = this.hashes.length): void {
    this.edited[line] = text;
    this.hashes[line] = text ? keyOf(this.nameOf(line)).hash : REMOVED;
    this.made[line] = undefined;
    this.searches = null;
  }

  /** Puts a whole header line before the first field. An mbox line stays before it. */
  prepend(text: string): void {
    this.prepended ??= new Set();
    this.prepended.add(this.hashes.length);
    this.put(text);
  }

  /** Removes lines. */
  remove(lines: readonly number[]): void {
    for (const line of lines) this.put('', line);
  }

  private isNamed(line: number, { opening, lower }: HeaderKey): boolean {
    // Of the ways to test how a slice starts, V8 does this one fastest.
    return this.lineOf(line).indexOf(opening) === 0 || this.nameOf(line).toLowerCase() === lower;
  }

  private linesWith(hash: number): number[] {
    const lines: number[] = [];
    for (let line = this.hashes.indexOf(hash); line >= 0; line = this.hashes.indexOf(hash, line + 1)) lines.push(line);
    return this.inOrder(lines);
  }

  /** Takes lines in the order of their indexes, and moves the prepended ones to their place. */
  private inOrder(lines: number[]): number[] {
    const { prepended, firstField } = this;
    if (!prepended) return lines;
    const before = lines.filter((line) => line < firstField);
    const moved = lines.filter((line) => prepended.has(line)).reverse();
    const after = lines.filter((line) => line >= firstField && !prepended.has(line));
    return before.concat(moved, after);
  }

  private legacyCharset({ grammar }: HeaderKey): Charset {
    // The parser reads other headers itself, at a time when it cannot be asked for the body.
    const isProse = grammar === 'subject' || grammar === 'address';
    const lender = this.outer ?? (isProse && !this.declaredCharset() ? this.findBodyBlock?.() : null);
    return this.declaredCharset() ?? lender?.declaredCharset() ?? this.context.charsets.fallback;
  }

  private declaredCharset(): Charset | null {
    if (this.rawCharset === undefined) {
      const charset = findCharset(this.undecodedParameter('charset'));
      this.rawCharset = charset && !/^(utf|us|iso-2022)-/.test(charset.name) ? charset : null;
    }
    return this.rawCharset;
  }
}
