// Progress is told by how far into its file the parser has read.
import { type ByteSource, blobSource } from 'wasmime';
import type { Reply } from '../protocol.js';

const INTERVAL_MS = 50;

let label = '';
let lastReport = 0;

/** Names the work that the next reports are about. */
export function startPhase(name: string): void {
  label = name;
  lastReport = performance.now();
}

/** Tells the page, unless it has just been told. */
export function report(fraction: number): void {
  if (performance.now() - lastReport < INTERVAL_MS) return;
  lastReport = performance.now();
  postMessage({ progress: { label, fraction } } satisfies Reply);
}

/** Gives a source that reads a blob on demand and reports where it is. */
export function watchedSource(blob: Blob): ByteSource {
  const source = blobSource(blob);
  return {
    size: source.size,
    read(start, end) {
      report(start / source.size);
      return source.read(start, end);
    },
  };
}
