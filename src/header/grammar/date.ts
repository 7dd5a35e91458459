// Dates, RFC 5322 §3.3 and §4.3. `Date.parse` is not used: its answers depend on the engine and the machine.
import type { Cursor } from '../cursor.js';
import { DatePart, type Moment } from '../parts.js';
import { monthOf, zoneOf } from './date-names.js';
import { readWithoutComments } from './text.js';

/** No date is longer. Cutting the text here bounds the work of every pattern below. */
const MAX_LENGTH = 128;
const ENGLISH_MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec';
/** What the RFC allows, obsolete forms included, with single spaces, and no comment but the usual last one. */
const STANDARD =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun) ?, {0,2})?(\d\d?) ([a-z]{3}) (\d{2,4}) (\d\d) ?: ?(\d\d)(?: ?: ?(\d\d))? ([+-]\d{4}|ut|gmt|[ecmp][sd]t|[a-ik-z])(?: \([\w +-]{0,40}\))?$/i;
const TIME = /(?<![\d+])(\d\d?) ?[:h] ?(\d\d?)(?: ?: ?(\d\d?)(?:[.,:]\d+)?)?(?: ?([ap])\.? ?m\b\.?)?/;
const DOTTED_TIME = /(?<=\d{4},? )(\d\d?)[.-](\d\d)(?:[.-](\d\d))?(?: ?([ap])\.? ?m\b\.?)?/;
const SPELT_ZONE = /(?=eastern|central|mountain|pacific)(.)\w+ ([sd])\w+ time/;
const NUMERIC_DATE = /(?<!\d)(\d{1,4}) ?([-/.年]) ?(\d\d?) ?[-/.月] ?(\d{1,4})/;

/** Reads a date header. */
export function readDate(cursor: Cursor): DatePart[] {
  cursor.skipSpace();
  return [datePart(cursor, cursor.at, readWithoutComments(cursor))];
}

/** Makes the part for a date's text, which has no comments left. */
export function datePart(cursor: Cursor, start: number, text: string): DatePart {
  const spaced = cursor.decode(text.slice(0, MAX_LENGTH)).toLowerCase().replace(/\s+/g, ' ');
  let moment = readStandard(spaced);
  if (!moment) {
    moment = readLoose(spaced.normalize('NFD').replace(/[\u0300-\u036f]/g, ''));
    cursor.report(moment ? 'nonstandard-date' : 'invalid-date');
  }
  return new DatePart(cursor.place(start), text, moment);
}

/** Reads a date that is as the RFC wants it, which needs no cursor. Gives `null` for any other. */
export function readStandard(text: string): Moment | null {
  const match = STANDARD.exec(text);
  if (!match) return null;
  const zone = match[7];
  const offset = zone.length === 5 ? minutesOf(numberOf(zone)) : zoneOf(zone.toLowerCase());
  const month = ENGLISH_MONTHS.indexOf(match[2].toLowerCase()) / 4;
  return momentOf(
    match[3],
    month,
    numberOf(match[1]),
    numberOf(match[4]),
    numberOf(match[5]),
    numberOf(match[6]),
    offset,
  );
}

/** Finds the time, then the zone after it, then the day among what is left, in whatever order. */
function readLoose(written: string): Moment | null {
  const text = written.replace(/^(\d{4})(\d\d)(\d\d)t(\d\d)(\d\d)/, '$1-$2-$3 $4:$5:');
  const time = TIME.exec(text) ?? DOTTED_TIME.exec(text);
  const before = text.slice(0, time?.index);
  const after = time ? text.slice(time.index + time[0].length).replace(SPELT_ZONE, '$1$2t') : '';
  const zone =
    /^,? ?([12]\d{3}(?: |$))?([a-z]*) ?(?:(?:\+?([+-]) ?|(?=0\d{3}))(\d\d?):?(\d\d)?(?!\d))?/.exec(after) ?? [];
  const [, , name, sign = '', hours, minutes = '00'] = zone;
  const offset = hours ? minutesOf(numberOf(sign + hours + minutes)) : zoneOf(name);

  const day = readDay(before) ?? readDay(`${before} ${after.replace(/[+-]\d+(:\d+)?(?![-\w])/, '')}`);
  if (!day) return null;
  const [, hour = 0, minute = 0, second = 0, half] = time ?? [];
  const hour24 = half && +hour <= 12 ? (+hour % 12) + (half === 'p' ? 12 : 0) : +hour;
  return momentOf(...day, hour24, +minute, +second, offset);
}

function readDay(text: string): [year: string, month: number, day: number] | null {
  const numeric = NUMERIC_DATE.exec(text);
  if (numeric) {
    const [, first, separator, second, third] = numeric;
    if (first.length === 4) return [first, +second - 1, +third];
    if (separator === '.' || +first > 12 || +first === +second) return [third, +second - 1, +first];
    // With slashes, 01/02 is January in some countries and February in others.
    return +second > 12 ? [third, +first - 1, +second] : null;
  }
  // A weekday can look like a month (`mar` is Tuesday in Spanish), but it comes first.
  const month = (text.match(/[a-zа-я]{3,}/g) ?? []).map(monthOf).findLast((found) => found >= 0);
  const [first, second] = text.match(/\d+/g) ?? [];
  if (month === undefined || !first || !second) return null;
  return first.length > 2 ? [first, month, +second] : [second, month, +first];
}

/** Reads digits with a sign or none. The engine's own conversion leaves compiled code, and is far slower. */
function numberOf(digits = ''): number {
  let number = 0;
  for (let at = 0; at < digits.length; at++) number = number * 10 + Math.max(digits.charCodeAt(at) - 0x30, 0);
  return digits.startsWith('-') ? -number : number;
}

function minutesOf(hhmm: number): number {
  return Math.trunc(hhmm / 100) * 60 + (hhmm % 100) || 0;
}

function momentOf(
  writtenYear: string,
  month: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
  offset: number,
): Moment | null {
  // RFC 5322 §4.3. Mailers with the year 2000 bug wrote 2002 as 102, or as 0102.
  const number = numberOf(writtenYear);
  const year = number < 50 ? number + 2000 : number < 1000 ? number + 1900 : number;
  const midnight = Date.UTC(year, month, day);
  const isDay = month >= 0 && month < 12 && day >= 1 && (day <= 28 || midnight < Date.UTC(year, month + 1, 1));
  const isTime = hour * 60 + minute <= 24 * 60 && minute < 60 && second <= 60 && Math.abs(offset) < 24 * 60;
  if (!isDay || !isTime || year > 9999) return null;
  return { time: midnight + ((hour * 60 + minute - offset) * 60 + second) * 1000, offset };
}
