import type { Message, MessagePart } from 'wasmime';
import type { Invitation } from '../../protocol.js';

const CALENDAR_TYPE = /^(text\/calendar|application\/ics)$/;
const MAX_CALENDAR_BYTES = 1_000_000;

/** Reads a message's first calendar. One that cannot be read gives `null`, and is still among the attachments. */
export async function invitationOf(message: Message): Promise<Invitation | null> {
  const part = message.getPart(0, isCalendar);
  if (!part || (part.getSize() ?? 0) > MAX_CALENDAR_BYTES) return null;
  try {
    const { readCalendar } = await import('./calendar.js');
    return readCalendar(part.getContent() ?? '');
  } catch {
    return null;
  }
}

function isCalendar(part: MessagePart): boolean {
  return CALENDAR_TYPE.test(part.getContentType()) || /\.ics$/i.test(part.getFilename() ?? '');
}
