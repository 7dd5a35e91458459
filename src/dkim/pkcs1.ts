// WebCrypto refuses a bare RSA key (PKCS #1), which is what older tools write. These wrap one in the DER that it takes.
import { joinChunks } from '../source/bytes.js';

const INTEGER = 0x02;
const BIT_STRING = 0x03;
const OCTET_STRING = 0x04;
const NULL = 0x05;
const OBJECT_IDENTIFIER = 0x06;
const SEQUENCE = 0x30;
/** From here on, the first byte of a length counts the bytes that hold it. */
const LONG_LENGTH = 0x80;
/** 1.2.840.113549.1.1.1, RFC 8017 §A.1. */
const RSA_ENCRYPTION = [0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x01, 0x01, 0x01];

/** Makes a SubjectPublicKeyInfo (RFC 5280 §4.1) of a public key. */
export function toSpki(key: Uint8Array): Uint8Array<ArrayBuffer> {
  const unusedBits = Uint8Array.of(0);
  return element(SEQUENCE, rsaIdentifier(), element(BIT_STRING, unusedBits, key));
}

/** Makes a PrivateKeyInfo (RFC 5208 §5) of a private key. */
export function toPkcs8(key: Uint8Array): Uint8Array<ArrayBuffer> {
  const version = element(INTEGER, Uint8Array.of(0));
  return element(SEQUENCE, version, rsaIdentifier(), element(OCTET_STRING, key));
}

function rsaIdentifier(): Uint8Array {
  return element(SEQUENCE, element(OBJECT_IDENTIFIER, Uint8Array.from(RSA_ENCRYPTION)), element(NULL));
}

function element(tag: number, ...contents: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const content = joinChunks(contents);
  return joinChunks([Uint8Array.of(tag, ...lengthBytes(content.length)), content]);
}

function lengthBytes(length: number): number[] {
  if (length < LONG_LENGTH) return [length];
  const bytes: number[] = [];
  for (let rest = length; rest > 0; rest >>>= 8) bytes.unshift(rest & 0xff);
  return [LONG_LENGTH + bytes.length, ...bytes];
}
