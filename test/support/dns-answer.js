// A DNS server's side of a TXT query (RFC 1035 §4.1), for mocks.

const CNAME = 5;
const TXT = 16;
const HEADER_SIZE = 12;
/** A name that points at the question's. */
const SAME_NAME = 0xc000 + HEADER_SIZE;

const words = (...values) => Buffer.from(values.flatMap((value) => [value >> 8, value & 0xff]));
const counted = (strings) => Buffer.concat(strings.map((one) => Buffer.from([one.length, ...Buffer.from(one)])));
const record = (type, data) => Buffer.concat([words(SAME_NAME, type, 1, 0, 300, data.length), data]);

/** Reads the query in a request's URL. */
export function queryIn(url) {
  const bytes = Buffer.from(new URL(url, 'http://localhost').searchParams.get('dns'), 'base64url');
  const labels = [];
  for (let at = HEADER_SIZE; bytes[at] > 0; at += bytes[at] + 1) {
    labels.push(bytes.toString('latin1', at + 1, at + 1 + bytes[at]));
  }
  return { name: labels.join('.'), question: bytes.subarray(HEADER_SIZE), bytes };
}

/** Answers a query with an alias, as hosted keys have, and then with TXT records, each an array of strings. */
export function answerTo({ question }, records, flags = 0x8180) {
  const answers = [
    record(CNAME, counted(['alias', 'example', ''])),
    ...records.map((one) => record(TXT, counted(one))),
  ];
  return Buffer.concat([words(0, flags, 1, answers.length, 0, 0), question, ...answers]);
}
