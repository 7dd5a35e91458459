// Parameter values in sections, with a charset and a language: RFC 2231.
import { declaredCharset, decodeText } from '../../codec/charset/text.js';
import { Coder } from '../../core/coder.js';
import type { Report } from '../../errors/codes.js';
import { ByteBuilder } from '../../source/bytes.js';
import type { Cursor } from '../cursor.js';
import { payloadBytes } from '../encoded-words.js';
import { ParameterPart, type Place } from '../parts.js';

/** A parameter as written. */
export interface Section {
  readonly place: Place;
  readonly name: string;
  value: string;
}

/** Makes the parameter for a name without stars. */
export function plainParameter(cursor: Cursor, { place, name, value }: Section): ParameterPart {
  // RFC 2047 §5 forbids encoded words here, yet most mailers use them. A boundary is matched as written.
  const decoded = value.includes('=?') && name.toLowerCase() !== 'boundary' ? cursor.decode(value) : value;
  if (decoded !== value) cursor.report('invalid-encoded-word');
  return new ParameterPart(place, name, decoded);
}

/** Makes parameters of what was written, joining sections. `name*` wins over `name`. */
export function joinSections(cursor: Cursor, written: Section[]): ParameterPart[] {
  const starred = new Map<string, Section[]>();
  for (const section of written.filter(({ name }) => name.includes('*'))) {
    const key = stemOf(section).toLowerCase();
    const sections = starred.get(key) ?? [];
    sections.push(section);
    starred.set(key, sections);
  }
  return written.flatMap((section) => {
    const sections = starred.get(stemOf(section).toLowerCase());
    if (!sections) return plainParameter(cursor, section);
    return sections[0] === section ? joined(cursor, sections) : [];
  });
}

function joined(cursor: Cursor, unordered: Section[]): ParameterPart {
  // `name*` beside `name*0` is a second copy of the value, and not its first section.
  const whole = unordered.find(({ name }) => !/\*\d/.test(name));
  const numbered = new Map(
    (whole ? [whole] : unordered).map((section) => [numberOf(section), section] as const).reverse(),
  );
  const sections = [...numbered.values()].sort((one, other) => numberOf(one) - numberOf(other));
  const isComplete = sections.length === unordered.length && sections.every((section, n) => numberOf(section) === n);
  if (!isComplete) cursor.report('invalid-parameter');
  const { place } = unordered[0];
  const name = stemOf(unordered[0]);
  if (!sections.some(isEscaped) || sections[0].value.startsWith('=?')) {
    return plainParameter(cursor, { place, name, value: sections.map(({ value }) => value).join('') });
  }

  const prefix = /^([^'%]*)'([^'%]*)'/.exec(isEscaped(sections[0]) ? sections[0].value : '');
  if (!prefix) cursor.report('invalid-parameter');
  const label = prefix?.[1].toLowerCase() ?? '';
  // Written as quoted-printable, the sections can go through the core's decoder.
  const wire = sections.map((section, n) => {
    const text = section.value.slice(n === 0 ? prefix?.[0].length : 0).replaceAll('=', '=3D');
    return isEscaped(section) ? text.replace(/%(?=[\da-f]{2})/gi, '=') : text;
  });
  const bytes = new ByteBuilder();
  new Coder('decodeQuotedPrintable').write(payloadBytes(wire.join(''), label), true, bytes);
  const { charsets } = cursor.context;
  const report: Report = (code, detail) => cursor.report(code, detail);
  const value = decodeText(bytes.view(), declaredCharset(label, charsets, report), charsets, report);
  return new ParameterPart(place, name, value, label || null, prefix?.[2] || null);
}

function stemOf({ name }: Section): string {
  return name.split('*', 1)[0];
}

function numberOf({ name }: Section): number {
  return Number.parseInt(name.slice(name.indexOf('*') + 1), 10) || 0;
}

function isEscaped({ name }: Section): boolean {
  return name.endsWith('*');
}
