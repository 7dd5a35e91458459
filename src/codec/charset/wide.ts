// UTF-32, and writing UTF-16: what the Encoding Standard leaves out.
import type { ChunkDecoder } from '../../platform/platform.js';

const LAST_OF_ONE_UNIT = 0xffff;
const LAST_CODE_POINT = 0x10ffff;
const FIRST_SURROGATE = 0xd800;
const LAST_SURROGATE = 0xdfff;

/** Makes a UTF-32 decoder. */
export function createUtf32Decoder(littleEndian: boolean): ChunkDecoder {
  let point = 0;
  let count = 0;
  return (bytes, final) => {
    let text = '';
    for (const byte of bytes) {
      point = littleEndian ? point + byte * 256 ** count : point * 256 + byte;
      if (++count < 4) continue;
      const isScalar = point <= LAST_CODE_POINT && (point < FIRST_SURROGATE || point > LAST_SURROGATE);
      text += isScalar ? String.fromCodePoint(point) : '\ufffd';
      point = count = 0;
    }
    return final && count > 0 ? `${text}\ufffd` : text;
  };
}

/** Encodes text as UTF-16 or UTF-32, by the width of a unit in bytes. */
export function encodeWide(text: string, width: 2 | 4, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * width));
  let size = 0;
  for (let at = 0; at < text.length; at++, size += width) {
    const point = text.codePointAt(at) ?? 0;
    if (width === 2) view.setUint16(size, text.charCodeAt(at), littleEndian);
    else view.setUint32(size, point, littleEndian);
    if (width === 4 && point > LAST_OF_ONE_UNIT) at++;
  }
  return new Uint8Array(view.buffer, 0, size);
}
