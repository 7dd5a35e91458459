// The list of messages.
import { button, byId, element, fill, fillInBatches } from './dom.js';
import { countOf, formatDay, NO_SUBJECT } from './format.js';
import type { Summary } from './protocol.js';

const nav = byId('list', HTMLElement);

/** Lists messages if there are several, with the first as the current one. */
export function showList(summaries: Summary[], select: (id: number) => void): void {
  nav.hidden = summaries.length < 2;
  let current = summaries[0]?.id;
  const count = element('p', { class: 'muted', 'aria-live': 'polite' });
  const rows = element('ul');
  const scroller = element('div', { class: 'rows' });
  const label = 'Filter by subject or sender';
  const filter = element('input', { type: 'search', 'aria-label': label, placeholder: label });

  function rowOf({ id, subject, sender, date }: Summary): HTMLElement {
    const row = button(null, choose, { 'aria-current': String(id === current) });
    function choose(): void {
      rows.querySelector('[aria-current=true]')?.setAttribute('aria-current', 'false');
      row.setAttribute('aria-current', 'true');
      current = id;
      select(id);
    }
    fill(
      row,
      element('strong', { dir: 'auto' }, sender ?? '(no sender)'),
      element('small', {}, date && formatDay(date)),
      element('span', { dir: 'auto' }, subject || NO_SUBJECT),
    );
    return element('li', {}, row);
  }

  function update(): void {
    const wanted = filter.value.trim().toLowerCase();
    const isMatch = ({ subject, sender }: Summary) =>
      `${subject ?? ''}\n${sender ?? ''}`.toLowerCase().includes(wanted);
    const matches = wanted ? summaries.filter(isMatch) : summaries;
    count.textContent = (wanted && `${matches.length.toLocaleString()} of `) + countOf(summaries.length, 'message');
    fill(scroller, rows, fillInBatches(rows, matches, rowOf));
  }

  filter.addEventListener('input', update);
  rows.addEventListener('keydown', moveWithArrows);
  update();
  fill(nav, element('div', { class: 'filter' }, filter, count), scroller);
}

function moveWithArrows(event: KeyboardEvent): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  event.preventDefault();
  const item = (event.target as Element).closest('li');
  const row = (event.key === 'ArrowDown' ? item?.nextElementSibling : item?.previousElementSibling)?.querySelector(
    'button',
  );
  row?.focus();
  row?.click();
}
