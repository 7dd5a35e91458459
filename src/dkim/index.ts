/**
 * Verifies and makes DKIM signatures (RFC 6376, RFC 8301 and RFC 8463), on WebCrypto.
 * @module wasmime/dkim
 */
export { dnsOverHttps } from './dns-over-https.js';
export type { ResolveTxt } from './key-lookup.js';
export { type SignOptions, signDkim } from './sign.js';
export { type DkimResult, type VerifyOptions, verifyDkim } from './verify.js';
