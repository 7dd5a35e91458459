// The header classes. They share a file because `Header.from` must know its subclasses.
import { defaultPolicy } from '../codec/charset/text.js';
import { excerpt, expectString, expectType } from '../errors/arguments.js';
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
import { readAddressList } from './grammar/address.js';
import { readDate, readStandard } from './grammar/date.js';
import { readIds } from './grammar/id.js';
import { readMimeParameters, readTagList } from './grammar/parameters.js';
import { readReceived } from './grammar/received.js';
import { readGeneric, readUnstructured } from './grammar/text.js';
import { bareName, type Grammar, keyOf, type NamesByGrammar } from './names.js';
import {
  AddressGroupPart,
  AddressPart,
  type CommentPart,
  DatePart,
  type HeaderPart,
  type Moment,
  ParameterPart,
  PLACE,
  ReceivedDomainPart,
} from './parts.js';

/** {@link Header} or a subclass, yours included. */
export type HeaderClass<Type extends Header = Header> = new (name: string, value: string) => Type;

type BareName<Name extends string> = Name extends `${infer Head}${'-' | '_' | ' '}${infer Tail}`
  ? BareName<`${Head}${Tail}`>
  : Lowercase<Name>;

interface HeadersByGrammar {
  subject: SubjectHeader;
  address: AddressHeader;
  date: DateHeader;
  id: IdHeader;
  parameter: ParameterHeader;
  received: ReceivedHeader;
}

type HeadersByName = { [Key in keyof NamesByGrammar as NamesByGrammar[Key][number]]: HeadersByGrammar[Key] };

/** The class of the header with a name. */
export type HeaderFor<Name extends string> =
  BareName<Name> extends keyof HeadersByName ? HeadersByName[BareName<Name>] : Header;

/** @internal Keys of what the library's own modules call on a {@link Header}. */
export const ATTACH = Symbol();
/** @internal */
export const REPORT = Symbol();
const READ = Symbol();
const PARTS = Symbol();

/** All of a header's state. Engines are slow to define fields on a class with many subclasses, so it has one. */
interface Field {
  readonly name: string;
  readonly raw: string;
  context: HeaderContext | null;
  offset: number | null;
  parsed: HeaderPart[] | null;
  comments: CommentPart[] | null;
}

/** A header field. Its value is parsed when first asked for, and never changes. */
export class Header extends ErrorLog {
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

  /** Makes a header from a whole line, or from a name and a raw value. On `Header` itself, the name picks the class. */
  static from<Type extends Header, Name extends string>(
    this: HeaderClass<Type>,
    nameOrLine: Name,
    value?: string,
  ): Header extends Type ? HeaderFor<Name extends `${infer Head}:${string}` ? Head : Name> : Type;
  static from(this: HeaderClass, nameOrLine: string, value?: string): Header {
    const colon = expectString(nameOrLine, 'the header').indexOf(':');
    expectType(value !== undefined || colon > 0, 'the header', 'a line of the form "Name: value"');
    const name = value === undefined ? nameOrLine.slice(0, colon).trim() : nameOrLine;
    // biome-ignore lint/complexity/noThisInStatic: a subclass must get an instance of itself
    const Class = this === Header ? classOf(keyOf(name).grammar) : this;
    return new Class(name, value === undefined ? nameOrLine.slice(colon + 1).trim() : value);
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
    const cursor = cursorFor(this.#field);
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

  /** @internal */
  get [PARTS](): HeaderPart[] {
    const field = this.#field;
    if (field.parsed) return field.parsed;
    const cursor = cursorFor(field);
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

/** A header with no grammar of its own. Its value leaves out comments and quotation marks. */
export class GenericHeader extends Header {}

/** Subject: text in which quotes and parentheses mean nothing. */
export class SubjectHeader extends Header {
  /** @internal */
  override [READ](cursor: Cursor): HeaderPart[] {
    return readUnstructured(cursor);
  }
}

/** From, To and the other lists of mailboxes and groups. */
export class AddressHeader extends Header {
  /** Every mailbox, the members of groups included. */
  getAddresses(): AddressPart[] {
    const parts = this[PARTS];
    // `flatMap` is slow, and few lists have a group.
    if (parts.every((part) => part instanceof AddressPart)) return parts.slice();
    return parts.flatMap((part) => (part instanceof AddressGroupPart ? part.getAddresses() : (part as AddressPart)));
  }

  /** The groups. */
  getGroups(): AddressGroupPart[] {
    return this[PARTS].filter((part) => part instanceof AddressGroupPart);
  }

  /** Whether any mailbox has this address, in any letter case. */
  hasAddress(email: string): boolean {
    const wanted = expectString(email, 'the address').toLowerCase();
    return this.getAddresses().some((address) => address.getEmail().toLowerCase() === wanted);
  }

  /** The first mailbox's address, or `null` if there is no mailbox. */
  getEmail(): string | null {
    return this.getAddresses()[0]?.getEmail() ?? null;
  }

  /** The first mailbox's name: `''` if it has none, `null` if there is no mailbox. */
  getPersonName(): string | null {
    return this.getAddresses()[0]?.getName() ?? null;
  }

  /** The same as `getEmail`. */
  override getValue(): string | null {
    return this.getEmail();
  }

  /** @internal */
  override [READ](cursor: Cursor): HeaderPart[] {
    return readAddressList(cursor);
  }
}

/** Date and its kin. */
export class DateHeader extends Header {
  /** The instant, or `null` if it cannot be read. A date without a zone is in UTC. */
  getDateTime(): Date | null {
    return dateOf(momentOf(this));
  }

  /** The minutes by which the sender's zone is ahead of UTC, or `null` if the date cannot be read. */
  getUtcOffset(): number | null {
    return momentOf(this)?.offset ?? null;
  }

  /** @internal */
  override [READ](cursor: Cursor): HeaderPart[] {
    return readDate(cursor);
  }
}

/** Message-ID, References and the other lists of identifiers. */
export class IdHeader extends Header {
  /** The first identifier, without its brackets, or `null`. */
  getId(): string | null {
    return this.getValue();
  }

  /** Every identifier, without its brackets. */
  getIds(): string[] {
    return this[PARTS].map((part) => part.getValue());
  }

  /** @internal */
  override [READ](cursor: Cursor): HeaderPart[] {
    return readIds(cursor);
  }
}

/** Content-Type and the other headers with `name=value` parameters. */
export class ParameterHeader extends Header {
  /** Whether there is a parameter of this name, in any letter case. */
  hasParameter(name: string): boolean {
    return parameterOf(this, name) !== undefined;
  }

  /** The decoded value of the first parameter of this name, in any letter case. */
  getValueFor(name: string): string | null;
  getValueFor<Default>(name: string, defaultValue: Default): string | Default;
  getValueFor(name: string, defaultValue: unknown = null): unknown {
    return parameterOf(this, name)?.getValue() ?? defaultValue;
  }

  /** @internal */
  override [READ](cursor: Cursor): HeaderPart[] {
    return /^content/i.test(this.getName()) ? readMimeParameters(cursor) : readTagList(cursor);
  }
}

/** Received. Its parameters are the clauses `from`, `by`, `via`, `with`, `id` and `for`. */
export class ReceivedHeader extends ParameterHeader {
  /** In `from A (B [C])`, A, or `null`. */
  getFromName(): string | null {
    return this.#host('from')?.getEhloName() ?? null;
  }

  /** In `from A (B [C])`, B, or `null`. */
  getFromHostname(): string | null {
    return this.#host('from')?.getHostname() ?? null;
  }

  /** In `from A (B [C])`, C, or `null`. */
  getFromAddress(): string | null {
    return this.#host('from')?.getAddress() ?? null;
  }

  /** In `by A (B [C])`, A, or `null`. */
  getByName(): string | null {
    return this.#host('by')?.getEhloName() ?? null;
  }

  /** In `by A (B [C])`, B, or `null`. */
  getByHostname(): string | null {
    return this.#host('by')?.getHostname() ?? null;
  }

  /** In `by A (B [C])`, C, or `null`. */
  getByAddress(): string | null {
    return this.#host('by')?.getAddress() ?? null;
  }

  /** When the message was received, or `null`. */
  getDateTime(): Date | null {
    const last = this[PARTS].at(-1);
    return dateOf(last instanceof DatePart ? last.moment : null);
  }

  /** @internal */
  override [READ](cursor: Cursor): HeaderPart[] {
    return readReceived(cursor);
  }

  #host(keyword: string): ReceivedDomainPart | null {
    const part = parameterOf(this, keyword);
    return part instanceof ReceivedDomainPart ? part : null;
  }
}

const CLASSES = {
  subject: SubjectHeader,
  address: AddressHeader,
  date: DateHeader,
  id: IdHeader,
  parameter: ParameterHeader,
  received: ReceivedHeader,
  generic: GenericHeader,
};

/** @internal Gives the class for a grammar. */
export function classOf(grammar: Grammar): HeaderClass {
  return CLASSES[grammar];
}

/** Unfolds the value (RFC 5322 §2.2.3). A line break that is no fold becomes a space. */
function cursorFor({ raw, context }: Field): Cursor {
  const text =
    raw.includes('\n') || raw.includes('\r') ? raw.replace(/[\r\n]+([ \t]?)/g, (_, blank) => blank || ' ') : raw;
  return new Cursor(text, context ?? { charsets: defaultPolicy(), announce() {} });
}

function momentOf(header: DateHeader): Moment | null {
  return readStandard(header.getRawValue()) ?? (header[PARTS][0] as DatePart).moment;
}

function dateOf(moment: Moment | null): Date | null {
  return moment && new Date(moment.time);
}

function parameterOf(header: Header, name: string): ParameterPart | undefined {
  const wanted = expectString(name, 'the parameter name').toLowerCase();
  for (const part of header[PARTS]) {
    if (part instanceof ParameterPart && part.getName().toLowerCase() === wanted) return part;
  }
  return undefined;
}
