import { platform } from '#platform';
import { toByteString } from '../codec/byte-string.js';
import { type Charset, findCharset } from '../codec/charset/registry.js';
import { isUtf8 } from '../codec/charset/text.js';
import { ByteBuilder, CR, LF, NO_BYTES } from '../source/bytes.js';
import type { HeaderContext } from './context.js';
import { ATTACH, classOf, type Header, type HeaderClass, ParameterHeader, REPORT } from './headers.js';
import { bareName, CONTENT_TYPE, type HeaderKey, keyOf } from './names.js';

// A row is four numbers: where a line starts, where its colon is, where it ends, and its name's hash.
const START = 0;
const COLON = 1;
const END = 2;
const HASH = 3;
const ROW = 4;
/** The hash of lines that are no header. They keep their place, to be written back. */
const STRAY = -1;

/** The header lines of one part: bytes, and rows that point into them. Nothing else is made until asked for. */
export class HeaderBlock {
  /** The block of the message that this part is in, whose charset may be that of raw 8-bit text here. */
  outer: HeaderBlock | null = null;
  private readonly context: HeaderContext;
  private readonly rows: number[];
  /** Where the block starts in the input, and how long it was there. Lines beyond that length are new. */
  private readonly offset: number;
  private readonly parsedSize: number;
  private bytes: Uint8Array;
  /** Where the block starts in `bytes`. */
  private base: number;
  /** From the first edit on, the block's own copy of its bytes, which only grows. */
  private arena: ByteBuilder | null = null;
  private headers: (Header | undefined)[] = [];
  private lastSearch: { key: HeaderKey; lines: number[] } | null = null;
  private rawCharset: Charset | null | undefined;

  constructor(context: HeaderContext, rows: number[] = [], bytes: Uint8Array = NO_BYTES, base = 0, offset = 0) {
    this.context = context;
    this.rows = rows;
    this.bytes = bytes;
    this.base = base;
    this.offset = offset;
    this.parsedSize = rows.length > 0 ? rows[rows.length - ROW + END] : 0;
  }

  /** The number of lines, folded ones counted once. Methods know a line by its index. */
  get size(): number {
    return this.rows.length / ROW;
  }

  /** Whether a line is a header. */
  isField(line: number): boolean {
    return this.rows[line * ROW + HASH] !== STRAY;
  }

  /** The lines that are headers. */
  fields(): number[] {
    return Array.from({ length: this.size }, (_, line) => line).filter((line) => this.isField(line));
  }

  /** Where a line starts in the input, or `null` if it is new. */
  offsetOf(line: number): number | null {
    const start = this.rows[line * ROW + START];
    return start < this.parsedSize ? this.offset + start : null;
  }

  /** A line's bytes, with its line end. */
  bytesOf(line: number): Uint8Array {
    return this.bytes.subarray(this.at(line, START), this.at(line, END));
  }

  /** The first line from `from` on with this very name, in any letter case, or -1. */
  find(key: HeaderKey, from = 0): number {
    const rows = this.rows;
    for (let at = from * ROW + HASH; at < rows.length; at += ROW) {
      if (rows[at] === key.hash && this.isNamed((at - HASH) / ROW, key.lower, true)) return (at - HASH) / ROW;
    }
    return -1;
  }

  /** The lines with a name or, if there are none, with the same letters and digits. */
  findAll(key: HeaderKey): readonly number[] {
    if (this.lastSearch?.key === key) return this.lastSearch.lines;
    const lines: number[] = [];
    for (let line = this.find(key); line >= 0; line = this.find(key, line + 1)) lines.push(line);
    if (lines.length === 0) {
      for (let line = 0; line < this.size; line++) {
        if (this.rows[line * ROW + HASH] === key.hash && bareName(this.nameOf(line)) === key.bare) lines.push(line);
      }
    }
    this.lastSearch = { key, lines };
    return lines;
  }

  /** One of the lines that `findAll` gives, or -1. */
  findNth(key: HeaderKey, index: number): number {
    const first = index === 0 ? this.find(key) : -1;
    return first >= 0 ? first : (this.findAll(key)[index] ?? -1);
  }

  /** The first header with this very name, or `null`. Structure never rests on a loose match. */
  get(key: HeaderKey): Header | null {
    const line = this.find(key);
    return line < 0 ? null : this.headerOf(line, key);
  }

  /**
   * The raw value of the first header with this very name, up to any semicolon and in lower case, or `null`.
   * That usually says all there is to know, and is far cheaper than a header object.
   */
  peekValue(key: HeaderKey): string | null {
    const line = this.find(key);
    if (line < 0) return null;
    const { bytes } = this;
    const limit = this.at(line, END);
    let start = this.at(line, COLON) + 1;
    if (bytes[start] === 0x20) start++;
    let end = start;
    while (end < limit && bytes[end] !== 0x3b) end++;
    while (end > start && isSpace(bytes[end - 1])) end--;
    return platform.decodeUtf8(bytes, start, end).toLowerCase();
  }

  /** A line's name as written. */
  nameOf(line: number): string {
    return platform.decodeUtf8(this.bytes, this.at(line, START), this.at(line, COLON)).trimEnd();
  }

  /** A line's header object, which is always the same one. The key that found the line saves some work. */
  headerOf(line: number, key = keyOf(this.nameOf(line))): Header {
    return this.headers[line] ?? this.create(line, key, classOf(key.grammar), true);
  }

  /** A line's header as a class of the caller's choice. */
  headerAs<Type extends Header>(line: number, key: HeaderKey, Class: HeaderClass<Type>): Type {
    const isUsual = (Class as HeaderClass) === classOf(key.grammar);
    return (isUsual ? this.headerOf(line, key) : this.create(line, key, Class, false)) as Type;
  }

  /** Content-Type with one character to a byte, for what must be read before, or without, any charset. */
  undecodedContentType(): ParameterHeader | null {
    const line = this.find(CONTENT_TYPE);
    if (line < 0) return null;
    const value = this.bytes.subarray(this.at(line, COLON) + 1, this.at(line, END));
    return new ParameterHeader(CONTENT_TYPE.name, toByteString(value));
  }

  /** Puts a whole header line, with its line end, in the place of another, or after the last. */
  put(bytes: Uint8Array, line = this.size): void {
    if (!this.arena) {
      this.arena = new ByteBuilder();
      this.arena.append(this.bytes, this.base, this.base + this.parsedSize);
      this.base = 0;
    }
    const start = this.arena.length;
    const colon = bytes.indexOf(0x3a);
    this.arena.append(bytes);
    this.bytes = this.arena.bytes;
    const { hash } = keyOf(toByteString(bytes.subarray(0, colon)));
    this.rows.splice(line * ROW, ROW, start, start + colon, this.arena.length, hash);
    this.headers[line] = undefined;
    this.lastSearch = null;
  }

  /** Removes lines. */
  remove(lines: readonly number[]): void {
    const doomed = new Set(lines);
    const rows = this.rows;
    const headers = this.headers;
    let kept = 0;
    this.headers = [];
    for (let line = 0; line < this.size; line++) {
      if (doomed.has(line)) continue;
      for (let word = 0; word < ROW; word++) rows[kept * ROW + word] = rows[line * ROW + word];
      this.headers[kept++] = headers[line];
    }
    rows.length = kept * ROW;
    this.lastSearch = null;
  }

  private at(line: number, word: number): number {
    return this.base + this.rows[line * ROW + word];
  }

  private isNamed(line: number, name: string, inAnyCase: boolean): boolean {
    const bytes = this.bytes;
    const start = this.at(line, START);
    for (let at = 0; at < name.length; at++) {
      const byte = bytes[start + at];
      if ((inAnyCase && byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte) !== name.charCodeAt(at)) return false;
    }
    return start + name.length === this.at(line, COLON) || bytes[start + name.length] <= 0x20;
  }

  private create(line: number, key: HeaderKey, Class: HeaderClass, isKept: boolean): Header {
    const bytes = this.bytes;
    let start = this.at(line, COLON) + 1;
    let end = this.at(line, END);
    while (start < end && isSpace(bytes[start])) start++;
    while (end > start && isSpace(bytes[end - 1])) end--;
    let value = platform.decodeUtf8(bytes, start, end);
    // Raw UTF-8 is valid (RFC 6532). Anything else is in a charset that the header cannot name.
    const isLegacy = value.includes('\ufffd') && !isUtf8(bytes.subarray(start, end));
    if (isLegacy || value.includes('\x1b$')) value = this.decodeLegacy(bytes.subarray(start, end), isLegacy);

    const header = new Class(this.isNamed(line, key.name, false) ? key.name : this.nameOf(line), value);
    header[ATTACH](this.context, this.offsetOf(line));
    if (isKept) this.headers[line] = header;
    if (isLegacy) header[REPORT]('undeclared-charset');
    return header;
  }

  /** Japanese mailers send raw ISO-2022-JP, which is 7-bit and so passes for UTF-8. */
  private decodeLegacy(bytes: Uint8Array, isEightBit: boolean): string {
    const declared = this.declaredCharset() ?? (this.outer ?? this).declaredCharset();
    if (declared && (declared.name === 'iso-2022-jp') !== isEightBit) return declared.decode(bytes);
    return isEightBit ? this.context.charsets.fallback.decode(bytes) : platform.decodeUtf8(bytes, 0, bytes.length);
  }

  private declaredCharset(): Charset | null {
    if (this.rawCharset === undefined) {
      const charset = findCharset(this.undecodedContentType()?.getValueFor('charset') ?? '');
      this.rawCharset = charset && !/^(utf|us)-/.test(charset.name) ? charset : null;
    }
    return this.rawCharset;
  }
}

function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === CR || byte === LF || byte === 0x09;
}
