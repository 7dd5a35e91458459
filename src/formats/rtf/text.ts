// The text of RTF, or the html or text that is wrapped in it (MS-OXRTFEX §2.2.3).
import { toByteString } from '../../codec/byte-string.js';
import { UTF_8 } from '../mapi/code-pages.js';
import { decodeCodePage } from '../mapi/text.js';
import type { Reading } from '../reading.js';
import { Tokenizer } from './tokens.js';
import { CHARACTERS, FONT_CODE_PAGES, SKIPPED_GROUPS } from './words.js';

/** What RTF holds: html or text that was wrapped in it, or rich text of its own. */
export type RtfKind = 'html' | 'text' | 'rich';

/** How many bytes tell the kind, which is among the first ten words (§2.2.3.1). */
export const KIND_SNIFF_SIZE = 256;
/** Documents nest a few dozen groups. */
const MAX_GROUP_DEPTH = 10_000;

/** What holds until the end of a group. */
interface Group {
  destination: 'text' | 'html-tag' | 'font-table' | 'skipped';
  /** Whether this is RTF's own rendering of wrapped html, or hidden text. */
  isMuted: boolean;
  font: number | null;
  /** How many characters follow each `\u`, for readers that do not know it. */
  standIns: number;
}

/** Tells the kind of RTF from its start. */
export function rtfKindOf(start: Uint8Array): RtfKind {
  const [header] = toByteString(start).split('{\\fonttbl', 1);
  if (header.includes('\\fromhtml')) return 'html';
  return header.includes('\\fromtext') ? 'text' : 'rich';
}

/** Gives the html that RTF wraps, or else its text. `codePage` holds if it names none. */
export function readRtf(rtf: Uint8Array, codePage: number | null, reading: Reading): string {
  return new RtfReader(rtf, codePage, reading).read();
}

class RtfReader {
  private readonly tokens: Tokenizer;
  private readonly isHtml: boolean;
  private readonly reading: Reading;
  private readonly output: Output;
  private readonly outerGroups: Group[] = [];
  private group: Group = { destination: 'text', isMuted: false, font: null, standIns: 1 };
  private codePage: number | null;
  private readonly fontPages = new Map<number | null, number | undefined>();
  private defaultFont: number | null = null;
  private standInsLeft = 0;
  /** Whether the last word was `\*`, which marks a group that a reader may skip. */
  private isOptional = false;

  constructor(rtf: Uint8Array, codePage: number | null, reading: Reading) {
    this.tokens = new Tokenizer(rtf);
    this.isHtml = rtfKindOf(rtf.subarray(0, KIND_SNIFF_SIZE)) === 'html';
    this.codePage = codePage;
    this.reading = reading;
    this.output = new Output(rtf.length, reading);
  }

  read(): string {
    const { tokens, outerGroups } = this;
    for (let token = tokens.next(); token !== 'end' && outerGroups.length < MAX_GROUP_DEPTH; token = tokens.next()) {
      if (token === 'word') this.readWord(tokens.word, tokens.number);
      else if (token === 'text') this.readBytes(tokens.bytes, tokens.start, tokens.at);
      else if (token === 'byte') this.readBytes(Uint8Array.of(tokens.number ?? 0), 0, 1);
      else if (token === 'open') this.openGroup();
      else this.closeGroup();
    }
    if (outerGroups.length >= MAX_GROUP_DEPTH) this.reading.damage('the RTF body nests too deeply');
    return this.output.finish();
  }

  private openGroup(): void {
    this.outerGroups.push(this.group);
    this.group = { ...this.group };
    this.standInsLeft = 0;
  }

  private closeGroup(): void {
    this.group = this.outerGroups.pop() ?? this.group;
    this.standInsLeft = 0;
    this.isOptional = false;
  }

  private readWord(word: string, number: number | null): void {
    const { group } = this;
    if (word === 'bin') this.tokens.skip(number ?? 0);
    else if (group.destination === 'skipped') return;
    else if (this.isOptional) this.startOptionalGroup(word);
    else if (group.destination === 'font-table') this.describeFont(word, number);
    else if (!this.changeState(word, number)) this.readOtherWord(word);
  }

  private startOptionalGroup(word: string): void {
    this.isOptional = false;
    this.group.destination = word === 'htmltag' && this.isHtml ? 'html-tag' : 'skipped';
  }

  private describeFont(word: string, number: number | null): void {
    if (word === 'f') this.group.font = number;
    else if (word === 'fcharset') this.fontPages.set(this.group.font, FONT_CODE_PAGES[number ?? 0]);
    else if (word === 'cpg' && number) this.fontPages.set(this.group.font, number);
  }

  /** Gives false for a word that changes nothing. */
  private changeState(word: string, number: number | null): boolean {
    const { group } = this;
    if (word === 'htmlrtf' || (word === 'v' && !this.isHtml)) group.isMuted = number !== 0;
    else if (word === '*') this.isOptional = true;
    else if (word === 'f') group.font = number;
    else if (word === 'u') this.readUnicode(number ?? 0);
    else if (word === 'uc') group.standIns = Math.max(number ?? 1, 0);
    else if (word === 'plain') this.resetFormatting();
    else if (word === 'fonttbl') group.destination = 'font-table';
    else if (word === 'deff') this.defaultFont = number;
    else if (word === 'ansicpg') this.codePage = number || this.codePage;
    else return false;
    return true;
  }

  private resetFormatting(): void {
    this.group.font = null;
    if (!this.isHtml) this.group.isMuted = false;
  }

  private readOtherWord(word: string): void {
    const character = CHARACTERS.get(word);
    // Html numbers its own lists.
    const isListMark = this.isHtml && (word === 'pntext' || word === 'listtext');
    if (isListMark || SKIPPED_GROUPS.has(word)) this.group.destination = 'skipped';
    else if (character && this.standInsLeft > 0) this.standInsLeft--;
    else if (character && this.isShown()) this.output.addText(character);
  }

  /** The number is a UTF-16 unit, and negative from 0x8000 up. */
  private readUnicode(unit: number): void {
    if (this.isShown()) this.output.addText(String.fromCharCode(unit));
    this.standInsLeft = this.group.standIns;
  }

  private readBytes(bytes: Uint8Array, start: number, end: number): void {
    const skipped = Math.min(this.standInsLeft, end - start);
    this.standInsLeft -= skipped;
    if (this.isShown()) this.output.addBytes(bytes, start + skipped, end, this.currentCodePage());
  }

  private isShown(): boolean {
    const { destination, isMuted } = this.group;
    return destination === 'html-tag' || (destination === 'text' && !isMuted);
  }

  /** Tags are in the document's code page, whatever the font (§2.1.3.1.4.2). So is all of a document in UTF-8. */
  private currentCodePage(): number | null {
    if (this.group.destination === 'html-tag' || this.codePage === UTF_8) return this.codePage;
    return this.fontPages.get(this.group.font ?? this.defaultFont) ?? this.codePage;
  }
}

/** Collects text. Bytes wait to be decoded together, as one character can span several tokens. */
class Output {
  private readonly reading: Reading;
  private readonly pending: Uint8Array;
  private length = 0;
  private codePage: number | null = null;
  private text = '';

  /** No token gives more bytes than it has, so the size of the RTF is enough. */
  constructor(size: number, reading: Reading) {
    this.pending = new Uint8Array(size);
    this.reading = reading;
  }

  addText(text: string): void {
    this.flush();
    this.text += text;
  }

  addBytes(bytes: Uint8Array, start: number, end: number, codePage: number | null): void {
    if (codePage !== this.codePage) this.flush();
    this.codePage = codePage;
    for (let at = start; at < end; at++) this.pending[this.length++] = bytes[at];
  }

  finish(): string {
    this.flush();
    return this.text.replaceAll('\0', '');
  }

  private flush(): void {
    if (this.length > 0)
      this.text += decodeCodePage(this.pending.subarray(0, this.length), this.codePage, this.reading);
    this.length = 0;
  }
}
