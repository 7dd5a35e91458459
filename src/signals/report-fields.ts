// The fields of a report's machine-readable part. They are meant to be headers (RFC 3464 §2.1), but servers indent
// them, put space before the colon and continue them unindented, so the header scanner would not do.
import { cursorOver } from './header-values.js';

/** A field, with its name in lower case and its value unfolded. */
export interface ReportField {
  readonly name: string;
  value: string;
  /** Whether a blank line comes before it. */
  readonly startsBlock: boolean;
}

/** A URL at the start of a line is no field. */
const FIELD_START = /^(?<name>[a-z][\w-]*)[ \t]*:(?!\/\/)/i;
/** It may have a comment on either side. */
const TYPE = /^(?:\([^()]*\)[ \t]*)?[a-z][\w/.-]*[ \t]*(?:\([^()]*\)[ \t]*)?;/i;

/** Reads the fields of a text, in order. */
export function readReportFields(text: string): ReportField[] {
  const fields: ReportField[] = [];
  let open: ReportField | null = null;
  let openIndent = 0;
  for (const line of text.split(/\r{0,2}\n|\r/)) {
    const content = line.trim();
    const indent = line.length - line.trimStart().length;
    const isFold: boolean = open !== null && indent > openIndent;
    const name: string | undefined = isFold ? undefined : FIELD_START.exec(content)?.groups?.name;
    if (!content) {
      open = null;
    } else if (name) {
      const value = content.slice(content.indexOf(':') + 1).trim();
      open = { name: name.toLowerCase(), value, startsBlock: open === null };
      openIndent = indent;
      fields.push(open);
    } else if (open && (isFold || open.name === 'diagnostic-code')) {
      // The lines of an SMTP reply are sometimes copied in as they came.
      open.value += open.value ? ` ${content}` : content;
    }
  }
  return fields;
}

/** Gives the first value of a name that is not empty. */
export function fieldValue(fields: readonly ReportField[], name: string): string | undefined {
  return fields.find((field) => field.name === name && field.value)?.value;
}

/** Drops the type that leads a value, as in `rfc822; kim@example.org` or `smtp; 550 No such user`. */
export function withoutType(value: string): string {
  return value.replace(TYPE, '').trim();
}

/** Drops the comments that a value starts with (RFC 3464 §2.1.1). */
export function afterComments(value: string): string {
  const cursor = cursorOver(value);
  cursor.skipSpace();
  return cursor.readRest();
}
