import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['*.browser.js'],
    // Each file starts a browser, and one at a time is all that a small machine has room for.
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
