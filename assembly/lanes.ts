/** Small steps on the lanes of a vector. They are methods because only those may carry a decorator. */
export class Lanes {
  /** All ones in the lanes whose byte lies in `first` to `last`, both included. */
  @inline
  static between(bytes: v128, first: i8, last: i8): v128 {
    return i8x16.le_u(i8x16.sub(bytes, i8x16.splat(first)), i8x16.splat(last - first));
  }

  /** Zeroes all bytes but the first `count`. */
  @inline
  static keepFirst(bytes: v128, count: i32): v128 {
    const places = v128.load(PLACES);
    return v128.and(bytes, i8x16.lt_s(places, i8x16.splat(<i8>max(0, min(count, 16)))));
  }

  /** Adds up four 32-bit lanes. */
  @inline
  static sum(words: v128): i32 {
    const pairs = i32x4.add(words, i64x2.shr_u(words, 32));
    return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 2);
  }
}

const PLACES = memory.data<u8>([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);
