// What servers wrote of SPF, DKIM and DMARC. The viewer checks none of it, and must never seem to.
import type { AuthenticationResult, AuthenticationResults } from 'wasmime';
import { element } from '../dom.js';
import { joinFacts } from '../format.js';

const CAUTION = 'These are claims in the headers, not checks by this viewer. A sender can forge them.';
const TONES = new Map([
  ['fail', 'error'],
  ['permerror', 'error'],
  ['softfail', 'warning'],
  ['temperror', 'warning'],
]);
/** The properties that name what was checked (RFC 8601 §2.7), the most telling first. */
const IDENTITIES = ['header.d', 'header.i', 'header.from', 'smtp.mailfrom', 'smtp.helo'];

/** Makes the summary of the Authentication-Results headers. */
export function authenticationCard(claims: AuthenticationResults[]): HTMLElement {
  return element(
    'section',
    { class: 'card authentication', 'aria-label': 'What servers said' },
    ...claims.flatMap(({ server, results }) => [
      element('h3', {}, titleOf(server, server === claims[0].server)),
      element('ul', {}, ...results.map(row)),
    ]),
    element('p', { class: 'muted' }, CAUTION),
  );
}

/** Each server writes above the headers that it got, so the top one is the receiver's. */
function titleOf(server: string | null, isLast: boolean): string {
  const role = isLast ? 'The receiving server' : 'An earlier server';
  return server ? `${role}, ${server}, said` : `${role} said`;
}

function row({ method, result, reason, properties }: AuthenticationResult): HTMLElement {
  const identity = IDENTITIES.map((name) => properties[name]).find(Boolean);
  return element(
    'li',
    {},
    element('strong', {}, method.toUpperCase()),
    element('span', { class: `badge ${TONES.get(result) ?? ''}` }, result),
    element('small', {}, joinFacts(identity && `for ${identity}`, reason)),
  );
}
