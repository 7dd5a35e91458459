import type { MailboxObject, Message } from 'wasmime';
import { clip } from './clip.js';

/** The headers that name people. */
export const ROLES = ['From', 'To', 'Cc', 'Bcc', 'Reply-To'] as const;

/** Gives the people in one role. Someone in an Outlook file who has a name but no address is an empty group. */
export function peopleIn(message: Message, role: (typeof ROLES)[number]): MailboxObject[] {
  return message.getAllHeadersByName(role).flatMap((header) => {
    const emptyGroups = header.getGroups().filter((group) => group.getAddresses().length === 0);
    return [
      ...header.getAddresses().map((address) => ({ name: clip(address.getName()), email: clip(address.getEmail()) })),
      ...emptyGroups.map((group) => ({ name: clip(group.getName()), email: '' })),
    ];
  });
}
