import { latin1 } from '../support/bytes.js';
import { randomFrom } from '../support/random.js';
import { checkInvariants } from './invariants.js';
import { loadSeeds, mutant } from './mutate.js';

/** Makes a fuzzer for a build of the library. A case's number alone decides its input. */
export function createFuzzer(library) {
  const seeds = loadSeeds();
  const bytes = latin1(seeds.at(-1));
  const clean = { bytes, object: library.Message.from(bytes).toObject() };
  return {
    /** Gives a case's input, and the sizes of its chunks. */
    caseOf(number) {
      const random = randomFrom(number);
      const input = mutant(seeds, random);
      const scale = 1 + (input.length >> 8);
      return { input, sizes: [1 + random.next(3), 1 + random.next(20), 1 + random.next(100 * scale)] };
    },
    /** Throws if a case breaks an invariant. */
    check: ({ input, sizes }) => checkInvariants(library, input, sizes, clean),
  };
}
