// What each html element means for text (HTML Standard §15.3).

/** The part that an element plays. A `block` starts a line, a `paragraph` leaves a blank one, `silent` shows nothing. */
export type Role = 'inline' | keyof typeof NAMES_BY_ROLE;

const NAMES_BY_ROLE = {
  block:
    'address article aside body caption center dd details div dt fieldset figcaption footer form header legend ' +
    'main nav section summary tbody tfoot thead',
  paragraph: 'dl figure h1 h2 h3 h4 h5 h6 p',
  pre: 'pre textarea xmp',
  quotation: 'blockquote',
  list: 'dir menu ol ul',
  item: 'li',
  table: 'table',
  row: 'tr',
  cell: 'td th',
  // These have no end tag. Others, such as `meta`, are never styled, and do no harm as inline elements left open.
  void: 'br col embed hr img input',
  // Mail often leaves `head` open, so it is what belongs there that is silent. Word keeps its settings in `xml`.
  silent: 'iframe noembed noframes script select style template title xml',
};

const ROLES = new Map(
  Object.entries(NAMES_BY_ROLE).flatMap(([role, names]) => names.split(' ').map((name) => [name, role as Role])),
);

/** Gives the role of an element by its name in lower case. */
export function roleOf(name: string): Role {
  return ROLES.get(name) ?? 'inline';
}
