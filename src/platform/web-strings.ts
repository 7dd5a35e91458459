import { type Strings, unshared } from './strings.js';

const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });
const windows1252 = /* @__PURE__ */ new TextDecoder('windows-1252');
let windows1252Characters: string | undefined;

function decodeUtf8(bytes: Uint8Array): string | null {
  try {
    return utf8.decode(unshared(bytes));
  } catch {
    return null;
  }
}

function toByteString(bytes: Uint8Array): string {
  return windows1252.decode(unshared(bytes), { stream: true }).replace(/[\u0100-\uffff]/g, (character) => {
    windows1252Characters ??= windows1252.decode(
      Uint8Array.from({ length: 256 }, (_, byte) => byte),
      { stream: true },
    );
    return String.fromCharCode(windows1252Characters.indexOf(character));
  });
}

/** Browsers, workers and edge runtimes. */
export const strings: Strings = { decodeUtf8, toByteString };
