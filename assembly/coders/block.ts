import { vectorAt } from '../input';

/** Bytes in a block: one for each bit of a mask. */
export const BLOCK_SIZE = 64;

/**
 * Steps on four vectors at once. Text has something to stop at every few dozen bytes. A loop over single vectors would
 * end at an unforeseeable turn each time, which costs more than the bytes that these look at or copy in vain.
 */
export class Block {
  /** Copies a block, of which the caller keeps only the start. It may reach into the slack after the input. */
  @inline
  static copy(from: i32, to: i32): void {
    v128.store(to, vectorAt(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
  }

  /** Joins the results of testing a block's four vectors. Bit n is set if byte n passed. */
  @inline
  static mask(first: v128, second: v128, third: v128, fourth: v128): u64 {
    const low = <u32>(i8x16.bitmask(first) | (i8x16.bitmask(second) << 16));
    const high = <u32>(i8x16.bitmask(third) | (i8x16.bitmask(fourth) << 16));
    return <u64>low | ((<u64>high) << 32);
  }
}
