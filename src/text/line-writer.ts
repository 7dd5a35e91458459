// Lays words out in lines. Breaks and spaces wait for the next word, so that none piles up or trails.
import { collapseSpace } from './spacing.js';

/** A gap that ends a line. */
export const NEW_LINE = 1;
/** A gap that leaves a line blank. */
export const BLANK_LINE = 2;
/** Every line repeats its prefix, so without a bound deep nesting would make the text quadratic. */
const MAX_PREFIX_LENGTH = 40;

/** Collects text, and puts quotation marks and indentation before each line. */
export class LineWriter {
  /** The text so far. Gaps and words take turns, starting with a gap. */
  readonly pieces: string[] = [];
  /** Where in `pieces` the last line starts. */
  lineStart = 0;
  /** What lines start with. */
  #prefix = '';
  /** The prefix of the very next line, which may hold a bullet. */
  #nextPrefix = '';
  /** The shortest prefix since the last word: that of the blank lines before the next. */
  #gapPrefix = '';
  /** The line ends that are due before the next word. */
  #gap = 0;
  #hasSpace = false;
  /** Whether the line holds only a no-break space, which is how editors write a blank one. */
  #isHeldOpen = false;

  /** Writes text whose white space only parts words. */
  writeWords(text: string): void {
    // Most runs are the white space between two tags.
    const spaced = text.trim() ? collapseSpace(text) : ' ';
    const words = spaced.trim();
    if (spaced.startsWith(' ')) this.#hasSpace = true;
    if (words) {
      this.#write(words);
      this.#hasSpace = spaced.endsWith(' ');
    } else if (this.#gap > 0 && text.includes('\u00a0')) this.#isHeldOpen = true;
  }

  /** Writes text with its spaces and line ends. */
  writeLines(text: string): void {
    // The line end right after `<pre>` is not content.
    const content = this.#gap === BLANK_LINE ? text.replace(/^\r?\n/, '') : text;
    for (const [index, line] of content.split(/\r\n?|\n/).entries()) {
      if (index > 0) this.#gap++;
      if (line) this.#write(line.replaceAll('\u00a0', ' '));
    }
  }

  /** Ends the line, or leaves a blank one if it has ended. */
  breakLine(): void {
    this.separate(this.#gap > 0 ? BLANK_LINE : NEW_LINE);
  }

  /** Asks for a gap of at least some line ends, at the edge of a block. Such gaps overlap, as margins do. */
  separate(gap: number): void {
    this.#gap = Math.max(this.#gap, this.#isHeldOpen ? BLANK_LINE : gap);
    this.#isHeldOpen = false;
  }

  /** Adds to the prefix: a marker for the next line, and an indent for those after it. Gives what undoes that. */
  indent(marker: string, indent: string): () => void {
    const outer = this.#prefix;
    if (outer.length < MAX_PREFIX_LENGTH) {
      this.#nextPrefix += marker;
      this.#prefix += indent;
    }
    return () => {
      this.#prefix = outer;
      this.#nextPrefix = outer;
      this.#gapPrefix = this.#gapPrefix.slice(0, outer.length);
    };
  }

  /** Ends a table cell, in which a lone no-break space is a filler and no blank line. */
  endCell(): void {
    this.#isHeldOpen = false;
    this.separate(NEW_LINE);
  }

  #write(words: string): void {
    const isFirst = this.pieces.length === 0;
    let gap = this.#hasSpace ? ' ' : '';
    if (this.#gap > 0 || isFirst) {
      const blankLine = `${this.#gapPrefix.trimEnd()}\n`;
      gap = (isFirst ? '' : `\n${blankLine.repeat(this.#gap - 1)}`) + this.#nextPrefix;
      this.lineStart = this.pieces.length;
    }
    this.pieces.push(gap, words);
    this.#nextPrefix = this.#prefix;
    this.#gapPrefix = this.#prefix;
    this.#gap = 0;
    this.#hasSpace = false;
    this.#isHeldOpen = false;
  }
}
