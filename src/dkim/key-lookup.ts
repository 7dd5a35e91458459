// Asking DNS for key records, RFC 6376 §3.6.2.
import { Refusal } from './refusal.js';

/**
 * Gives the TXT records of a name, each as its strings, as `resolveTxt` of `node:dns/promises` does. `[]`, or an error
 * whose `code` is `ENOTFOUND` or `ENODATA`, means that there is none. Any other error is a failure that may pass.
 */
export type ResolveTxt = (name: string) => Promise<string[][]>;

const NO_RECORD_CODES: readonly unknown[] = ['ENOTFOUND', 'ENODATA'];

/** The look-ups for one message. Each name is asked for once. */
export class KeyLookup {
  private readonly resolveTxt: ResolveTxt;
  private readonly answers = new Map<string, Promise<string[]>>();

  constructor(resolveTxt: ResolveTxt) {
    this.resolveTxt = resolveTxt;
  }

  /** Gives the text of each record at a DNS name. */
  recordsAt(name: string): Promise<string[]> {
    const answer = this.answers.get(name.toLowerCase()) ?? ask(this.resolveTxt, name);
    this.answers.set(name.toLowerCase(), answer);
    return answer;
  }
}

async function ask(resolveTxt: ResolveTxt, name: string): Promise<string[]> {
  try {
    return (await resolveTxt(name)).map((strings) => strings.join(''));
  } catch (error) {
    if (NO_RECORD_CODES.includes((error as { code?: unknown } | null)?.code)) return [];
    throw new Refusal('temperror', 'the key could not be looked up');
  }
}
