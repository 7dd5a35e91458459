// The progress of a call, which is told by how far into its file the parser has read.
import { notify } from './notify.js';

const INTERVAL_MS = 50;

let label: string | null = null;
let lastReport = 0;

/** Names the work that the next reports are about. With `null` there are no more reports. */
export function startPhase(name: string | null): void {
  label = name;
  lastReport = performance.now();
}

/** Tells the page, unless it has just been told. */
export function report(fraction: number): void {
  if (label === null || performance.now() - lastReport < INTERVAL_MS) return;
  lastReport = performance.now();
  notify('progress', { label, fraction, canStop: false });
}
