import assert from 'node:assert/strict';

/** The source of an app's module that reports on the library's first use. */
export const FIRST_USE = "export { report } from '../consumer/first-use.js';";

/** Asserts that such a report is of `wasm-unavailable`, with a message that matches and the engine's own error. */
export function assertUnavailable(report, advice, cause) {
  const { message, ...fields } = JSON.parse(report);
  assert.deepEqual(fields, { isMimeError: true, code: 'wasm-unavailable', cause });
  assert.match(message, advice);
}
