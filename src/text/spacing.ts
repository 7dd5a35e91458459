// White space, and the invisible characters with which newsletters pad the line that an inbox shows.

/** Soft hyphen, grapheme joiner, zero-width space, word joiner and byte order mark. */
const INVISIBLE = /\u034f|[\u00ad\u200b\u2060\ufeff]/g;
/** Joiners and direction marks shape Persian, Indic scripts and emoji. After a space or ASCII, joiners only pad. */
const IDLE_JOINERS = /(?<=^|[\s!-~])[\u200c\u200d]+|(?<!\S)[\u200e\u200f]+(?!\S)/g;
/** Html's white space, the no-break space, the typographic spaces and the blank Braille cell. */
const SPACES = /[ \t\n\f\r\u00a0\u2000-\u200a\u2800]+/g;
const NOT_ASCII = /[\u0080-\uffff]/;

/** Any line end. */
export const LINE_END = /\r\n|\n|\r/;

/** Removes the characters that show nothing and mean nothing. */
export function withoutPadding(text: string): string {
  return NOT_ASCII.test(text) ? text.replace(INVISIBLE, '').replace(IDLE_JOINERS, '') : text;
}

/** Removes padding, and makes each run of white space one space. */
export function collapseSpace(text: string): string {
  return withoutPadding(text).replace(SPACES, ' ');
}

/** Whether a reader would see nothing. */
export function isBlank(text: string): boolean {
  return !/[!-~]/.test(text) && collapseSpace(text).trim() === '';
}
