// What an appointment, a task or a contact has beyond a message. It goes before the body, as Outlook puts it there.
import type { Properties } from '../mapi/properties.js';
import * as Tag from '../mapi/tags.js';

type Detail = [label: string, value: string | null];

const HOUR = 3_600_000;
/** From any midnight between UTC-10 and UTC+13, this leads into the same day in UTC. */
const INTO_THE_DAY = 13 * HOUR;
const BODY_TAG = /<body\b[^<>]*>/i;

/** Gives lines such as `Where: Room 4`, or `''` for mail. */
export function detailsOf(properties: Properties): string {
  const details = detailsByClass(properties.line(Tag.messageClass) ?? '', properties);
  return details.map(([label, value]) => (value ? `${label}: ${value}\r\n` : '')).join('');
}

/** Puts details before text. */
export function textWithDetails(text: string, details: string): string {
  return details && text ? `${details}\r\n${text}` : details || text;
}

/** Puts details at the start of html's body. */
export function htmlWithDetails(html: string, details: string): string {
  if (!details) return html;
  const escaped = details.trimEnd().replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('\r\n', '<br>');
  const tag = BODY_TAG.exec(html);
  const start = tag ? tag.index + tag[0].length : 0;
  return `${html.slice(0, start)}<p>${escaped}</p>${html.slice(start)}`;
}

function detailsByClass(messageClass: string, properties: Properties): Detail[] {
  // A changed occurrence of a recurring appointment has a class of OLE's.
  if (/appointment|schedule|^ipm\.ole\.class/i.test(messageClass)) return appointmentDetails(properties);
  if (/^ipm\.task/i.test(messageClass)) return taskDetails(properties);
  return /^ipm\.contact/i.test(messageClass) ? contactDetails(properties) : [];
}

function appointmentDetails(properties: Properties): Detail[] {
  const start = properties.date(Tag.appointmentStart) ?? properties.date(Tag.startDate);
  const end = properties.date(Tag.appointmentEnd) ?? properties.date(Tag.endDate);
  const isRecurring = properties.number(Tag.isRecurring);
  const isAllDay = properties.number(Tag.isAllDay);
  // Whole days run from midnight to midnight in a zone that is not at hand.
  return [
    ['Start', isAllDay ? dayInWords(start, INTO_THE_DAY) : timeInWords(start)],
    ['End', isAllDay ? dayInWords(end, INTO_THE_DAY - 24 * HOUR) : timeInWords(end)],
    ['Repeats', isRecurring ? (properties.line(Tag.recurrenceInWords) ?? 'yes') : null],
    ["Organiser's time zone", properties.line(Tag.timeZoneInWords)],
    ['Where', properties.line(Tag.location) ?? properties.line(Tag.meetingPlace)],
  ];
}

/** A task's days are stored as their midnight in UTC, whatever the zone (MS-OXOTASK §2.2.2.2.4). */
function taskDetails(properties: Properties): Detail[] {
  return [
    ['Start', dayInWords(properties.date(Tag.taskStart))],
    ['Due', dayInWords(properties.date(Tag.taskDue))],
  ];
}

function contactDetails(properties: Properties): Detail[] {
  return [
    ['Name', properties.line(Tag.displayName)],
    ['Job title', properties.line(Tag.jobTitle)],
    ['Company', properties.line(Tag.company)],
    ['E-mail', properties.line(Tag.contactEmail)],
    ['Business phone', properties.line(Tag.businessPhone)],
    ['Home phone', properties.line(Tag.homePhone)],
    ['Mobile phone', properties.line(Tag.mobilePhone)],
    ['Address', properties.line(Tag.postalAddress)],
  ];
}

function dayInWords(date: Date | null, shift = 0): string | null {
  return date && new Date(date.getTime() + shift).toISOString().slice(0, 'YYYY-MM-DD'.length);
}

function timeInWords(date: Date | null): string | null {
  return date && `${date.toISOString().slice(0, 'YYYY-MM-DD hh:mm'.length).replace('T', ' ')} UTC`;
}
