// As much of CSS as decides whether text is seen, and whether its white space counts.
import type { Role } from './elements.js';
import type { Attributes } from './tokens.js';

/** How an element's content looks. */
export interface Style {
  /** Nothing inside it shows, whatever that says of itself. */
  readonly isHidden: boolean;
  /** Its font is too small to read. An element inside may undo that. */
  readonly isTiny: boolean;
  readonly keepsSpace: boolean;
  /** The `display` that it declares, if any. */
  readonly display?: string;
}

/** How a page starts out. */
export const PLAIN: Style = { isHidden: false, isTiny: false, keepsSpace: false };

/** Zero in any unit, or a pixel or point, in which nothing can be read. */
const NEXT_TO_NOTHING = /^(?:[0.]+[a-z%]*|1p[xt])$/;
/** One that is never closed runs to the end. */
const COMMENTS = /\/\*.*?(?:\*\/|$)/gs;
/** A property, and the first word of its value. */
const DECLARATIONS = /(?<![\w-])([\w-]+)\s*:\s*([\w.%-]+)/g;
const NO_DECLARATIONS: ReadonlyMap<string, string> = new Map();

/** Works out how an element looks from its own attributes and the element around it. */
export function styleOf(role: Role, attributes: Attributes, outer: Style): Style {
  const css = attributes.style ? readDeclarations(attributes.style) : NO_DECLARATIONS;
  const fontSize = css.get('font-size') ?? css.get('font');
  // Layouts set `font-size: 0` to close the gaps between columns, and then set a size again in any of these ways.
  const maySetSize = role === 'table' || 'class' in attributes || 'size' in attributes;
  return {
    isHidden: outer.isHidden || role === 'silent' || 'hidden' in attributes || (css.size > 0 && hides(css, role)),
    isTiny: fontSize ? NEXT_TO_NOTHING.test(fontSize) : outer.isTiny && !maySetSize,
    keepsSpace: css.get('white-space')?.startsWith('pre') ?? (role === 'pre' || (outer.keepsSpace && role !== 'table')),
    display: css.get('display'),
  };
}

function hides(css: ReadonlyMap<string, string>, role: Role): boolean {
  const isNextToNothing = (property: string) => NEXT_TO_NOTHING.test(css.get(property) ?? '');
  // To hide the overflow on one axis stops it spilling on the other too. A cell's table gives it room regardless.
  const clips =
    role !== 'cell' && ['overflow', 'overflow-x', 'overflow-y'].some((property) => css.get(property) === 'hidden');
  return (
    css.get('display') === 'none' ||
    css.get('visibility') === 'hidden' ||
    isNextToNothing('opacity') ||
    (clips && ['height', 'max-height', 'width', 'max-width'].some(isNextToNothing))
  );
}

function readDeclarations(text: string): Map<string, string> {
  const css = new Map<string, string>();
  const declarations = text.toLowerCase().replace(COMMENTS, ' ').matchAll(DECLARATIONS);
  for (const [, property, value] of declarations) css.set(property, value);
  return css;
}
