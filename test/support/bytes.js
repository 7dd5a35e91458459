// Helpers that need no test runner, so that the fuzzer and the benchmark can use them too.

/** One byte for each character. */
export const latin1 = (string) => new Uint8Array(Buffer.from(string, 'latin1'));

/** A string's UTF-8. */
export const utf8 = (string) => new TextEncoder().encode(string);

/** One character for each byte. */
export const text = (bytes) => bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');

/** Reads a stream to its end. */
export async function collect(stream) {
  if (!stream) return null;
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return new Uint8Array(Buffer.concat(chunks));
}

/** Yields bytes in chunks whose sizes cycle, all through one buffer that it overwrites. */
export async function* chunked(bytes, ...sizes) {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const piece = bytes.subarray(at, at + sizes[turn % sizes.length]);
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
    buffer.fill(0x58);
    at += piece.length;
  }
}
