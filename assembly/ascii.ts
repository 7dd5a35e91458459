/** Horizontal tab. */
export const TAB = 0x09;
/** Line feed. */
export const LF = 0x0a;
/** Carriage return. */
export const CR = 0x0d;
/** Space. */
export const SPACE = 0x20;
/** `-` */
export const DASH = 0x2d;
/** `/` */
export const SLASH = 0x2f;
/** `:` */
export const COLON = 0x3a;
/** `=` */
export const EQUALS = 0x3d;
/** The grave accent, uuencode's other zero. */
export const BACKTICK = 0x60;

/** Whether a byte is a space or a tab. */
export function isBlank(byte: i32): bool {
  return byte === SPACE || byte === TAB;
}

/** Whether a byte lies in `first` to `last`, both included. */
export function isBetween(byte: i32, first: i32, last: i32): bool {
  return <u32>(byte - first) <= <u32>(last - first);
}
