// Header text that a mailer or a filter has put on a line with no indent (RFC 7103 §7.2).
import { STRAY_HASH } from '../../assembly/layout.js';
import { toByteString } from '../codec/byte-string.js';
import type { HeaderLines } from '../core/header-lines.js';
import type { ByteSource } from '../source/byte-source.js';

/** How far past the last field a blank line can show that the lines before it are still headers. */
export const SPILL_LOOKAHEAD = 2048;

/** Lines between the last field and a blank line. */
export interface Spill {
  /** One character to a byte, with their line ends. */
  readonly text: string;
  readonly lines: readonly string[];
  /** The length of the blank line. */
  readonly blankLength: number;
  /** The next line that is not blank, or `''` if the part has none. */
  readonly following: string;
}

const FIELD_WITH_PARAMETERS = /^content-(type|disposition)[ \t]*:/i;
const ANY_PARAMETER = /^[;\s]*[\w*-]+ ?=/;
const KNOWN_PARAMETER = /^(;|(boundary|charset|(file)?name|format|type|protocol|micalg|report-type)[*\d]* ?=)/i;
const BASE64 = /^[A-Za-z\d+/]+={0,2}$/;
/** An encoded word, or an identifier or address in brackets. */
const HEADER_SYNTAX = /^(=\?[\w-]+\?[bq]\?|<[^\s<>@]+@[^\s<>@]+>)/i;
const OPAQUE_TOKEN = /^[\w+/:;.-]{8,}={0,2};?$/;
/** Fields whose value is too short, or too strict, to go on in words. */
const FIELD_WITHOUT_PROSE = /^(content-|mime-version|date|message-id|from|to)/i;

/** Takes what follows the last field, up to a blank line. Gives `null` if none comes soon, and within the part. */
export function findSpill(source: ByteSource, start: number, end: number, breaksAtCr: boolean): Spill | null {
  const ahead = toByteString(source.read(start, Math.min(end, start + SPILL_LOOKAHEAD)));
  const lines = splitLines(ahead, breaksAtCr);
  const stop = lines.findIndex((line) => isBlankLine(line) || line.startsWith('--'));
  if (stop <= 0 || !isBlankLine(lines[stop])) return null;
  const spilled = lines.slice(0, stop);
  const following = lines.slice(stop).find((line) => line.trim()) ?? '';
  return {
    text: spilled.join(''),
    lines: spilled.map((line) => line.trim()),
    blankLength: lines[stop].length,
    following: following.startsWith('--') ? '' : following.trim(),
  };
}

/**
 * Whether such lines belong to the headers. They could also be the first paragraph of mail that lacks its blank line,
 * and text must not be lost, so something has to speak for it.
 */
export function belongsToHeaders({ lines, following }: Spill, lastField: string, isBase64: boolean): boolean {
  if (continuesParameters(lastField, lines[0])) return true;
  if (!following) return false;
  if (isBase64) return BASE64.test(following) && (following.length % 4 === 0 || following.length > 16);
  return lines.every(isMachineText) || continuesList(lastField, lines[0]) || continuesSentence(lastField, lines);
}

/** Makes unindented parameters part of the field before them, as Office 365 means them. Gives where they start. */
export function rejoinParameters(block: HeaderLines, wire: string, breaksAtCr: boolean): number[] {
  const { starts, hashes } = block;
  const rejoined: number[] = [];
  let kept = 0;
  for (let line = 0; line < starts.length; line++) {
    const end = starts[line + 1] ?? wire.length;
    const isAfterField = hashes[line] === STRAY_HASH && kept > 0;
    const length = isAfterField
      ? parametersLength(wire.slice(starts[kept - 1], starts[line]), wire.slice(starts[line], end), breaksAtCr)
      : 0;
    if (length > 0) rejoined.push(starts[line]);
    if (starts[line] + length === end) continue;
    starts[kept] = starts[line] + length;
    hashes[kept++] = hashes[line];
  }
  starts.length = hashes.length = kept;
  return rejoined;
}

/** How much of some stray text goes on with the parameters of a field. */
function parametersLength(field: string, stray: string, breaksAtCr: boolean): number {
  const [first, ...rest] = splitLines(stray, breaksAtCr);
  if (!continuesParameters(field, first)) return 0;
  let length = first.length;
  for (const line of rest) {
    if (!ANY_PARAMETER.test(line) && !/^[ \t]/.test(line)) break;
    length += line.length;
  }
  return length;
}

function continuesParameters(field: string, line: string): boolean {
  if (!FIELD_WITH_PARAMETERS.test(field)) return false;
  return KNOWN_PARAMETER.test(line) || (field.trimEnd().endsWith(';') && ANY_PARAMETER.test(line));
}

function isMachineText(line: string): boolean {
  if (HEADER_SYNTAX.test(line)) return true;
  return (
    OPAQUE_TOKEN.test(line) && /\d/.test(line) && /[a-z]/.test(line) && /[A-Z]/.test(line) && !line.includes('://')
  );
}

function continuesList(field: string, line: string): boolean {
  return field.trimEnd().endsWith(',') && line.includes('@');
}

/** A subject or a filter's report that was wrapped starts in the middle of a sentence, and does not end as one. */
function continuesSentence(field: string, lines: readonly string[]): boolean {
  const [first] = lines;
  if (FIELD_WITHOUT_PROSE.test(field) || first.startsWith('begin ') || first.includes('://')) return false;
  return lines.length === 1 && /^[a-z(]/.test(first) && !/[.,:!?]$/.test(first);
}

function isBlankLine(line: string): boolean {
  return line === '\n' || line === '\r\n' || line === '\r\r\n' || line === '\r';
}

/** Splits text after each line end. */
function splitLines(text: string, breaksAtCr: boolean): string[] {
  return text.split(breaksAtCr ? /(?<=\n)|(?<=\r)(?!\r?\n)/ : /(?<=\n)/);
}
