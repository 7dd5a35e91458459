// What reaches the terminal.

/** Control characters, which could move the cursor or start an escape sequence, and those that reverse text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
/** Work that ends sooner than this shows no progress. */
const PROGRESS_DELAY_MS = 400;
const PROGRESS_INTERVAL_MS = 100;

/** Makes text from mail safe to print on one line. */
export function safeLine(text: string): string {
  return text.replace(/[\t\r\n]+/g, ' ').replace(UNSAFE, '\ufffd');
}

/** Makes text from mail safe to print, keeping its lines and tabs. */
export function safeText(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(UNSAFE, (character) => ('\n\t'.includes(character) ? character : '\ufffd'));
}

/** Gives JSON that is safe to print, and still means the same. */
export function safeJson(value: unknown, indent?: number): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, null, indent).replace(UNSAFE, (character) =>
    character === '\n' ? '\n' : escaped(character),
  );
}

/** Gives a number of bytes as people read it. */
export function formatSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 4);
  return power === 0 ? `${bytes} B` : `${(bytes / 1000 ** power).toFixed(1)} ${'kMGT'[power - 1]}B`;
}

/** A line on standard error that shows how far long work has got. Only a terminal gets it. */
export class Progress {
  private dueAt = performance.now() + PROGRESS_DELAY_MS;
  private isShown = false;

  /** Shows how many bytes are done, of how many if that is known. */
  show(label: string, done: number, total?: number): void {
    if (!process.stderr.isTTY || performance.now() < this.dueAt) return;
    this.dueAt = performance.now() + PROGRESS_INTERVAL_MS;
    this.isShown = true;
    const share = total ? ` of ${formatSize(total)} (${Math.floor((100 * done) / total)}%)` : '';
    process.stderr.write(`\r\x1b[K${label} ${formatSize(done)}${share}`);
  }

  /** Takes the line away, before something else is printed. */
  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}
