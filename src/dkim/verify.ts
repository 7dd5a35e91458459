// Verifying signatures, RFC 6376 §6.
import { expectRange, expectType } from '../errors/arguments.js';
import { bareName } from '../header/names.js';
import type { Message } from '../message/parts.js';
import { webCrypto } from './algorithms.js';
import { toBase64 } from './base64.js';
import { CanonicalBody } from './canonical-body.js';
import { canonicalHeaders, valueIn } from './canonical-headers.js';
import { KeyLookup, type ResolveTxt } from './key-lookup.js';
import { publicKeyFor } from './public-key.js';
import { expectMatch, expectValid, Refusal } from './refusal.js';
import { type Canonicalization, type Claim, readClaim, readSignature, type Signature } from './signature.js';
import { readTags, type TagList } from './tags.js';
import { type Field, type WireMessage, wireMessageOf } from './wire-message.js';

/** Options for {@link verifyDkim}. */
export interface VerifyOptions {
  resolveTxt: ResolveTxt;
  /** The time against which a signature's expiry is held. The default is the present. */
  now?: Date;
}

/** The verdict on one signature. */
export interface DkimResult extends Claim {
  /** `fail` does not hold for this message, `permerror` cannot be checked, and `temperror` may be tried again. */
  result: 'pass' | 'fail' | 'permerror' | 'temperror';
  /** Why it did not pass, for people, or `null`. It quotes nothing from the message. */
  reason: string | null;
  /** For a pass, how many bytes at the body's end the signature leaves out, so that anyone may have written them. */
  unsignedBodyBytes: number;
}

/** Each costs a look-up at a name of the sender's choice, and a hash. Real mail has up to five or so. */
const MAX_SIGNATURES = 10;

/**
 * Verifies a message's DKIM signatures, and gives a result for each, top first. A bad signature, key or look-up is a
 * result, never an error. A pass vouches for its `domain` alone, which need not be that of From.
 *
 * @example await verifyDkim(message, { resolveTxt })
 */
export async function verifyDkim(message: Message, options: VerifyOptions): Promise<DkimResult[]> {
  const wire = wireMessageOf(message);
  expectType(typeof options?.resolveTxt === 'function', 'resolveTxt', 'a function');
  const { resolveTxt, now = new Date() } = options;
  expectType(typeof now?.getTime === 'function', 'now', 'a Date');
  expectRange(!Number.isNaN(now.getTime()), 'now', 'a valid Date');
  const verifier = new Verifier(wire, new KeyLookup(resolveTxt), now);
  const signatures = wire.fields.filter(({ name }) => name === 'dkim-signature');
  return Promise.all(signatures.map((field) => verifier.resultOf(field)));
}

/** Checks the signatures of one message, which share its look-ups and canonical bodies. */
class Verifier {
  private readonly message: WireMessage;
  private readonly keys: KeyLookup;
  private readonly now: Date;
  private readonly bodies: Partial<Record<Canonicalization, CanonicalBody>> = {};
  private signaturesLeft = MAX_SIGNATURES;

  constructor(message: WireMessage, keys: KeyLookup, now: Date) {
    this.message = message;
    this.keys = keys;
    this.now = now;
  }

  async resultOf(field: Field): Promise<DkimResult> {
    const list = readTags(valueIn(field));
    const claim = readClaim(list.tags);
    try {
      return { result: 'pass', reason: null, ...claim, unsignedBodyBytes: await this.check(field, list) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { result: error.result, reason: error.message, ...claim, unsignedBodyBytes: 0 };
    }
  }

  /** Throws a refusal, or gives the number of unsigned bytes. What costs least comes first. */
  private async check(field: Field, list: TagList): Promise<number> {
    expectValid(this.signaturesLeft-- > 0, `only the first ${MAX_SIGNATURES} signatures are checked`);
    const signature = readSignature(list);
    const { expires, keyName } = signature;
    expectMatch(expires === null || expires >= Math.floor(this.now.getTime() / 1000), 'the signature has expired');
    this.checkForImpostors(signature);
    const key = await publicKeyFor(signature, await this.keys.recordsAt(keyName));
    const unsignedBodyBytes = await this.checkBody(signature);
    await this.checkHeaders(signature, field, key);
    return unsignedBodyBytes;
  }

  /** Refuses a header that the signature passes over, but that a reader would be shown in a signed one's place. */
  private checkForImpostors({ signedHeaders }: Signature): void {
    const { fields, hasOneFrom } = this.message;
    expectMatch(hasOneFrom, 'the message does not have exactly one From header');
    const names = new Set(fields.map(({ name }) => name));
    // Where there is no Reply-To, `getHeader` finds a Reply_To.
    const absent = new Set(signedHeaders.filter((name) => !names.has(name)).map(bareName));
    const hasLookAlike = absent.size > 0 && [...names].some((name) => absent.has(bareName(name)));
    expectMatch(!hasLookAlike, 'a header that was signed as absent is there in another spelling');
  }

  private async checkBody({ bodyForm, bodyLength, bodyHash }: Signature): Promise<number> {
    this.bodies[bodyForm] ??= new CanonicalBody(this.message, bodyForm);
    const body = this.bodies[bodyForm];
    const length = bodyLength ?? body.size;
    expectMatch(length <= body.size, 'the body is shorter than was signed');
    expectMatch(toBase64(await body.hash(length)) === toBase64(bodyHash), 'the body has changed');
    return body.size - length;
  }

  private async checkHeaders(signature: Signature, field: Field, key: CryptoKey): Promise<void> {
    const { algorithm, signedHeaders, headerForm, value } = signature;
    const input = await algorithm.inputOf(canonicalHeaders(this.message.fields, signedHeaders, field, headerForm));
    // Some runtimes throw for a signature of the wrong length, where others answer no.
    const verifying = webCrypto().verify(algorithm.parameters, key, value, input);
    expectMatch(await verifying.catch(() => false), 'the signature does not match the headers');
  }
}
