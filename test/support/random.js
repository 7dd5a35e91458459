/** Makes a seeded generator. `next(n)` gives a whole number below n. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  function next(below) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (Math.imul(state, 0x2c1b3c6d) >>> 4) % below;
  }
  return {
    next,
    pick: (list) => list[next(list.length)],
    bytes: (length) => new Uint8Array(length).map(() => next(256)),
  };
}
