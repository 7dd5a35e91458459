// Runs in Node and in the browser.

/** Gives the least time of a piece of work in milliseconds, repeating it for a while. */
export async function bestTime(work, budgetMs = 400) {
  let best = Infinity;
  for (let spent = 0, runs = 0; spent < budgetMs || runs < 2; runs++) {
    const start = performance.now();
    await work();
    const time = performance.now() - start;
    best = Math.min(best, time);
    spent += time;
  }
  return best;
}

/** Gives the least time of each piece of work. They take turns, so that a busy moment hits all of them. */
export async function race(works, budgetMs) {
  const best = works.map(() => Infinity);
  for (let turn = 0; turn < 3; turn++) {
    for (const [n, work] of works.entries()) best[n] = Math.min(best[n], await bestTime(work, budgetMs));
  }
  return best;
}

/** The sum of the lengths of some things. */
export const totalSize = (items) => items.reduce((sum, item) => sum + item.length, 0);

/** Megabytes a second. */
export const speed = (bytes, ms) => Math.round(bytes / ms / 1000);
