import type { Charset } from '../codec/charset/registry.js';
import { type HeaderLines, type PlainValues, plainValuesOf } from '../core/header-lines.js';
import type { HeaderContext } from './context.js';
import { trimSpace } from './cursor.js';
import { ATTACH, REPORT } from './field.js';
import { classOf, type Header, type HeaderClass, ParameterHeader } from './headers.js';
import { LineList } from './lines.js';
import { CONTENT_TYPE, type HeaderKey, keyOf } from './names.js';
import { asLegacyText, asUtf8, legacyCharsetOf, needsCharset } from './raw-text.js';
import { isUsable } from './usable.js';

/** The headers of one part. No header object is made until it is asked for. */
export class HeaderBlock extends LineList {
  /** What the core read of the content headers, or `null` if they must be parsed. */
  plain: PlainValues | null;
  /** For a part, its message's block, whose charset is that of raw 8-bit text here if this one names none. */
  outer: HeaderBlock | null = null;
  /** For a message, what finds the block of its first leaf, which likewise lends its charset. */
  findBodyBlock: (() => HeaderBlock | undefined) | null = null;
  private readonly context: HeaderContext;
  private made: (Header | undefined)[] | null = null;
  private rawCharset: Charset | null | undefined = undefined;

  constructor(context: HeaderContext, lines: HeaderLines | null = null, wire = '', offset = 0) {
    super(lines, wire, offset);
    this.context = context;
    this.plain = lines?.plainRecords ? plainValuesOf(lines.plainRecords, wire) : null;
  }

  /** The first usable line with this very name, or else the first, or -1. Structure never rests on a loose match. */
  lineInForce(key: HeaderKey): number {
    const first = this.findLine(key);
    if (first < 0 || isUsable(key, this.wireValueOf(first))) return first;
    return this.findExact(key).find((line) => isUsable(key, this.wireValueOf(line))) ?? first;
  }

  /** The written value of the line in force, or `null`. */
  wireValue(key: HeaderKey): string | null {
    const line = this.lineInForce(key);
    return line < 0 ? null : this.wireValueOf(line);
  }

  /** The header of the line in force, or `null`. */
  header(key: HeaderKey): Header | null {
    const line = this.lineInForce(key);
    return line < 0 ? null : this.headerOf(line, key);
  }

  /** A line's header, of the class that its name calls for. It is always the same object. */
  headerOf(line: number, key = keyOf(this.nameOf(line))): Header {
    this.made ??= new Array(this.lineCount);
    return this.made[line] ?? this.makeHeader(line, key, classOf(key.grammar), this.made);
  }

  /** A line's header, of any class. */
  headerAs(line: number, key: HeaderKey, Class: HeaderClass): Header {
    return Class === classOf(key.grammar) ? this.headerOf(line, key) : this.makeHeader(line, key, Class, null);
  }

  /** A parameter of Content-Type, for what must be read before, or without, any charset. */
  undecodedParameter(name: string): string {
    return new ParameterHeader(CONTENT_TYPE.name, this.wireValue(CONTENT_TYPE) ?? '').getValueFor(name, '');
  }

  override put(text: string, line?: number): void {
    super.put(text, line);
    this.plain = null;
    if (this.made && line !== undefined) this.made[line] = undefined;
  }

  private makeHeader(line: number, key: HeaderKey, Class: HeaderClass, made: HeaderBlock['made']): Header {
    const name = this.isSpelledAs(line, key) ? key.name : this.nameOf(line);
    const written = this.wireValueOf(line);
    const value = needsCharset(written) ? asUtf8(written) : written;
    const header = new Class(name, value ?? this.legacyValueOf(written, key));
    header[ATTACH](this.context, this.offsetOf(line));
    // Kept before any error is heard, as `onError` may ask for this header.
    if (made) made[line] = header;
    if (value === null) header[REPORT]('undeclared-charset');
    return header;
  }

  private legacyValueOf(written: string, { grammar }: HeaderKey): string {
    // The parser reads other headers itself, at a time when it cannot be asked for the body.
    const mayAskBody = grammar === 'subject' || grammar === 'address';
    const findCharset = () => this.ownCharset() ?? this.borrowedCharset(mayAskBody) ?? this.context.charsets.fallback;
    return trimSpace(asLegacyText(written, findCharset));
  }

  private borrowedCharset(mayAskBody: boolean): Charset | null {
    const lender = this.outer ?? (mayAskBody ? this.findBodyBlock?.() : null);
    return lender?.ownCharset() ?? null;
  }

  private ownCharset(): Charset | null {
    if (this.rawCharset === undefined) this.rawCharset = legacyCharsetOf(this.undecodedParameter('charset'));
    return this.rawCharset;
  }
}
