// What each html element means for text (HTML Standard §15.3).

/** The part that an element plays. `block` starts a line, `paragraph` leaves a blank one, `silent` shows nothing. */
export type Role =
  | 'inline'
  | 'block'
  | 'paragraph'
  | 'preformatted'
  | 'quotation'
  | 'list'
  | 'item'
  | 'table'
  | 'row'
  | 'cell'
  | 'link'
  | 'image'
  | 'break'
  | 'rule'
  | 'empty'
  | 'silent';

const NAMES_BY_ROLE: Record<Exclude<Role, 'inline'>, string> = {
  block:
    'address article aside body caption center dd details div dt fieldset figcaption footer form header legend ' +
    'main nav section summary tbody tfoot thead',
  paragraph: 'dl figure h1 h2 h3 h4 h5 h6 p',
  preformatted: 'listing plaintext pre textarea xmp',
  quotation: 'blockquote',
  list: 'dir menu ol ul',
  item: 'li',
  table: 'table',
  row: 'tr',
  cell: 'td th',
  link: 'a',
  image: 'img',
  break: 'br',
  rule: 'hr',
  // Mail often leaves `head` open. As in a browser, it is what belongs in a head that is silent.
  empty: 'area base col embed frame head input link meta param source track wbr',
  // Word keeps its settings in `xml`.
  silent: 'datalist desc iframe noembed noframes script select style template title xml',
};

const ROLES = new Map(
  Object.entries(NAMES_BY_ROLE).flatMap(([role, names]) => names.split(' ').map((name) => [name, role as Role])),
);

/** Gives the role of an element by its name in lower case. */
export function roleOf(name: string): Role {
  return ROLES.get(name) ?? 'inline';
}

/** Whether an element flows within a line. */
export function isInline(role: Role): boolean {
  return role === 'inline' || role === 'link';
}

/** Whether an element has neither content nor an end tag. */
export function isVoid(role: Role): boolean {
  return role === 'image' || role === 'break' || role === 'rule' || role === 'empty';
}
