// The character codes and small tests that the header grammars share.

/** The digits of base64 (RFC 2045 §6.8). */
export const BASE64_ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Whether a byte of UTF-8 is not the first of its character. */
export function isContinuationByte(byte: number): boolean {
  return byte >= 0x80 && byte < 0xc0;
}
