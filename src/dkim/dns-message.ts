// As much of the DNS wire format (RFC 1035 §4.1) as asks for TXT records and reads them.
import { fromByteString, toByteString } from '../codec/byte-string.js';
import { joinChunks } from '../source/bytes.js';

/** What a DNS server answered. */
export interface DnsAnswer {
  /** The response code, of which 0 is success. */
  readonly status: number;
  /** The strings of each TXT record. */
  readonly records: string[][];
}

/** The type of a TXT record. */
export const TXT = 16;
const INTERNET = 1;
const IS_RESPONSE = 0x8000;
const IS_TRUNCATED = 0x0200;
const RECURSION_DESIRED = 0x0100;
const STATUS_MASK = 0x000f;
/** A label's length from here up is the first of two bytes that point to the rest of the name. */
const POINTER = 0xc0;

/** Writes the question for a DNS name's TXT records. Its identifier is 0, so that it can be cached (RFC 8484 §4.1). */
export function writeQuery(name: string): Uint8Array {
  const [id, questions, answers, authorities, additions] = [0, 1, 0, 0, 0];
  const header = words(id, RECURSION_DESIRED, questions, answers, authorities, additions);
  const labels = [...name.split('.'), ''].map((label) => Uint8Array.of(label.length, ...fromByteString(label)));
  return joinChunks([header, ...labels, words(TXT, INTERNET)]);
}

/** Reads a response, or throws if it is not a whole one. The aliases that lead to the records are passed over. */
export function readResponse(bytes: Uint8Array): DnsAnswer {
  const reader = new Reader(bytes);
  const [, flags, questions, answers] = reader.words(6);
  if (!(flags & IS_RESPONSE) || flags & IS_TRUNCATED) throw malformed();
  for (let n = 0; n < questions; n++) {
    reader.skipName();
    reader.words(2);
  }
  const records: string[][] = [];
  for (let n = 0; n < answers; n++) {
    reader.skipName();
    // The class and the two words of the time to live lie between.
    const [type, , , , length] = reader.words(5);
    const data = reader.take(length);
    if (type === TXT) records.push(readStrings(new Reader(data)));
  }
  return { status: flags & STATUS_MASK, records };
}

function readStrings(reader: Reader): string[] {
  const strings: string[] = [];
  while (!reader.isAtEnd()) strings.push(toByteString(reader.take(reader.byte())));
  return strings;
}

function words(...values: number[]): Uint8Array {
  return Uint8Array.from(values.flatMap((value) => [value >> 8, value & 0xff]));
}

function malformed(): Error {
  return new Error('The DNS response is malformed or cut short');
}

class Reader {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  isAtEnd(): boolean {
    return this.at === this.bytes.length;
  }

  take(length: number): Uint8Array {
    if (this.at + length > this.bytes.length) throw malformed();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  byte(): number {
    return this.take(1)[0];
  }

  words(count: number): number[] {
    return Array.from({ length: count }, () => (this.byte() << 8) | this.byte());
  }

  /** No pointer is followed, so none can loop. */
  skipName(): void {
    let length = this.byte();
    for (; length > 0 && length < POINTER; length = this.byte()) this.take(length);
    if (length >= POINTER) this.byte();
  }
}
