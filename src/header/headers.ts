// The header classes. They share a file because `Header.from` must know its subclasses.
import { expectString, expectType } from '../errors/arguments.js';
import type { Cursor } from './cursor.js';
import { CONTEXT, HeaderField, PARTS, READ } from './field.js';
import { readAddressList } from './grammar/address.js';
import { readDate, readStandardDate } from './grammar/date.js';
import { readIds } from './grammar/id.js';
import { readMimeParameters, readTagList } from './grammar/parameters.js';
import { readReceived } from './grammar/received.js';
import { readUnstructured } from './grammar/text.js';
import { type Grammar, hasMimeParameters, keyOf, type NamesByGrammar } from './names.js';
import {
  AddressGroupPart,
  AddressPart,
  DatePart,
  type HeaderPart,
  type Moment,
  ParameterPart,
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

/** A header field. Its value is parsed when first asked for, and never changes. */
export class Header extends HeaderField {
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
    if (!parts.some(isGroup)) return parts.slice() as AddressPart[];
    return parts.flatMap((part) => (isGroup(part) ? part.getAddresses() : (part as AddressPart)));
  }

  /** The groups. */
  getGroups(): AddressGroupPart[] {
    return this[PARTS].filter(isGroup);
  }

  /** Whether any mailbox has this address, in any letter case. */
  hasAddress(email: string): boolean {
    const wanted = expectString(email, 'the address').toLowerCase();
    return this.getAddresses().some((address) => address.getEmail().toLowerCase() === wanted);
  }

  /** The first mailbox's address, or `null` if there is no mailbox. */
  getEmail(): string | null {
    return firstMailboxOf(this)?.getEmail() ?? null;
  }

  /** The first mailbox's name: `''` if it has none, `null` if there is no mailbox. */
  getPersonName(): string | null {
    return firstMailboxOf(this)?.getName() ?? null;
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
    return hasMimeParameters(this.getName()) ? readMimeParameters(cursor) : readTagList(cursor);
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

/** A standard date has no error to record, so it needs no parts. */
function momentOf(header: DateHeader): Moment | null {
  return readStandardDate(header.getRawValue(), header[CONTEXT]) ?? (header[PARTS][0] as DatePart).moment;
}

function firstMailboxOf(header: AddressHeader): AddressPart | undefined {
  const first = header[PARTS][0];
  return first instanceof AddressPart ? first : header.getAddresses()[0];
}

function isGroup(part: HeaderPart): part is AddressGroupPart {
  return part instanceof AddressGroupPart;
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
