// Progress, failures, and news for screen readers.
import { button, byId, element } from './dom.js';
import type { Progress } from './protocol.js';

const alerts = byId('alerts', HTMLElement);

/** Shows how far the Worker is, or with `null` hides the bar. */
export function showProgress(progress: Progress | null): void {
  byId('progress', HTMLElement).hidden = progress === null;
  if (!progress) return;
  byId('progress-label', HTMLElement).textContent = progress.label;
  byId('progress-bar', HTMLProgressElement).value = progress.fraction;
}

/** Tells a screen reader what has happened. */
export function announce(text: string): void {
  byId('status', HTMLElement).textContent = text;
}

/** Shows what failed and why, until it is dismissed. */
export function showFailure(what: string, cause: unknown): void {
  const text = element('span', {}, element('strong', {}, what), ' ', messageOf(cause));
  const alert = element('p', {}, text);
  alert.append(button('Dismiss', () => alert.remove()));
  alerts.append(alert);
}

/** Removes the failures on show. */
export function clearFailures(): void {
  alerts.replaceChildren();
}

/** The words of something thrown. */
export function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}
