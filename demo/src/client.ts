// The page's end of the Worker.
import { showProgress } from './feedback.js';
import type { Api, Call, Reply } from './protocol.js';

type Result<Method extends keyof Api> = Awaited<ReturnType<Api[Method]>>;

let pending: { resolve(result: unknown): void; reject(error: Error): void }[] = [];
let failure: Error | null = null;
let worker = startWorker();

/** Calls the Worker. */
export function ask<Method extends keyof Api>(
  method: Method,
  ...parameters: Parameters<Api[Method]>
): Promise<Result<Method>> {
  if (failure) return Promise.reject(failure);
  worker.postMessage({ method, parameters } satisfies Call);
  return new Promise((resolve, reject) => {
    pending.push({ resolve: (result) => resolve(result as Result<Method>), reject });
  });
}

/** Stops whatever the Worker is doing and forgets all mail. Calls under way are never answered. */
export function restartWorker(): void {
  worker.onmessage = null;
  worker.terminate();
  pending = [];
  failure = null;
  worker = startWorker();
  showProgress(null);
}

function startWorker(): Worker {
  const started = new Worker(new URL('./worker/main.ts', import.meta.url), { type: 'module' });
  started.onmessage = ({ data }: MessageEvent<Reply>) => {
    showProgress('progress' in data ? data.progress : null);
    if ('result' in data) pending.shift()?.resolve(data.result);
    if ('failure' in data) pending.shift()?.reject(new Error(data.failure));
  };
  started.onerror = (event) => {
    failure = new Error(`The parser stopped: ${event.message || 'its Worker did not load'}. Reload the page.`);
    showProgress(null);
    for (const call of pending.splice(0)) call.reject(failure);
  };
  return started;
}
