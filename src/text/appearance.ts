// How an element's content looks, from its tag, its classes and the element around it.
import type { Role } from './elements.js';
import { type HiddenClasses, readStyle, type Style } from './style.js';
import type { Attributes } from './tokens.js';

/** A {@link Style} with nothing left open. */
export type Appearance = Readonly<Required<Style>>;

/** How a page starts out. */
export const PLAIN: Appearance = { display: '', isHidden: false, isInvisible: false, isTiny: false, keepsSpace: false };

const NO_STYLE: Style = {};

/** Works out how an element looks. */
export function appearanceOf(role: Role, attributes: Attributes, outer: Appearance, hidden: HiddenClasses): Appearance {
  if (outer.isHidden) return outer;
  const style = attributes.style ? readStyle(attributes.style) : NO_STYLE;
  const isHiddenByDefault = attributes.hidden !== undefined || hidden.hasAnyOf(attributes.class ?? '');
  // Layouts set `font-size: 0` to close the gaps between columns, and then set a size again in any of these ways.
  const maySetSize = role === 'table' || attributes.class !== undefined || attributes.size !== undefined;
  return {
    display: style.display ?? '',
    isHidden: role === 'silent' || style.isHidden || (isHiddenByDefault && !style.display),
    isInvisible: style.isInvisible ?? outer.isInvisible,
    isTiny: style.isTiny ?? (outer.isTiny && !maySetSize),
    keepsSpace: style.keepsSpace ?? (role === 'preformatted' || (outer.keepsSpace && role !== 'table')),
  };
}

/** Whether an image is a spacer or a tracking pixel. */
export function isSpeck({ width = '', height = '' }: Attributes): boolean {
  return Number.parseInt(width, 10) <= 1 || Number.parseInt(height, 10) <= 1;
}
