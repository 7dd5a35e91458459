// The properties that conversion reads (MS-OXPROPS). A tag is a property's id, or stands for a named property.

/** From this id up, properties are named: a file says which set and number each id stands for. */
export const FIRST_NAMED_ID = 0x8000;
const ID_COUNT = 0x10000;

/** Gives the tag of a named property. The first 32 bits of its GUID tell the set. */
export function namedTag(set: number, number: number): number {
  return (set + 1) * ID_COUNT + (number % ID_COUNT);
}

/** Whether a tag is that of a named property. */
export function isNamedTag(tag: number): boolean {
  return tag >= ID_COUNT;
}

const APPOINTMENT = 0x62002;
const TASK = 0x62003;
const ADDRESS = 0x62004;
const MEETING = 0x6ed8da90;

/** The tags, by meaning. */
export const Tag = {
  importance: 0x0017,
  messageClass: 0x001a,
  subject: 0x0037,
  submitTime: 0x0039,
  subjectPrefix: 0x003d,
  replyRecipients: 0x004f,
  startDate: 0x0060,
  endDate: 0x0061,
  topic: 0x0070,
  transportHeaders: 0x007d,
  deliveryTime: 0x0e06,
  creationTime: 0x3007,
  messageId: 0x1035,
  references: 0x1039,
  inReplyTo: 0x1042,
  displayBcc: 0x0e02,
  displayCc: 0x0e03,
  displayTo: 0x0e04,
  recipientKind: 0x0c15,
  /** No property: TNEF's time of sending, in a zone that it does not name. */
  localSubmitTime: -1,

  text: 0x1000,
  reportText: 0x1001,
  compressedRtf: 0x1009,
  html: 0x1013,
  internetCodePage: 0x3fde,
  locale: 0x3ff1,
  codePage: 0x3ffd,

  displayName: 0x3001,
  attachmentData: 0x3701,
  shortFilename: 0x3704,
  attachmentMethod: 0x3705,
  longFilename: 0x3707,
  attachmentPath: 0x370d,
  mediaType: 0x370e,
  contentId: 0x3712,
  contentLocation: 0x3713,

  location: namedTag(APPOINTMENT, 0x8208),
  meetingPlace: namedTag(MEETING, 0x0002),
  appointmentStart: namedTag(APPOINTMENT, 0x820d),
  appointmentEnd: namedTag(APPOINTMENT, 0x820e),
  isAllDay: namedTag(APPOINTMENT, 0x8215),
  isRecurring: namedTag(APPOINTMENT, 0x8223),
  recurrenceInWords: namedTag(APPOINTMENT, 0x8232),
  timeZoneInWords: namedTag(APPOINTMENT, 0x8234),
  taskStart: namedTag(TASK, 0x8104),
  taskDue: namedTag(TASK, 0x8105),
  businessPhone: 0x3a08,
  homePhone: 0x3a09,
  postalAddress: 0x3a15,
  company: 0x3a16,
  jobTitle: 0x3a17,
  mobilePhone: 0x3a1c,
  contactEmail: namedTag(ADDRESS, 0x8084),
};

/** The tags that describe one person. */
export interface PersonTags {
  readonly name: number;
  /** An SMTP address, or an Exchange name such as `/O=ORG/CN=ANN`. */
  readonly address: number;
  readonly smtpAddress: number;
  readonly entryId: number;
}

/** The one whom a message is from. */
export const AUTHOR: PersonTags = { name: 0x0042, address: 0x0065, smtpAddress: 0x5d02, entryId: 0x0041 };
/** The one who sent it, perhaps for another. */
export const SENDER: PersonTags = { name: 0x0c1a, address: 0x0c1f, smtpAddress: 0x5d01, entryId: 0x0c19 };
/** The one whose mailbox it arrived in. */
export const RECEIVER: PersonTags = { name: 0x0040, address: 0x0076, smtpAddress: 0x5d07, entryId: 0x003f };
/** A row of the table of recipients. */
export const RECIPIENT: PersonTags = { name: 0x3001, address: 0x3003, smtpAddress: 0x39fe, entryId: 0x0fff };
