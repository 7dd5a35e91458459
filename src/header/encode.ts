// From what people mean to header lines: RFC 2047 words, RFC 2231 parameters and folding.
import { toByteString } from '../codec/byte-string.js';
import { excerpt, expectRange, expectString, expectType } from '../errors/arguments.js';
import { isAsciiText, utf8Bytes } from '../source/bytes.js';
import { trimSpace } from './cursor.js';
import { AddressHeader, IdHeader, ParameterHeader } from './headers.js';
import { keyOf } from './names.js';
import { AddressGroupPart, type AddressPart, ParameterPart } from './parts.js';

/** A mailbox for `setHeader`. */
export interface MailboxInit {
  name?: string | null;
  email: string;
}

/** What `setHeader` takes. An array is a list of addresses or identifiers. */
export type HeaderValue = string | Date | MailboxInit | readonly (string | MailboxInit)[];

/** Parameters for `setHeader`. Those that are `null` or `undefined` are left out. */
export type HeaderParameters = Readonly<Record<string, string | number | null | undefined>>;

/** RFC 2047 §2 limits a line with an encoded word to this, two short of RFC 5322's advice. */
const LINE = 76;
const MAX_LINE = 998;
/** What needs no quotes and no escapes (RFC 2045 §5.1), and fits a line. */
const TOKEN = /^[\w!#$&+.^`{|}~-]{1,70}$/;
/** Text that cannot stand as it is: not printable ASCII, or mistakable for an encoded word. */
const NEEDS_WORDS = /[^ -~\t]|=\?/;

/** Makes a header line from wire text, one character to a byte. Refuses what would be more than that one header. */
export function rawLine(name: string, value: string): string {
  // A name that starts with two dashes could pass for a delimiter, and one with a bracket is not read.
  expectType(
    /^(?!--|[<[{])[!-9;-~]{1,900}$/.test(expectString(name, 'the header name')),
    'the header name',
    'printable ASCII with no colon',
  );
  const lines = expectString(value, 'the raw value').split(/\r\n|\n|\r/);
  const isFolded = lines.every((line, n) => n === 0 || (/^[ \t]/.test(line) && /[^ \t]/.test(line)));
  expectType(isFolded && !value.includes('\0'), 'the raw value', 'free of NULs and of line breaks that are not folds');
  return toByteString(utf8Bytes(`${name}:${lines[0] && ' '}${lines.join('\r\n')}\r\n`));
}

/** Makes a whole header line from a value and parameters. */
export function encodedLine(name: string, value: HeaderValue, parameters: HeaderParameters = {}): string {
  expectType(typeof parameters === 'object' && parameters, 'the parameters', 'a record');
  const { grammar, bare } = keyOf(name);
  const room = Math.max(LINE - name.length - 2, 40);
  let entries = Object.entries(parameters);
  let words: string[];
  if (value instanceof Date) words = [formatDate(value)];
  else if (grammar === 'id') words = idWords(value);
  else if (grammar === 'address' || typeof value !== 'string') words = addressWords(value, room, bare === 'returnpath');
  else if (grammar === 'parameter' && bare.startsWith('content')) {
    const given = new Set(entries.map(([key]) => key.toLowerCase()));
    const [main, inline] = splitParameters(new ParameterHeader(name, value));
    expectType(!/[^!-~]/.test(main), `the value of ${name}`, 'one word of printable ASCII');
    words = [main];
    entries = [...inline.filter(([key]) => !given.has(key.toLowerCase())), ...entries];
  } else words = textWords(value, room, grammar === 'subject' ? room : MAX_LINE - LINE);

  words = words.filter(Boolean);
  for (const [key, text] of entries) {
    for (const section of text == null ? [] : parameterSections(key, `${text}`)) {
      if (words.length > 0) words[words.length - 1] += ';';
      words.push(section);
    }
  }
  return rawLine(name, fold(name, words));
}

/** Takes a header apart into its main value and its parameters. */
export function splitParameters(header: ParameterHeader): [string, [string, string][]] {
  const parts = header.getParts();
  const parameters = parts.filter((part) => part instanceof ParameterPart).filter((part) => TOKEN.test(part.getName()));
  const main = parts[0] instanceof ParameterPart ? '' : (parts[0]?.getValue() ?? '');
  return [main, parameters.map((part) => [part.getName(), part.getValue()])];
}

/** Joins words with spaces, and folds between them wherever a line would be too long. */
function fold(name: string, words: string[]): string {
  let text = '';
  let column = name.length + 1;
  for (const word of words) {
    expectRange(word.length < MAX_LINE, `each word of ${name}`, `shorter than ${MAX_LINE} characters`);
    const folds = column + 1 + word.length > LINE + 2 * +!word.includes('?=');
    text += folds ? `\r\n ${word}` : text ? ` ${word}` : word;
    column = (folds ? 0 : column) + 1 + word.length;
  }
  return text;
}

function oneLine(text: string): string {
  return trimSpace(text).replace(/[\r\n]+[ \t]*/g, ' ');
}

/** Splits at the first space of each run, so that a fold never leaves a line ending in white space. */
function splitWords(text: string): string[] {
  return text.split(/(?<![ \t]) /);
}

/** Encodes only the words that need it, and those above `longest` characters, which could not be folded. */
function textWords(text: string, room: number, longest: number): string[] {
  const words: string[][] = [];
  let run: string[] = [];
  for (const word of [...splitWords(oneLine(text)), '']) {
    // A URL in brackets, as in List-Unsubscribe, is read by programs that decode nothing.
    const needsWords = NEEDS_WORDS.test(word) && !(longest > room && /^<[!-~]+>,?$/.test(word));
    if (needsWords || word.length > longest) run.push(word);
    else {
      words.push(encodeWords(run.join(' '), room), [word]);
      run = [];
    }
  }
  return words.flat();
}

/** Encodes text as words of at most `room` characters, each of whole characters (RFC 2047 §5). */
function encodeWords(text: string, room: number): string[] {
  const bytes = utf8Bytes(text);
  const most = Math.floor((room - '=?utf-8?B??='.length) / 4) * 3;
  const words: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    for (end = start + most; bytes[end] >> 6 === 2; ) end--;
    words.push(`=?utf-8?B?${btoa(toByteString(bytes.subarray(start, end)))}?=`);
  }
  return words;
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function phraseWords(name: string, room: number): string[] {
  const text = oneLine(name);
  const isAtoms = /^[\w!#$%&'*+/^`{|}~ -]*$/.test(text) && !text.includes('  ');
  const words = splitWords(isAtoms ? text : quote(text));
  const fits = !NEEDS_WORDS.test(text) && words.every((word) => word.length <= room);
  return fits ? words.filter(Boolean) : encodeWords(text, room);
}

function addressWords(value: HeaderValue, room: number, needsBrackets: boolean): string[] {
  const mailbox = ({ name, email }: MailboxInit) => {
    const phrase = phraseWords(expectString(name ?? '', 'the name'), room);
    const address = wireAddress(email);
    return phrase.length > 0 || needsBrackets || !address ? [...phrase, `<${address}>`] : [address];
  };
  const parsed = (part: AddressPart) => mailbox({ name: part.getName(), email: part.getEmail() });
  const group = (part: AddressGroupPart) => {
    const name = phraseWords(part.getName(), room);
    // An encoded word must have white space after it.
    const opening = name.at(-1)?.endsWith('?=') ? [...name, ':'] : suffixed(name, ':');
    return suffixed([...opening, ...commaList(part.getAddresses().map(parsed))], ';');
  };
  const items = ([value].flat() as unknown[]).flatMap((item) => {
    if (typeof item === 'string') {
      expectType(!/[\r\n](?![\n \t])/.test(item.trim()), 'an address list', 'on one line');
      const header = new AddressHeader('To', item);
      expectType(item.includes('<>') || !header.hasAddress(''), excerpt(item), 'a list of e-mail addresses');
      return header
        .getParts()
        .map((part) => (part instanceof AddressGroupPart ? group(part) : parsed(part as AddressPart)));
    }
    const isMailbox = typeof (item as MailboxInit | null)?.email === 'string';
    expectType(isMailbox, 'the value', 'a string, a Date, { name, email } or an array');
    return [mailbox(item as MailboxInit)];
  });
  return commaList(items);
}

function commaList(items: string[][]): string[] {
  return items.flatMap((words, n) => (n < items.length - 1 ? suffixed(words, ',') : words));
}

function suffixed(words: string[], suffix: string): string[] {
  return [...words.slice(0, -1), (words.at(-1) ?? '') + suffix];
}

/** A domain has an ASCII form. A local part has none, and stays UTF-8 (RFC 6532). */
function wireAddress(email: string): string {
  const at = email.includes('@') ? email.lastIndexOf('@') : email.length;
  const local = email.slice(0, at);
  const domain = email.slice(at + 1);
  const isQuoted = /^".*"$/.test(local) && !/["\\]/.test(local.slice(1, -1).replace(/\\./g, ''));
  const isSound =
    (isQuoted ? !/\p{Cc}/u.test(local) : !/[\p{Cc}"(),:;<>@[\\\]]/u.test(local)) &&
    /^([^\p{Cc}\s"(),:;<>@[\\\]/?#]*|\[[\w.:]+\])$/u.test(domain);
  expectType(isSound && !/^@|@$/.test(email), excerpt(email), 'one e-mail address');
  const ascii = isAsciiText(domain) ? domain : new URL(`http://${domain}`).hostname;
  return (!isQuoted && /\s/.test(local) ? quote(local) : local) + email.charAt(at) + ascii;
}

function idWords(value: HeaderValue): string[] {
  const read = (text: string) => new IdHeader('', text).getIds();
  return ([value].flat() as unknown[]).flatMap((item) => {
    const text = expectString(item, 'an identifier');
    const isBare = !text.includes('<');
    const ids = isBare ? text.split(/,?\s/).filter(Boolean) : read(text);
    // Bare words without an `@` are one name with spaces, rather than a list.
    const isWhole = (id: string) => read(`<${id}>`)[0] === id && (ids.length < 2 || id.includes('@'));
    expectType(!/\p{Cc}/u.test(ids.join()) && (!isBare || ids.every(isWhole)), excerpt(text), 'an identifier');
    return ids.map((id) => `<${id}>`);
  });
}

function formatDate(date: Date): string {
  expectRange(date.getUTCFullYear() >= 1000 && date.getUTCFullYear() <= 9999, 'the date', 'a valid one');
  return date.toUTCString().replace('GMT', '+0000');
}

function parameterSections(name: string, value: string): string[] {
  expectType(TOKEN.test(name), 'a parameter name', 'a token');
  const plain = `${name}=${TOKEN.test(value) ? value : quote(value)}`;
  // Many readers cannot join the sections of a boundary.
  const isBoundary = name.toLowerCase() === 'boundary' && !/[^ -~]/.test(value) && plain.length < MAX_LINE - 1;
  if (isBoundary || (!NEEDS_WORDS.test(value) && plain.length <= LINE)) return [plain];

  const percent = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  const sections = ["utf-8''"];
  for (const character of value) {
    const escaped = TOKEN.test(character) ? character : Array.from(utf8Bytes(character), percent).join('');
    const isFull = sections[sections.length - 1].length + escaped.length > Math.max(LINE - name.length - 8, 20);
    if (isFull) sections.push(escaped);
    else sections[sections.length - 1] += escaped;
  }
  return sections.map((text, n) => `${name}${sections.length > 1 ? `*${n}` : ''}*=${text}`);
}
