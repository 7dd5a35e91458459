// A coder's state during one call. Between calls it lives in the host.
// Every coder takes the length of its input and whether that is the last, and gives the number of bytes it
// consumed. The host offers the rest again, with what follows it.
import { SPACE } from '../ascii';
import { openInput, peek } from '../input';
import {
  CODER_FINDINGS,
  CODER_LINE_END,
  CODER_MEMO,
  CODER_PRODUCED,
  INPUT,
  OUTPUT,
  OUTPUT_SIZE,
  STATE,
} from '../layout';

/** The length of `From `, the longest thing that the encoders look ahead for. */
export const FROM_LENGTH = 5;
/** Its four letters, read as one word. */
const FROM_LETTERS = 0x6d6f7246;

/** Opens the input and gives what the last call left to remember. */
export function begin(length: i32, final: bool): i32 {
  openInput(INPUT, INPUT + length, final);
  return load<i32>(STATE + 4 * CODER_MEMO);
}

/** Reports how far the output got, keeps a memo for the next call, and gives the bytes consumed. */
export function finish(at: i32, out: i32, memo: i32): i32 {
  assert(out >= OUTPUT && out <= OUTPUT + OUTPUT_SIZE);
  store<i32>(STATE + 4 * CODER_MEMO, memo);
  store<i32>(STATE + 4 * CODER_PRODUCED, out - OUTPUT);
  return at - INPUT;
}

/** Adds `FOUND_` flags to the findings. */
export function note(findings: i32): void {
  store<i32>(STATE + 4 * CODER_FINDINGS, load<i32>(STATE + 4 * CODER_FINDINGS) | findings);
}

/** The line end in use, its first byte in the lowest place, or 0 for no lines. */
export function lineEnd(): i32 {
  return load<i32>(STATE + 4 * CODER_LINE_END);
}

/** The length of the line end in use. */
export function lineEndLength(): i32 {
  const bytes = lineEnd();
  if (bytes === 0) return 0;
  return bytes < 0x100 ? 1 : 2;
}

/** Writes a line end and gives the address after it. */
export function putLineEnd(out: i32): i32 {
  store<u16>(out, lineEnd());
  return out + lineEndLength();
}

/** Whether the line end in use stands at an address of the input. */
export function isLineEndAt(at: i32): bool {
  const bytes = lineEnd();
  return bytes !== 0 && peek(at) === (bytes & 0xff) && (bytes < 0x100 || peek(at + 1) === bytes >> 8);
}

/** Whether `From ` stands at an address of the input. Mailboxes alter a line that starts so. */
export function isFromAt(at: i32): bool {
  return load<u32>(at) === FROM_LETTERS && peek(at + FROM_LENGTH - 1) === SPACE;
}
