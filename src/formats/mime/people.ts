// Who an item is from and to. Exchange knows people by names of its own, such as `/O=ORG/CN=ANN`, which are no addresses.
import { AddressHeader } from '../../header/headers.js';
import { type Recipient, wireAddress } from '../../header/writing/addresses.js';
import { quote } from '../../header/writing/text.js';
import { type OneOff, readOneOff, readOneOffList } from '../mapi/entry-ids.js';
import { type Item, oneLine, type Properties } from '../mapi/properties.js';
import { AUTHOR, type PersonTags, RECEIVER, RECIPIENT, SENDER, Tag } from '../mapi/tags.js';

/** What one set of properties says of a person. */
interface Person {
  readonly name: string;
  readonly email: string | null;
  /** In lower case. */
  readonly exchangeName: string | null;
}

/** Each header of recipients, with its kind in their table, and the property that lists their names. */
const RECIPIENT_HEADERS = {
  To: { kind: 1, names: Tag.displayTo },
  Cc: { kind: 2, names: Tag.displayCc },
  Bcc: { kind: 3, names: Tag.displayBcc },
};
/** The rest are flags, such as that for a message being sent again. */
const KIND_BITS = 0x0f;
/** An address may come with its type, as `SMTP:ann@example.org`. */
const SMTP_PREFIX = /^smtp:/i;
/** The name and address that Outlook writes where it has no account. */
const NOBODY = 'Unknown';

/** The people of an item. One without an SMTP address is an empty group of that name (RFC 6854). */
export class People {
  private readonly item: Item;
  private readonly author: Person;
  private readonly sender: Person;
  private readonly recipients: Person[];
  /** An Exchange name can have its address beside it in one place and not in another. */
  private readonly emails = new Map<string | null, string>();

  constructor(item: Item) {
    const { properties, recipients } = item;
    this.item = item;
    this.author = personIn(properties, AUTHOR);
    this.sender = personIn(properties, SENDER);
    this.recipients = recipients.map((row) => personIn(row, RECIPIENT));
    const everyone = [this.author, this.sender, personIn(properties, RECEIVER), ...this.recipients];
    for (const { exchangeName, email } of everyone) if (exchangeName && email) this.emails.set(exchangeName, email);
  }

  /** The author, or else the sender. */
  from(): Recipient[] {
    const { author, sender } = this;
    const isSender = !this.emailOf(author) && (author.name === '' || author.name === sender.name);
    return this.recipientOf(
      isSender ? { ...sender, exchangeName: sender.exchangeName ?? author.exchangeName } : author,
    );
  }

  /** The one who sent it for the author, if that is known to be another. */
  onBehalf(): Recipient[] {
    const [author, sender] = [this.author, this.sender].map((person) => this.emailOf(person)?.toLowerCase());
    const isAnother = author ? author !== sender : this.author.name !== '' && this.author.name !== this.sender.name;
    return sender && isAnother ? this.recipientOf(this.sender) : [];
  }

  /** Those whom replies go to. */
  replyTo(): Recipient[] {
    const entries = readOneOffList(this.item.properties, Tag.replyRecipients);
    return entries.flatMap((entry) => this.recipientOf(personOf(entry, null)));
  }

  /** The recipients of one kind. TNEF seldom has their table, but may have their names. */
  listedIn(header: keyof typeof RECIPIENT_HEADERS): Recipient[] {
    const { kind, names } = RECIPIENT_HEADERS[header];
    const { properties, recipients: rows } = this.item;
    if (rows.length === 0) return (properties.line(names) ?? '').split(';').flatMap((name) => groupNamed(name.trim()));
    const people = this.recipients.filter((_, row) => kindOf(rows[row]) === kind);
    return people.flatMap((person) => this.recipientOf(person));
  }

  private emailOf({ email, exchangeName }: Person): string | null {
    return email ?? this.emails.get(exchangeName) ?? null;
  }

  private recipientOf(person: Person): Recipient[] {
    const email = this.emailOf(person);
    if (!email) return groupNamed(person.name);
    // Outlook names those who have no name by their address, often in single quotes.
    const isUnnamed = person.name === email || person.name === `'${email}'`;
    return [{ name: isUnnamed ? '' : person.name, email }];
  }
}

function personIn(properties: Properties, tags: PersonTags): Person {
  const name = properties.line(tags.name);
  const address = properties.line(tags.address);
  if (address === NOBODY) return personOf({ name: '', address: '' }, null);
  const email = asEmail(properties.line(tags.smtpAddress)) ?? asEmail(address);
  const entry = email ? null : readOneOff(properties, tags.entryId);
  // Until a draft is sent, an address that was typed is only a name.
  const typed = tags === RECIPIENT && !address ? asEmail(name) : null;
  return personOf(
    { name: name ?? entry?.name ?? '', address: address ?? '' },
    email ?? asEmail(entry?.address) ?? typed,
  );
}

function personOf({ name, address }: OneOff, email: string | null): Person {
  const exchangeName = address.startsWith('/') ? address.toLowerCase() : null;
  return { name: oneLine(name), email: email ?? asEmail(address), exchangeName };
}

function asEmail(address: string | null | undefined): string | null {
  // An Exchange name can have an address inside it.
  if (!address || /^(ex:)?\//i.test(address)) return null;
  const bare = address.replace(SMTP_PREFIX, '').replace(/^<|>$/g, '');
  return !/\s/.test(bare) && wireAddress(bare) ? bare : null;
}

function kindOf(row: Properties): number {
  return (row.number(Tag.recipientKind) ?? RECIPIENT_HEADERS.To.kind) & KIND_BITS;
}

function groupNamed(name: string): Recipient[] {
  return name ? new AddressHeader('To', `${quote(name)}:;`).getGroups() : [];
}
