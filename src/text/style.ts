// As much of CSS as decides whether text is seen, and whether its white space counts.

/** What some declarations say. What they leave open is `undefined`. */
export interface Style {
  display?: string;
  /** Nothing inside it shows, whatever that says of itself. */
  isHidden?: boolean;
  /** The properties from here on are inherited, and an element inside may undo them. */
  isInvisible?: boolean;
  isTiny?: boolean;
  keepsSpace?: boolean;
}

const DECLARATION =
  /(?:^|;)\s*(display|visibility|opacity|overflow|(?:max-)?(?:height|width)|font(?:-size)?|white-space)\s*:([^;]*)/g;
/** Zero in any unit, or a pixel or point, in which nothing can be read. */
const NEXT_TO_NOTHING = /^(?:[0.]+[a-z%]*|1p[xt])$/;
const CLASS_AT_END = /\.([\w-]+)$/;
const LONE_CLASS = /^\w*\.[\w-]+$/;

/** Reads the declarations of a `style` attribute or of a rule. */
export function readStyle(css: string): Style {
  const values = readDeclarations(withoutComments(css).toLowerCase());
  const isNextToNothing = (property: string) => NEXT_TO_NOTHING.test(values.get(property) ?? '');
  const isClipped =
    values.get('overflow') === 'hidden' && ['height', 'max-height', 'width', 'max-width'].some(isNextToNothing);
  const display = values.get('display');
  const visibility = values.get('visibility');
  const whiteSpace = values.get('white-space');
  return {
    display,
    isHidden: display === 'none' || isNextToNothing('opacity') || isClipped,
    isInvisible: visibility ? visibility === 'hidden' || visibility === 'collapse' : undefined,
    isTiny: values.has('font-size') || values.has('font') ? isNextToNothing('font-size') : undefined,
    keepsSpace: whiteSpace ? whiteSpace.startsWith('pre') : undefined,
  };
}

/** The classes that a page's style sheets hide on any screen. Rules under `@media` and its kin are passed over. */
export class HiddenClasses {
  private readonly names = new Set<string>();

  /** Takes in the content of a `style` element. */
  addSheet(css: string): void {
    const sheet = withoutComments(css).replace(/<!--|-->/g, '');
    let depth = 0;
    let ruleStart = 0;
    let blockStart = 0;
    for (const { 0: brace, index } of sheet.matchAll(/[{}]/g)) {
      if (brace === '{') {
        if (depth++ === 0) blockStart = index;
      } else if (depth > 0 && --depth === 0) {
        this.addRule(sheet.slice(ruleStart, blockStart), sheet.slice(blockStart + 1, index));
        ruleStart = index + 1;
      }
    }
  }

  /** Whether any class of a `class` attribute is hidden. */
  hasAnyOf(classes: string): boolean {
    return this.names.size > 0 && classes.split(/\s+/).some((name) => this.names.has(name));
  }

  private addRule(prelude: string, block: string): void {
    // An `@import` or `@charset` may come first, which ends at a semicolon.
    const selectors = prelude.slice(prelude.lastIndexOf(';') + 1);
    if (selectors.includes('@') || !selectors.includes('.')) return;
    const { isHidden, display } = readStyle(block);
    for (const selector of selectors.split(',').map((text) => text.trim())) {
      const name = CLASS_AT_END.exec(selector)?.[1];
      if (!name) continue;
      if (isHidden && LONE_CLASS.test(selector)) this.names.add(name);
      // Any rule that may show it again is believed: better a line too many than one lost.
      else if (!isHidden && display) this.names.delete(name);
    }
  }
}

function readDeclarations(css: string): Map<string, string> {
  const values = new Map<string, string>();
  const important = new Set<string>();
  for (const [, property, text] of css.matchAll(DECLARATION)) {
    const [value, priority] = text.split('!', 2);
    if (priority) important.add(property);
    if (priority || !important.has(property)) values.set(property, value.trim());
  }
  return values;
}

function withoutComments(css: string): string {
  if (!css.includes('/*')) return css;
  let result = '';
  let at = 0;
  for (let start = css.indexOf('/*'); start >= 0; start = css.indexOf('/*', at)) {
    result += css.slice(at, start);
    const end = css.indexOf('*/', start + 2);
    if (end < 0) return result;
    at = end + 2;
  }
  return result + css.slice(at);
}
