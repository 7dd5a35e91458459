// Lays words out in lines. Breaks and spaces wait for the next word, so that none piles up or trails.
import { collapseSpace, LINE_END, withoutPadding } from './spacing.js';

/** A gap that ends a line. */
export const NEW_LINE = 1;
/** A gap that leaves a line blank. */
export const BLANK_LINE = 2;
/** Every line repeats its prefix, so without a bound deep nesting would make the text quadratic. */
const MAX_PREFIX_LENGTH = 40;

/** A place in the text written so far. */
export interface Mark {
  readonly piece: number;
  readonly lineCount: number;
  readonly length: number;
}

/** Collects text, and puts quotation marks and indentation before each line. */
export class LineWriter {
  /** What lines start with. */
  prefix = '';
  private readonly pieces: string[] = [];
  private lineCount = 0;
  /** The length of the words, without gaps and prefixes. */
  private length = 0;
  /** The prefix of the very next line, which may hold a bullet. */
  private nextPrefix = '';
  /** The shortest prefix since the last word: that of the blank lines before the next. */
  private gapPrefix = '';
  /** The line ends that blocks ask for. They overlap, as margins do. */
  private margin = 0;
  /** The line ends that the text itself has. They add up. */
  private breaks = 0;
  private hasSpace = false;
  /** Whether the line holds only a no-break space, which is how editors write a blank one. */
  private isHeldOpen = false;

  /** Writes text whose white space only parts words. */
  writeWords(text: string): void {
    const spaced = collapseSpace(text);
    const words = spaced.trim();
    if (spaced.startsWith(' ')) this.hasSpace = true;
    if (words) {
      this.write(words);
      this.hasSpace = !spaced.endsWith(words);
    } else if (this.isAtLineStart() && text.includes('\u00a0')) this.isHeldOpen = true;
  }

  /** Writes text with its spaces and line ends. */
  writeVerbatim(text: string): void {
    for (const [index, line] of withoutPadding(text).split(LINE_END).entries()) {
      if (index > 0) this.breakLine(Infinity);
      if (line) this.write(line.replaceAll('\u00a0', ' '));
    }
  }

  /** Writes a note after what was written since a mark, on the same line even if that has ended. */
  annotate(mark: Mark, note: string): void {
    if (this.pieces.length === mark.piece) this.writeWords(` ${note} `);
    else this.pieces.push(` ${note}`);
  }

  /** Ends the line, or leaves a blank one if it has ended, up to a number of line ends in a row. */
  breakLine(limit = BLANK_LINE): void {
    const ended = Math.max(this.breaks, Math.min(this.margin, NEW_LINE));
    this.breaks = Math.min(ended + 1, limit);
    this.isHeldOpen = false;
  }

  /** Asks for a gap of at least some line ends, at the edge of a block. */
  separate(gap: number): void {
    this.margin = Math.max(this.margin, this.isHeldOpen ? BLANK_LINE : gap);
    this.isHeldOpen = false;
  }

  /** Ends a table cell, in which a lone no-break space is a filler and no blank line. */
  endCell(): void {
    this.isHeldOpen = false;
    this.separate(NEW_LINE);
  }

  /** Adds to the prefix: one text for the next line, and another for those after it. */
  indent(first: string, rest: string): void {
    if (this.prefix.length >= MAX_PREFIX_LENGTH) return;
    this.nextPrefix += first;
    this.prefix += rest;
  }

  /** Goes back to an earlier prefix. */
  outdent(prefix: string): void {
    this.prefix = prefix;
    this.nextPrefix = prefix;
    if (prefix.length < this.gapPrefix.length) this.gapPrefix = prefix;
  }

  /** Gives the present place. */
  mark(): Mark {
    return { piece: this.pieces.length, lineCount: this.lineCount, length: this.length };
  }

  /** How many lines have begun since a mark. */
  linesSince(mark: Mark): number {
    return this.lineCount - mark.lineCount;
  }

  /** How much has been written since a mark. */
  lengthSince(mark: Mark): number {
    return this.length - mark.length;
  }

  /** What has been written since a mark, without the gap before it. */
  textSince(mark: Mark): string {
    return this.pieces.slice(mark.piece + 1).join('');
  }

  /** Moves the line that began at a mark to the end of the line before, after a tab. */
  joinLineAt(mark: Mark): void {
    this.pieces[mark.piece] = '\t';
    this.lineCount--;
    this.margin = NEW_LINE;
    this.breaks = 0;
  }

  /** Gives all the text. */
  finish(): string {
    return this.pieces.join('').trimEnd();
  }

  private isAtLineStart(): boolean {
    return this.margin > 0 || this.breaks > 0 || this.lineCount === 0;
  }

  /** Adds two pieces: the gap that is due, and the text. */
  private write(text: string): void {
    const space = this.hasSpace ? ' ' : '';
    this.pieces.push(this.isAtLineStart() ? this.startLine() : space, text);
    this.length += text.length;
    this.gapPrefix = this.prefix;
    this.hasSpace = false;
    this.isHeldOpen = false;
  }

  private startLine(): string {
    const blankLines = Math.max(this.margin, this.breaks) - 1;
    const gap = this.lineCount === 0 ? '' : `\n${`${this.gapPrefix.trimEnd()}\n`.repeat(blankLines)}`;
    const start = gap + this.nextPrefix;
    this.nextPrefix = this.prefix;
    this.margin = 0;
    this.breaks = 0;
    this.lineCount++;
    return start;
  }
}
