// Failures, and news for screen readers.
import { button, byId, element } from './dom.js';

/** A folder can hold any number of bad files. */
const MAX_ALERTS = 20;

const alerts = byId('alerts', HTMLElement);

/** Tells a screen reader what has happened. */
export function announce(text: string): void {
  byId('status', HTMLElement).textContent = text;
}

/** Shows what failed and why, until it is dismissed. */
export function showFailure(what: string, cause: unknown): void {
  if (alerts.childElementCount >= MAX_ALERTS) return;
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
