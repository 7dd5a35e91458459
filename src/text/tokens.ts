// From htmlparser2's offsets to whole tags and runs of text.

import type { TokenizerCallbacks } from 'htmlparser2';
import { Tokenizer } from 'htmlparser2';

const ATTRIBUTE_NAMES = [
  'alt',
  'class',
  'height',
  'hidden',
  'href',
  'size',
  'start',
  'style',
  'value',
  'width',
] as const;
const WANTED: ReadonlySet<string> = new Set(ATTRIBUTE_NAMES);

type AttributeName = (typeof ATTRIBUTE_NAMES)[number];

/** The attributes of a tag that bear on its text, with character references decoded. */
export type Attributes = Partial<Record<AttributeName, string>>;

/** Hears a page's tokens in order. Names are in lower case. */
export interface TokenHandler {
  startTag(name: string, attributes: Attributes): void;
  endTag(name: string): void;
  /** All the text between two tags, without its comments. */
  text(text: string): void;
}

/** Reads html, and tells a handler of each token. */
export function readTokens(html: string, handler: TokenHandler): void {
  const tokenizer = new Tokenizer({}, new TokenCollector(html, handler));
  tokenizer.write(html);
  tokenizer.end();
}

class TokenCollector implements TokenizerCallbacks {
  private readonly html: string;
  private readonly handler: TokenHandler;
  private text = '';
  private tagName = '';
  private attributes: Attributes = {};
  /** The attribute being read, or `null` if it is of no interest. */
  private attributeName: AttributeName | null = null;
  private attributeValue = '';

  constructor(html: string, handler: TokenHandler) {
    this.html = html;
    this.handler = handler;
  }

  ontext(start: number, end: number): void {
    // Where the input stops inside a tag, the tokenizer reports text with no start.
    if (start >= 0) this.text += this.html.slice(start, end);
  }

  ontextentity(codePoint: number): void {
    this.text += String.fromCodePoint(codePoint);
  }

  onopentagname(start: number, end: number): void {
    this.flushText();
    this.tagName = this.nameAt(start, end);
    this.attributes = {};
  }

  onattribname(start: number, end: number): void {
    const name = this.nameAt(start, end);
    this.attributeName = WANTED.has(name) ? (name as AttributeName) : null;
    this.attributeValue = '';
  }

  onattribdata(start: number, end: number): void {
    if (this.attributeName) this.attributeValue += this.html.slice(start, end);
  }

  onattribentity(codePoint: number): void {
    if (this.attributeName) this.attributeValue += String.fromCodePoint(codePoint);
  }

  onattribend(): void {
    if (this.attributeName) this.attributes[this.attributeName] ??= this.attributeValue;
  }

  onopentagend(): void {
    this.handler.startTag(this.tagName, this.attributes);
  }

  /** In html, the slash of `<div/>` closes nothing. */
  onselfclosingtag(): void {
    this.onopentagend();
  }

  onclosetag(start: number, end: number): void {
    this.flushText();
    this.handler.endTag(this.nameAt(start, end));
  }

  onend(): void {
    this.flushText();
  }

  oncdata(): void {}
  oncomment(): void {}
  ondeclaration(): void {}
  onprocessinginstruction(): void {}

  private nameAt(start: number, end: number): string {
    return this.html.slice(start, end).toLowerCase();
  }

  private flushText(): void {
    if (this.text) this.handler.text(this.text);
    this.text = '';
  }
}
