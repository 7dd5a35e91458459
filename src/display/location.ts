import type { MessagePart } from '../message/parts.js';

/** Gives a part's Content-Location, without the white space of its folds (RFC 2557 §4.4.2), or `null`. */
export function locationOf(part: MessagePart): string | null {
  return part.getHeader('Content-Location')?.getDecodedValue().replace(/\s/g, '') || null;
}
