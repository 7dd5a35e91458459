import { element } from '../dom.js';

/** Makes a track with a stretch of it marked. `start` and `length` are fractions. The numbers stand beside it. */
export function meter(start: number, length: number, kind = ''): HTMLElement {
  return element('div', { class: 'meter', 'aria-hidden': 'true' }, stretch(start, length, kind));
}

/** Makes the marked stretch of a track. */
export function stretch(start: number, length: number, kind: string): HTMLElement {
  const mark = element('span', { class: kind });
  mark.style.left = `${100 * start}%`;
  mark.style.width = `${100 * length}%`;
  return mark;
}
