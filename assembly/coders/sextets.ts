/** Moves between 12 bytes and 16 six-bit values, as base64 and uuencode both do. */
export class Sextets {
  /** Joins the values into bytes, in the first 12 lanes. Callers in a loop keep the two constants in registers. */
  @inline
  static pack(values: v128, lowBytes: v128, weights: v128): v128 {
    const pairs = v128.or(i16x8.shl(v128.and(values, lowBytes), 6), i16x8.shr_u(values, 8));
    const quanta = i32x4.dot_i16x8_s(pairs, weights);
    return i8x16.swizzle(quanta, i8x16(2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, -1, -1, -1, -1));
  }

  /** The first constant of `pack`. */
  @inline
  static lowBytes(): v128 {
    return v128.load(memory.data<u16>([255, 255, 255, 255, 255, 255, 255, 255]));
  }

  /** The second constant of `pack`. */
  @inline
  static weights(): v128 {
    return v128.load(memory.data<u16>([4096, 1, 4096, 1, 4096, 1, 4096, 1]));
  }

  /** Splits the first 12 bytes into values. */
  @inline
  static unpack(bytes: v128): v128 {
    // Each three bytes become two 16-bit lanes, of which the first holds two values and the second the other two.
    // Multiplying shifts each lane by an amount of its own.
    const lanes = i8x16.swizzle(bytes, i8x16(1, 0, 2, 1, 4, 3, 5, 4, 7, 6, 8, 7, 10, 9, 11, 10));
    const firstOfEach = i16x8.shr_u(i16x8.mul(lanes, i16x8(1, 16, 1, 16, 1, 16, 1, 16)), 10);
    const secondOfEach = v128.and(
      i16x8.mul(lanes, i16x8(16, 256, 16, 256, 16, 256, 16, 256)),
      i16x8(0x3f00, 0x3f00, 0x3f00, 0x3f00, 0x3f00, 0x3f00, 0x3f00, 0x3f00),
    );
    return v128.or(firstOfEach, secondOfEach);
  }
}
