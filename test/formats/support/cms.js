// Writes the envelopes of S/MIME (RFC 5652). Their signatures are filler, as nothing checks them.
import { join } from './items.js';

const pkcs7 = (number) => element(0x06, '\x2a\x86\x48\x86\xf7\x0d\x01\x07', Uint8Array.of(number));
const SHA_256 = '\x06\x09\x60\x86\x48\x01\x65\x03\x04\x02\x01';

/** Makes an element that states its length. */
export function element(tag, ...content) {
  const value = join(...content);
  const digits = [];
  for (let rest = value.length; rest > 0; rest >>= 8) digits.unshift(rest & 0xff);
  const length = value.length < 0x80 ? [value.length] : [0x80 + digits.length, ...digits];
  return join(Uint8Array.of(tag, ...length), value);
}

/** Makes an element that ends with a mark, as writers do that stream. */
export const streamed = (tag, ...content) => join(Uint8Array.of(tag, 0x80), ...content, '\0\0');

/** Makes a signed-data around an octet string, or without content for `null`. `wrap` makes each element. */
export function signedDataAround(octets, wrap = element) {
  const content = wrap(0x30, pkcs7(1), octets ? wrap(0xa0, octets) : '');
  const certificates = element(0xa0, element(0x04, 'certificates'));
  const signed = wrap(0x30, '\x02\x01\x01', wrap(0x31, wrap(0x30, SHA_256)), content, certificates, element(0x31));
  return wrap(0x30, pkcs7(2), wrap(0xa0, signed));
}

/** Makes a signed-data in DER. */
export const signedData = (content) => signedDataAround(element(0x04, content));

/** Makes an enveloped-data. */
export const envelopedData = () => element(0x30, pkcs7(3), element(0xa0, element(0x30, '\x02\x01\x00', 'sealed')));
