/** Why a signature does not pass. Any step of verifying may throw one, and it becomes that signature's result. */
export class Refusal extends Error {
  readonly result: 'fail' | 'permerror' | 'temperror';

  constructor(result: Refusal['result'], reason: string) {
    super(reason);
    this.result = result;
  }
}

/** Refuses a signature that can never be checked, unless the condition holds. */
export function expectValid(holds: unknown, reason: string): asserts holds {
  if (!holds) throw new Refusal('permerror', reason);
}

/** Refuses a signature that does not hold for this message, unless the condition holds. */
export function expectMatch(holds: unknown, reason: string): asserts holds {
  if (!holds) throw new Refusal('fail', reason);
}
