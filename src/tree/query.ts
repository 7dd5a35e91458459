// Finding parts. A query scans no further than its answer, and remembers how far it got, so that a loop
// over indexes is linear.
import { expectString } from '../errors/arguments.js';
import { contentIdOf, declaredTypeOf, dispositionOf, isMultipart, isSignature, typeOf } from './facts.js';
import { type PartNode, UNKNOWN } from './node.js';

/** What a leaf is to its message. */
export type Role = 'text' | 'html' | 'attachment';

/** Nodes in order, found on demand. */
export class Selection {
  private readonly found: PartNode[] = [];
  private readonly advance: (found: PartNode[]) => boolean;

  /**
   * `advance` does a little work, and gives false when there is none left. It can lead to a user's code, such
   * as `onError`, which may run the same query meanwhile; it must then drop what it was about to add.
   */
  constructor(advance: (found: PartNode[]) => boolean) {
    this.advance = advance;
  }

  /** One node, or `null` past the last. */
  at(index: number): PartNode | null {
    const found = this.found;
    while (index >= found.length && this.advance(found));
    return index < found.length ? found[index] : null;
  }

  /** Every node. */
  all(): readonly PartNode[] {
    this.at(Infinity);
    return this.found;
  }
}

interface Index {
  readonly descendants: Selection;
  readonly selections: Map<string, Selection>;
  byContentId?: { examined: number; nodes: Map<string, PartNode> };
}

/** Gives a child, or `null` past the last. */
export function childAt(node: PartNode, index: number): PartNode | null {
  const { children, span } = node;
  if (span && (span.boundary !== null || span.blocks)) {
    while (index >= children.length && node.parser && span.closeStart === UNKNOWN) node.parser.step();
  }
  if (node.owner.expand && node.supply === undefined && children.length === 0 && node.kind !== 'uuencoded') {
    // The parser is free to ask the leaf about its children meanwhile.
    node.supply = null;
    if (!isMultipart(node)) node.supply = node.owner.expand(node);
  }
  while (index >= children.length && node.supply) {
    const { done, value } = node.supply.next();
    if (done) node.supply = null;
    else children.push(value);
  }
  return index < children.length ? children[index] : null;
}

/** Gives a node and all beneath it, depth first. */
export function descendantsOf(node: PartNode): Selection {
  return indexOf(node).descendants;
}

/**
 * Gives the children, or the descendants, that pass a test. A test that depends on nothing but the part has a
 * key, under which its results are kept.
 */
export function select(
  node: PartNode,
  scope: 'children' | 'descendants',
  test: (node: PartNode) => boolean,
  key?: string,
): Selection {
  const { descendants, selections } = indexOf(node);
  const fullKey = key === undefined || scope === 'descendants' ? key : `>${key}`;
  const known = fullKey === undefined ? undefined : selections.get(fullKey);
  if (known) return known;
  let examined = 0;
  const selection = new Selection((found) => {
    const index = examined;
    const candidate = scope === 'children' ? childAt(node, index) : descendants.at(index);
    if (!candidate) return false;
    if (test(candidate) && examined === index) found.push(candidate);
    if (examined === index) examined++;
    return true;
  });
  if (fullKey !== undefined) selections.set(fullKey, selection);
  return selection;
}

/** Gives the parts with a role. */
export function withRole(node: PartNode, role: Role): Selection {
  return select(node, 'descendants', (candidate) => roleOf(candidate) === role, role);
}

/** Gives the parts of a type, in any letter case. */
export function withType(node: PartNode, type: string): Selection {
  const wanted = expectString(type, 'the type').toLowerCase();
  return select(node, 'descendants', (candidate) => typeOf(candidate) === wanted, `:${wanted}`);
}

/** Gives a part's role: `null` for a signature, for what only holds other parts, and for a part still blank. */
export function roleOf(node: PartNode): Role | null {
  const type = typeOf(node);
  if (type.startsWith('multipart/') || isSignature(node)) return null;
  if (node.owner.expand && childAt(node, 0)?.isSupplied) return null;
  if (node.body === null && !node.layout && declaredTypeOf(node) === null) return null;
  const role = type === 'text/plain' ? 'text' : type === 'text/html' ? 'html' : 'attachment';
  return role === 'attachment' || dispositionOf(node) === 'attachment' ? 'attachment' : role;
}

/** Gives the first part with a Content-ID, in any letter case, or `null`. */
export function findByContentId(node: PartNode, id: string): PartNode | null {
  const index = indexOf(node);
  index.byContentId ??= { examined: 0, nodes: new Map() };
  const search = index.byContentId;
  const wanted = id.toLowerCase();
  while (!search.nodes.has(wanted)) {
    const candidate = index.descendants.at(search.examined);
    if (!candidate) break;
    const found = contentIdOf(candidate)?.toLowerCase();
    if (found && !search.nodes.has(found)) search.nodes.set(found, candidate);
    search.examined++;
  }
  return search.nodes.get(wanted) ?? null;
}

function indexOf(node: PartNode): Index {
  node.index ??= { descendants: walk(node), selections: new Map() } satisfies Index;
  return node.index as Index;
}

function walk(top: PartNode): Selection {
  const path = [top];
  const nextChild = [0];
  let steps = 0;
  return new Selection((found) => {
    if (found.length === 0) return found.push(top) > 0;
    const last = path.length - 1;
    if (last < 0) return false;
    const step = steps;
    const child = childAt(path[last], nextChild[last]);
    if (steps++ !== step) return true;
    if (child) {
      nextChild[last]++;
      found.push(child);
      path.push(child);
      nextChild.push(0);
    } else {
      path.pop();
      nextChild.pop();
    }
    return true;
  });
}
