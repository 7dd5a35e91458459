// The headers that a message had on the Internet, which Outlook keeps as one string (MS-OXCMAIL §2.2.3.2.22).
import { AddressHeader, DateHeader, GenericHeader, IdHeader } from '../../header/headers.js';
import { keyOf } from '../../header/names.js';
import { wireAddress } from '../../header/writing/addresses.js';
import type { Properties } from '../mapi/properties.js';
import { Tag } from '../mapi/tags.js';
import { lineOrNone } from './entity.js';
import { type Field, fieldsIn, headerBlockIn } from './fields.js';

/** These told of the body as it travelled, which the item no longer has. */
const DESCRIBES_BODY = /^(content-(?!language$|class$)|mime-version$|lines$|encoding$|x-ms-tnef-correlator$)/i;
const UNPRINTABLE = /[^ -~\t\r\n]|\r(?!\n)/;
/** RFC 5322 §2.1.1. */
const LONGEST_LINE = 998;

/** A transport header as it is written in the converted message. */
export interface TransportHeader {
  /** In lower case. */
  readonly name: string;
  /** Empty if no valid header can be made of it. */
  readonly line: string;
  /** Whether it was valid as it stood, so that the item's properties know no better. */
  readonly isSound: boolean;
}

/** Gives an item's transport headers, less those that describe a body. Faulty ones are written anew. */
export function transportHeadersOf(properties: Properties): TransportHeader[] {
  const block = headerBlockIn(properties.string(Tag.transportHeaders)?.trimStart() ?? '');
  const fields = fieldsIn(block).filter(({ name }) => !DESCRIBES_BODY.test(name));
  return fields.map((field) => {
    const written = `${field.name}: ${field.value}\r\n`;
    const isSound = !UNPRINTABLE.test(written) && hasShortLines(written) && followsGrammar(field);
    return { name: field.name.toLowerCase(), line: isSound ? written : rewritten(field), isSound };
  });
}

function hasShortLines(text: string): boolean {
  return text.length <= LONGEST_LINE || text.split('\r\n').every((line) => line.length <= LONGEST_LINE);
}

function followsGrammar({ name, value }: Field): boolean {
  const { grammar, lower } = keyOf(name);
  if (grammar === 'date') return !new DateHeader(name, value).hasErrors({ minLevel: 'warning' });
  if (lower === 'message-id') return isMessageId(value);
  if (grammar !== 'address' || lower === 'return-path') return true;
  const header = new AddressHeader(name, value);
  if (value === '' || header.hasErrors({ minLevel: 'warning' })) return false;
  return header.getAddresses().every((address) => wireAddress(address.getEmail()) === address.getEmail());
}

/** Whether text is one identifier in the form of RFC 5322 §3.6.4. */
export function isMessageId(text: string): boolean {
  return /^<[^\s<>@]+@[^\s<>@]+>$/.test(text);
}

function rewritten({ name, value }: Field): string {
  const { grammar } = keyOf(name);
  const unfolded = value.replace(/\r\n|\p{Cc}/gu, ' ');
  if (grammar === 'address') {
    const addresses = new AddressHeader(name, unfolded).getAddresses();
    return lineOrNone(
      name,
      addresses.filter((address) => wireAddress(address.getEmail())),
    );
  }
  if (grammar === 'id') return lineOrNone(name, new IdHeader(name, unfolded).getIds());
  return lineOrNone(name, grammar === 'date' ? unfolded : new GenericHeader(name, unfolded).getDecodedValue());
}
