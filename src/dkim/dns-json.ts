// The JSON form of a DNS answer, which some servers give in place of the wire format.
import { type DnsAnswer, TXT } from './dns-message.js';

interface JsonResponse {
  Status?: unknown;
  TC?: unknown;
  Answer?: { type?: unknown; data?: unknown }[];
}

const QUOTED_STRING = /\s*"((?:[^"\\]|\\.)*)"/gy;
/** RFC 1035 §5.1: a byte in three decimal digits, or a character that stands for itself. */
const ESCAPE = /\\(?:(\d{3})|(.))/g;

/** Reads a response, or throws if it is not a whole one. */
export function readJsonResponse(text: string): DnsAnswer {
  const { Status: status, TC: isTruncated, Answer: answers }: JsonResponse = JSON.parse(text);
  if (typeof status !== 'number' || isTruncated) throw new Error('The DNS response is malformed or cut short');
  const records = (answers ?? []).filter(({ type }) => type === TXT).map(({ data }) => stringsIn(String(data)));
  return { status, records };
}

/** Some servers quote each string as a zone file does, and others give them bare and joined. */
function stringsIn(data: string): string[] {
  if (!data.startsWith('"')) return [data];
  return Array.from(data.matchAll(QUOTED_STRING), ([, text]) => text.replace(ESCAPE, unescapeCharacter));
}

function unescapeCharacter(_: string, digits: string | undefined, character: string): string {
  return digits ? String.fromCharCode(Number(digits)) : character;
}
