// The pieces that header values are parsed into.
import { expectIndex } from '../errors/arguments.js';
import { ANNOUNCE, BENEATH, ErrorLog, faultOf, type ParseError, VALIDATE } from '../errors/error-log.js';
import type { HeaderContext } from './context.js';

/** @internal Where a part stands in its header, and the comments in and around it. */
export interface Place {
  readonly context: HeaderContext;
  readonly start: number;
  readonly comments: readonly CommentPart[];
}

/** @internal */
export const PLACE = Symbol();

/** A piece of a header's value: some text, an identifier, or what a subclass says. */
export class HeaderPart extends ErrorLog {
  readonly #place: Place;
  readonly #value: string;

  /** @internal */
  constructor(place: Place, value: string) {
    super();
    this.#place = place;
    this.#value = value;
  }

  /** The decoded text, without comments. */
  getValue(): string {
    return this.#value;
  }

  /** The comments in and around this part. */
  getComments(): CommentPart[] {
    return [...this.#place.comments];
  }

  /** The same as `getValue`. */
  override toString(): string {
    return this.#value;
  }

  /** @internal */
  get [PLACE](): Place {
    return this.#place;
  }

  /** @internal */
  [ANNOUNCE](error: ParseError): void {
    this.#place.context.announce(error);
  }
}

/** Text in parentheses (RFC 5322 §3.2.2). */
export class CommentPart extends HeaderPart {
  /** The decoded text, without the outermost parentheses. */
  getComment(): string {
    return this.getValue();
  }
}

/** A mailbox. Its value is the address. */
export class AddressPart extends HeaderPart {
  readonly #name: string;

  /** @internal */
  constructor(place: Place, name: string, email: string) {
    super(place, email);
    this.#name = name;
  }

  /** The display name, or `''`. A comment is never the name. */
  getName(): string {
    return this.#name;
  }

  /** The address without its brackets, or `''` if there is only a name. */
  getEmail(): string {
    return this.getValue();
  }

  /** @internal */
  override [VALIDATE](): ParseError[] {
    return this.getValue() ? [] : [faultOf(this, 'empty-address')];
  }
}

/** A named list of mailboxes (RFC 5322 §3.4). Its value is the name. */
export class AddressGroupPart extends HeaderPart {
  readonly #members: AddressPart[];

  /** @internal */
  constructor(place: Place, name: string, members: AddressPart[]) {
    super(place, name);
    this.#members = members;
  }

  /** The group's name, or `''`. */
  getName(): string {
    return this.getValue();
  }

  /** The members. */
  getAddresses(): AddressPart[] {
    return [...this.#members];
  }

  /** One member, or `null` past the last. */
  getAddress(index: number): AddressPart | null {
    return this.#members[expectIndex(index)] ?? null;
  }

  /** @internal */
  override [VALIDATE](): ParseError[] {
    const errors = this.getName() ? [] : [faultOf(this, 'unnamed-group')];
    return this.#members.length > 0 ? errors : [...errors, faultOf(this, 'empty-group')];
  }

  /** @internal */
  override [BENEATH](): ErrorLog[] {
    return this.getAddresses();
  }
}

/** A `name=value` pair, its RFC 2231 sections joined. */
export class ParameterPart extends HeaderPart {
  readonly #name: string;
  readonly #charset: string | null;
  readonly #language: string | null;

  /** @internal */
  constructor(
    place: Place,
    name: string,
    value: string,
    charset: string | null = null,
    language: string | null = null,
  ) {
    super(place, value);
    this.#name = name;
    this.#charset = charset;
    this.#language = language;
  }

  /** The name as written, without RFC 2231's stars and numbers. */
  getName(): string {
    return this.#name;
  }

  /** The charset that an RFC 2231 value names, in lower case, or `null`. */
  getCharset(): string | null {
    return this.#charset;
  }

  /** The language that an RFC 2231 value names, or `null`. */
  getLanguage(): string | null {
    return this.#language;
  }
}

/** The `from` or `by` clause of a Received header: `from name (hostname [address])`. */
export class ReceivedDomainPart extends ParameterPart {
  readonly #hostname: string | null;
  readonly #address: string | null;

  /** @internal */
  constructor(place: Place, keyword: string, name: string, hostname: string | null, address: string | null) {
    super(place, keyword, name);
    this.#hostname = hostname;
    this.#address = address;
  }

  /** The name that the host gave for itself, brackets kept, or `null`. */
  getEhloName(): string | null {
    return this.getValue() || null;
  }

  /** The name that its address resolved to, or `null`. Never an address. */
  getHostname(): string | null {
    return this.#hostname;
  }

  /** Its IP address, without brackets or `IPv6:`, or `null`. */
  getAddress(): string | null {
    return this.#address;
  }
}

/** @internal An instant, and the minutes by which its writer's zone is ahead of UTC. */
export interface Moment {
  readonly time: number;
  readonly offset: number;
}

/** @internal A date's text, with what it was read as. */
export class DatePart extends HeaderPart {
  readonly moment: Moment | null;

  constructor(place: Place, text: string, moment: Moment | null) {
    super(place, text);
    this.moment = moment;
  }
}
