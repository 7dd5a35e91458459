// Who an item is from and to. Exchange knows people by names of its own, such as `/O=ORG/CN=ANN`, which are no addresses.
import { AddressHeader } from '../../header/headers.js';
import { type Recipient, wireAddress } from '../../header/writing/addresses.js';
import { quote } from '../../header/writing/text.js';
import { readOneOff, readOneOffList } from '../mapi/entry-ids.js';
import { AUTHOR, type PersonTags, RECEIVER, RECIPIENT, SENDER } from '../mapi/person-tags.js';
import type { Item, Properties } from '../mapi/properties.js';
import * as Tag from '../mapi/tags.js';

interface Person {
  readonly name: string;
  readonly email: string | null;
}

/** Each header of recipients, with its kind in their table, and the property that lists their names. */
const RECIPIENT_HEADERS = {
  To: { kind: 1, names: Tag.displayTo },
  Cc: { kind: 2, names: Tag.displayCc },
  Bcc: { kind: 3, names: Tag.displayBcc },
};
/** The rest are flags, such as that for a message being sent again. */
const KIND_BITS = 0x0f;
/** An address may come with its type or in brackets. An Exchange name, which may have an `@`, starts with a slash. */
const SMTP_ADDRESS = /^(smtp:)?<?(?<email>[^\s/<>][^\s<>]*)>?$/i;
/** The name and address that Outlook writes where it has no account. */
const NOBODY = 'Unknown';

/** The people of an item. One without an SMTP address is an empty group of that name (RFC 6854). */
export class People {
  private readonly item: Item;
  private readonly kinds: number[];
  private emailsByExchangeName: Map<string | undefined, string> | null = null;

  constructor(item: Item) {
    this.item = item;
    this.kinds = item.recipients.map((row) => (row.number(Tag.recipientKind) ?? RECIPIENT_HEADERS.To.kind) & KIND_BITS);
  }

  /** The author, or else the sender. */
  from(): Recipient[] {
    const author = this.personIn(this.item.properties, AUTHOR);
    if (author.email) return recipientOf(author);
    const sender = this.personIn(this.item.properties, SENDER);
    return recipientOf(isSame(author, sender) ? sender : author);
  }

  /** The one who sent it for the author, if that is known to be another. */
  onBehalf(): Recipient[] {
    const sender = this.personIn(this.item.properties, SENDER);
    return sender.email && !isSame(this.personIn(this.item.properties, AUTHOR), sender) ? recipientOf(sender) : [];
  }

  /** Those whom replies go to. */
  replyTo(): Recipient[] {
    const entries = readOneOffList(this.item.properties, Tag.replyRecipients);
    return entries.flatMap(({ name, address }) => recipientOf({ name, email: asEmail(address) }));
  }

  /** The recipients of one kind. TNEF seldom has their table, but may have their names. */
  listedIn(header: keyof typeof RECIPIENT_HEADERS): Recipient[] {
    const { kind, names } = RECIPIENT_HEADERS[header];
    const { properties, recipients } = this.item;
    if (recipients.length === 0) return (properties.line(names) ?? '').split(';').flatMap(groupNamed);
    const rows = recipients.filter((_, row) => this.kinds[row] === kind);
    return rows.flatMap((row) => recipientOf(this.personIn(row, RECIPIENT)));
  }

  private personIn(properties: Properties, tags: PersonTags): Person {
    const name = properties.line(tags.name);
    const email = statedEmail(properties, tags);
    if (email) return { name: name ?? '', email };
    const address = properties.line(tags.address);
    if (address === NOBODY) return { name: '', email: null };
    const entry = readOneOff(properties, tags.entryId);
    // Until a draft is sent, an address that was typed is only a name.
    const typed = tags === RECIPIENT ? asEmail(name) : null;
    return {
      name: name ?? entry?.name ?? '',
      email: asEmail(entry?.address) ?? (address ? this.lookUp(address) : typed),
    };
  }

  /** An Exchange name can have its address beside it in one place and not in another. */
  private lookUp(exchangeName: string): string | null {
    if (!this.emailsByExchangeName) {
      const emails = new Map<string | undefined, string>();
      const learn = (properties: Properties, tags: PersonTags) => {
        const email = statedEmail(properties, tags);
        if (email) emails.set(properties.line(tags.address)?.toLowerCase(), email);
      };
      for (const tags of [AUTHOR, SENDER, RECEIVER]) learn(this.item.properties, tags);
      for (const row of this.item.recipients) learn(row, RECIPIENT);
      this.emailsByExchangeName = emails;
    }
    return this.emailsByExchangeName.get(exchangeName.toLowerCase()) ?? null;
  }
}

function statedEmail(properties: Properties, tags: PersonTags): string | null {
  return asEmail(properties.line(tags.smtpAddress)) ?? asEmail(properties.line(tags.address));
}

function asEmail(address: string | null | undefined): string | null {
  const email = SMTP_ADDRESS.exec(address ?? '')?.groups?.email;
  return email && wireAddress(email) ? email : null;
}

function isSame(author: Person, sender: Person): boolean {
  if (author.email) return author.email.toLowerCase() === sender.email?.toLowerCase();
  return author.name === '' || author.name === sender.name;
}

function recipientOf({ name, email }: Person): Recipient[] {
  if (!email) return groupNamed(name);
  // Outlook names those who have no name by their address, often in single quotes.
  const isUnnamed = name === email || name === `'${email}'`;
  return [{ name: isUnnamed ? '' : name, email }];
}

function groupNamed(name: string): Recipient[] {
  return name.trim() ? new AddressHeader('To', `${quote(name.trim())}:;`).getGroups() : [];
}
