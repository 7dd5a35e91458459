// The identifier octets that CMS uses around its content, each with its name in ASN.1 (X.690 §8.1.2).

/** INTEGER */
export const integer = 0x02;
/** OCTET STRING */
export const octetString = 0x04;
/** OBJECT IDENTIFIER */
export const objectId = 0x06;
/** SEQUENCE */
export const sequence = 0x30;
/** SET */
export const set = 0x31;
/** [0] EXPLICIT */
export const explicit = 0xa0;
