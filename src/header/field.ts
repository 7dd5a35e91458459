// What every header has: its name and value as written, and the parts that a grammar makes of them when asked.
import { defaultPolicy } from '../codec/charset/text.js';
import { excerpt, expectString } from '../errors/arguments.js';
import type { Fault } from '../errors/codes.js';
import {
  ANNOUNCE,
  BENEATH,
  ErrorLog,
  faultOf,
  type ParseError,
  PREPARE,
  RECORD,
  VALIDATE,
} from '../errors/error-log.js';
import type { HeaderContext } from './context.js';
import { Cursor } from './cursor.js';
import { readGeneric } from './grammar/text.js';
import { bareName } from './names.js';
import { type CommentPart, type HeaderPart, PLACE } from './parts.js';

/** @internal Keys of what the library's own modules call on a {@link Header}. */
export const ATTACH = Symbol();
/** @internal */
export const REPORT = Symbol();
/** @internal */
export const READ = Symbol();
/** @internal */
export const PARTS = Symbol();
/** @internal */
export const CONTEXT = Symbol();

const FOLD = /\r?\n(?=[ \t])/g;
const LINE_BREAKS = /[\r\n]+([ \t]?)/g;

/** All of a header's state. Engines are slow to define fields on a class with many subclasses, so it has one. */
interface Field {
  readonly name: string;
  readonly raw: string;
  context: HeaderContext | null;
  offset: number | null;
  parsed: HeaderPart[] | null;
  comments: CommentPart[] | null;
}

/** The getters of every {@link Header}. */
export abstract class HeaderField extends ErrorLog {
  readonly #field: Field;

  /** Takes the value as it stands in mail. */
  constructor(name: string, value: string) {
    super();
    this.#field = {
      name: expectString(name, 'the header name'),
      raw: expectString(value, 'the header value'),
      context: null,
      offset: null,
      parsed: null,
      comments: null,
    };
  }

  /** The name as written. */
  getName(): string {
    return this.#field.name;
  }

  /** The first value: the first address or identifier, the main value, or the text. `null` if there is none. */
  getValue(): string | null {
    return this[PARTS][0]?.getValue() ?? null;
  }

  /** The value as written, folds included, without the white space around it. */
  getRawValue(): string {
    return this.#field.raw;
  }

  /** All of the value's text, unfolded, with its encoded words decoded. */
  getDecodedValue(): string {
    const cursor = new Cursor(unfolded(this.#field.raw), this[CONTEXT]);
    return cursor.decode(cursor.text);
  }

  /** The parts of the value, without comments. */
  getParts(): HeaderPart[] {
    return [...this[PARTS]];
  }

  /** The parts of the value and its comments, in order. */
  getAllParts(): HeaderPart[] {
    return this[PARTS].concat(this.#field.comments ?? []).sort((one, other) => one[PLACE].start - other[PLACE].start);
  }

  /** The text of each comment. */
  getComments(): string[] {
    this[PREPARE]();
    return this.#field.comments?.map((comment) => comment.getComment()) ?? [];
  }

  /** `Name: raw value` */
  override toString(): string {
    return `${this.#field.name}: ${this.#field.raw}`;
  }

  /** @internal Ties the header to the message that it was read from. */
  [ATTACH](context: HeaderContext, offset: number | null): void {
    this.#field.context = context;
    this.#field.offset = offset;
  }

  /** @internal */
  [REPORT](code: Fault, detail = excerpt(this.#field.name)): void {
    this[RECORD](faultOf(this, code, detail, this.#field.offset));
  }

  /** @internal The grammar. */
  [READ](cursor: Cursor): HeaderPart[] {
    return readGeneric(cursor);
  }

  /** @internal That of its message, or else the default options. */
  get [CONTEXT](): HeaderContext {
    return this.#field.context ?? { charsets: defaultPolicy(), announce() {} };
  }

  /** @internal */
  get [PARTS](): HeaderPart[] {
    const field = this.#field;
    if (field.parsed) return field.parsed;
    const cursor = new Cursor(unfolded(field.raw), this[CONTEXT]);
    const parts = this[READ](cursor);
    field.parsed = parts;
    field.comments = cursor.comments;
    // Only now, as `onError` may ask this header for its value.
    if (cursor.faults) for (const [code, detail] of cursor.faults) this[REPORT](code, detail);
    return parts;
  }

  /** @internal */
  [ANNOUNCE](error: ParseError): void {
    this.#field.context?.announce(error);
  }

  /** @internal */
  override [PREPARE](): void {
    void this[PARTS];
  }

  /** @internal */
  override [VALIDATE](): ParseError[] {
    return this.#field.raw.trim() ? [] : [faultOf(this, 'blank-header', excerpt(this.#field.name), this.#field.offset)];
  }

  /** @internal */
  override [BENEATH](): ErrorLog[] {
    // `Return-Path: <>` marks a bounce (RFC 5321 §4.5.5), so its empty address must pass validation.
    return this.#field.raw === '<>' && bareName(this.#field.name) === 'returnpath' ? [] : this.getAllParts();
  }
}

/** Unfolds a value (RFC 5322 §2.2.3). A line break that is no fold becomes a space. */
function unfolded(raw: string): string {
  if (!hasLineBreak(raw)) return raw;
  const text = raw.replace(FOLD, '');
  return hasLineBreak(text) ? raw.replace(LINE_BREAKS, (_, blank) => blank || ' ') : text;
}

function hasLineBreak(text: string): boolean {
  return text.includes('\n') || text.includes('\r');
}
