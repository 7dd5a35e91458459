// The sets of characters that the header grammars share.

/** A set of ASCII characters: 1 at the code of each. */
export type CharacterSet = Uint8Array;

/** The digits of base64 (RFC 2045 §6.8). */
export const BASE64_ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
/** How many characters ASCII has. */
export const ASCII_SIZE = 128;

/** Makes a {@link CharacterSet}. */
export function setOf(characters: string): CharacterSet {
  const set = new Uint8Array(ASCII_SIZE);
  for (const character of characters) set[character.charCodeAt(0)] = 1;
  return set;
}
