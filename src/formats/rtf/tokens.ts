// The syntax of RTF: groups, control words and text.
import { toByteString } from '../../codec/byte-string.js';
import { CR, LF, SPACE } from '../../source/bytes.js';

/** What a token is. A `word` may be a control symbol, such as `~`; a `byte` is written `\'e4`. */
export type Token = 'open' | 'close' | 'word' | 'text' | 'byte' | 'end';

const OPEN = 0x7b;
const CLOSE = 0x7d;
const BACKSLASH = 0x5c;
const APOSTROPHE = 0x27;
const MINUS = 0x2d;
const ZERO = 0x30;
const SMALL_A = 0x61;
const LOWER_CASE_BIT = 0x20;
const LETTER_COUNT = 26;

/** Reads RTF a token at a time. */
export class Tokenizer {
  readonly bytes: Uint8Array;
  /** Where the next token starts, and so where text ends. */
  at = 0;
  /** Where text starts. */
  start = 0;
  /** The name of a word. */
  word = '';
  /** The number after a word, or `null`; or the value of a byte. */
  number: number | null = null;
  private readonly characters: string;

  constructor(rtf: Uint8Array) {
    this.bytes = rtf;
    this.characters = toByteString(rtf);
  }

  next(): Token {
    const { bytes } = this;
    // Line ends only fold the file.
    while (this.at < bytes.length && isIgnored(bytes[this.at])) this.at++;
    if (this.at >= bytes.length) return 'end';
    const first = bytes[this.at++];
    if (first === OPEN) return 'open';
    if (first === CLOSE) return 'close';
    return first === BACKSLASH ? this.readControl() : this.readText();
  }

  /** Passes over raw bytes, as follow `\bin`. */
  skip(count: number): void {
    this.at += Math.max(count, 0);
  }

  private readText(): Token {
    const { bytes } = this;
    let end = this.at;
    while (end < bytes.length && !endsText(bytes[end])) end++;
    this.start = this.at - 1;
    this.at = end;
    return 'text';
  }

  private readControl(): Token {
    const { bytes, characters } = this;
    const start = this.at++;
    const first = bytes[start];
    if (isLetter(first)) {
      while (isLetter(bytes[this.at])) this.at++;
      this.word = characters.slice(start, this.at);
      this.number = this.readNumber();
      if (bytes[this.at] === SPACE) this.at++;
      return 'word';
    }
    if (first === APOSTROPHE) return this.readByte();
    this.start = start;
    this.word = characters.charAt(start);
    this.number = null;
    return first === OPEN || first === CLOSE || first === BACKSLASH ? 'text' : 'word';
  }

  private readByte(): Token {
    const byte = hexValue(this.bytes[this.at]) * 16 + hexValue(this.bytes[this.at + 1]);
    if (Number.isNaN(byte)) {
      this.start = this.at;
      return 'text';
    }
    this.at += 2;
    this.number = byte;
    return 'byte';
  }

  private readNumber(): number | null {
    const { bytes } = this;
    const isNegative = bytes[this.at] === MINUS && isDigit(bytes[this.at + 1]);
    if (isNegative) this.at++;
    if (!isDigit(bytes[this.at])) return null;
    let number = 0;
    while (isDigit(bytes[this.at])) number = number * 10 + bytes[this.at++] - ZERO;
    return isNegative ? -number : number;
  }
}

function isIgnored(byte: number): boolean {
  return byte === CR || byte === LF || byte === 0;
}

function endsText(byte: number): boolean {
  return byte === BACKSLASH || byte === OPEN || byte === CLOSE || isIgnored(byte);
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function isLetter(byte: number): boolean {
  const small = byte | LOWER_CASE_BIT;
  return small >= SMALL_A && small < SMALL_A + LETTER_COUNT;
}

function hexValue(byte: number): number {
  if (isDigit(byte)) return byte - ZERO;
  const value = (byte | LOWER_CASE_BIT) - SMALL_A + 10;
  return value >= 10 && value < 16 ? value : Number.NaN;
}
