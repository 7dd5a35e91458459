// Each part is shown in one colour scheme, whatever the reader's. Mail that adapts to a dark one seldom adapts
// wholly: it counts on the client to darken the rest, and without that its text is light grey on white.

/** The colours that a part is written for. */
export type ColorScheme = 'light' | 'dark';

/** The attribute of the root of a part that is written for a dark page. */
export const DARK_PAGE = 'data-wasmime-dark';

const PREFERENCE = /\(\s*prefers-color-scheme\s*:\s*(light|dark)\s*\)/gi;
const PROPERTY = /(?<![\w-])color-scheme\s*:/gi;
const ALWAYS = '(min-width:0)';
const NEVER = '(max-width:0)';

/** Gives `dark` for a part that says that it supports nothing else. */
export function colorSchemeOf(root: Element): ColorScheme {
  const inMeta = root.querySelector('meta[name=color-scheme i]')?.getAttribute('content');
  const inStyles = [root, root.querySelector('body')].map((element) => element?.getAttribute('style') ?? '');
  const inSheets = [...root.querySelectorAll('style')].map((sheet) => beforeMediaRules(sheet.textContent ?? ''));
  const declared = [inMeta, ...[...inStyles, ...inSheets].map(declaredIn)].join(' ');
  return /dark/i.test(declared) && !/light/i.test(declared) ? 'dark' : 'light';
}

/** Answers the media queries in CSS for one scheme, and takes away its own choice of schemes. */
export function pinColorScheme(css: string, scheme: ColorScheme): string {
  return css
    .replace(PREFERENCE, (_, wanted: string) => (wanted.toLowerCase() === scheme ? ALWAYS : NEVER))
    .replace(PROPERTY, '--color-scheme:');
}

/** What a media rule declares holds only for some readers. */
function beforeMediaRules(css: string): string {
  return css.split(/@media/i, 1)[0];
}

function declaredIn(css: string): string {
  return css.split(PROPERTY, 2)[1]?.split(/[;}]/, 1)[0] ?? '';
}
