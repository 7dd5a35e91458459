// What a Received line says about a host after its name: `(hostname [address])`, and the ways that servers vary it.

/** A host's facts, each `null` if the line does not give it. */
export interface Host {
  hostname: string | null;
  address: string | null;
}

/** A domain name has at most 255 characters. Cutting here bounds the work of the patterns below. */
const MAX_NOTE_LENGTH = 600;
/** White space, or the place between `name` and `[address]` where that is missing. */
const BETWEEN_WORDS = /\s+|(?<=[^\s@=])(?=\[)/;
const NAME = /^[\w.-]+$/;
const DOMAIN = /^[\w.-]+\.[a-z]{2,}\.?$/i;
const IN_BRACKETS = /^[^[=]*\[([^\]]*)\]/;
const VERSION_4 = /^((?:\d{1,3}\.){3}\d{1,3})(?::\d{1,5})?$/;
const VERSION_6 = /^[\da-f:.]{2,45}(%\w+)?$/i;

/** Reads the comments after a host's name. The first to give a fact counts. */
export function readHost(notes: string[]): Host {
  const host: Host = { hostname: null, address: null };
  for (const note of notes) {
    const { hostname, address } = readNote(note.slice(0, MAX_NOTE_LENGTH).trim().split(BETWEEN_WORDS));
    host.hostname ??= hostname;
    host.address ??= address;
  }
  return host;
}

/** Whether a word looks like the name of a domain. */
export function isDomain(word: string): boolean {
  return DOMAIN.test(word.slice(0, MAX_NOTE_LENGTH));
}

function readNote([first = '', second = '', ...rest]: string[]): Host {
  // qmail writes `(HELO name)`: what the host claims, even if that is an address.
  if (/^(helo|ehlo)$/i.test(first)) return { hostname: null, address: null };
  const isBeforeLiteral = second.startsWith('[');
  const leadingAddress = addressIn(first);
  const address = leadingAddress ?? (second.includes('[') || isDomain(first) ? addressIn(second) : null);
  // Exim writes `hostname ([address] helo=name)`, and so puts the host's second name here.
  // With no hostname, it writes `[address] (port=25 helo=name)`. A claim with nothing beside it does not count.
  const isExim = address || (second && first.includes('='));
  const helo = isExim && [first, second, ...rest].find((word) => /^helo=/i.test(word));
  if (helo) return { hostname: hostnameIn(helo.slice('helo='.length), NAME), address };
  if (leadingAddress) return { hostname: hostnameIn(second, DOMAIN), address };
  if (isBeforeLiteral) return { hostname: hostnameIn(first, NAME), address };
  // A lone word may as well be the name of a program, so it must look like a domain.
  return { hostname: second && !address ? null : hostnameIn(first, DOMAIN), address };
}

function hostnameIn(word: string, shape: RegExp): string | null {
  const name = withoutUser(word);
  return shape.test(name) && !addressIn(name) ? name : null;
}

/** Finds the IP address in `[address]:port`, `[address:port]`, `user@address` and the like. */
function addressIn(word: string): string | null {
  const text = (IN_BRACKETS.exec(word)?.[1] ?? withoutUser(word)).replace(/^ipv6:/i, '');
  const version4 = VERSION_4.exec(text)?.[1];
  if (version4) return version4.split('.').every((number) => Number(number) < 256) ? version4 : null;
  return VERSION_6.test(text) && (text.includes('::') || text.split(':').length > 6) ? text : null;
}

function withoutUser(word: string): string {
  return word.slice(word.lastIndexOf('@') + 1);
}
