/**
 * Makes work happen when it is first needed, and never again. What it throws is thrown each time: sectors can be taken
 * only once, so a second try would find less, and pass it off as all.
 */
export function once<Result>(work: () => Result): () => Result {
  let outcome: { result: Result } | { error: unknown } | undefined;
  return () => {
    try {
      outcome ??= { result: work() };
    } catch (error) {
      outcome = { error };
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.result;
  };
}
