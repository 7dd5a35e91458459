// Finding parts. A query scans no further than its answer, and remembers how far it got, so that a loop
// over indexes is linear.
import { expectString } from '../errors/arguments.js';
import { readChunks } from '../source/byte-source.js';
import { SPACE } from '../source/bytes.js';
import { bodyOf } from './content.js';
import { contentIdOf, declaredTypeOf, dispositionOf, filenameOf, isMultipart, isSignature, typeOf } from './facts.js';
import { CHILDREN_CHANGED, type PartNode, UNKNOWN } from './node.js';

/** What a leaf is to its message. */
export type Role = 'text' | 'html' | 'attachment';

/** Nodes in order, found on demand. */
export class Selection {
  /** Those found so far. */
  readonly found: PartNode[];
  private readonly advance: () => boolean;

  /**
   * `advance` does a little work, and gives false when there is none left. It can lead to a user's code, such
   * as `onError`, which may run the same query meanwhile; it must then drop what it was about to add.
   */
  constructor(advance: () => boolean, found: PartNode[] = []) {
    this.found = found;
    this.advance = advance;
  }

  /** One node, or `null` past the last. */
  at(index: number): PartNode | null {
    const found = this.found;
    while (index >= found.length && this.advance());
    return index < found.length ? found[index] : null;
  }

  /** Every node. */
  all(): readonly PartNode[] {
    this.at(Infinity);
    return this.found;
  }
}

/** What has been found beneath a node. An edit drops it. */
class Index {
  readonly descendants: Selection;
  readonly roles: Record<Role, Selection>;
  selections: Map<string, Selection> | null = null;
  byContentId: Map<string, PartNode> | null = null;
  /** How many descendants `byContentId` has seen. */
  searched = 0;
  private readonly path: PartNode[];
  private readonly nextChild = [0];
  private steps = 0;
  /** How many descendants have been sorted into `roles`. */
  private sorted = 0;

  constructor(top: PartNode) {
    const sortNext = () => this.sortNext();
    this.path = [top];
    this.descendants = new Selection(() => this.walk(), [top]);
    this.roles = { text: new Selection(sortNext), html: new Selection(sortNext), attachment: new Selection(sortNext) };
  }

  private walk(): boolean {
    const { path, nextChild, steps } = this;
    const last = path.length - 1;
    if (last < 0) return false;
    const child = childAt(path[last], nextChild[last]);
    if (this.steps++ !== steps) return true;
    if (child) {
      nextChild[last]++;
      this.descendants.found.push(child);
      if (!isLeaf(child)) {
        path.push(child);
        nextChild.push(0);
      }
    } else {
      path.pop();
      nextChild.pop();
    }
    return true;
  }

  private sortNext(): boolean {
    const { sorted } = this;
    const node = this.descendants.at(sorted);
    const role = node && roleOf(node);
    if (node && sorted === this.sorted) {
      this.sorted++;
      if (role) this.roles[role].found.push(node);
    }
    return node !== null;
  }
}

/** Gives a child, or `null` past the last. */
export function childAt(node: PartNode, index: number): PartNode | null {
  const { children, span } = node;
  if (span && (span.boundary !== null || span.blocks)) {
    while (index >= children.length && node.parser && span.closeStart === UNKNOWN) node.parser.step();
  }
  if (node.context.expand && node.pluginChildren === undefined && children.length === 0) {
    // The parser is free to ask the leaf about its children meanwhile.
    node.pluginChildren = null;
    if (!isMultipart(node)) node.pluginChildren = node.context.expand(node);
  }
  while (index >= children.length && node.pluginChildren) {
    const { done, value } = node.pluginChildren.next();
    if (done) node.pluginChildren = null;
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
  const index = indexOf(node);
  const known = key === undefined ? undefined : index.selections?.get(scope + key);
  if (known) return known;
  let examined = 0;
  const selection: Selection = new Selection(() => {
    const at = examined;
    const candidate = scope === 'children' ? childAt(node, at) : index.descendants.at(at);
    if (!candidate) return false;
    if (test(candidate) && examined === at) selection.found.push(candidate);
    if (examined === at) examined++;
    return true;
  });
  index.selections ??= new Map();
  if (key !== undefined) index.selections.set(scope + key, selection);
  return selection;
}

/** Gives the parts with a role. */
export function withRole(node: PartNode, role: Role): Selection {
  // Most mail is one part, which needs no index.
  return isLeaf(node) ? new Selection(hasNoMore, roleOf(node) === role ? [node] : []) : indexOf(node).roles[role];
}

/** Gives the parts of a type, in any letter case. */
export function withType(node: PartNode, type: string): Selection {
  const wanted = expectString(type, 'the type').toLowerCase();
  return select(node, 'descendants', (candidate) => typeOf(candidate) === wanted, `:${wanted}`);
}

/** Gives a part's role: `null` for a signature, for what only holds other parts, and for a part still blank. */
export function roleOf(node: PartNode): Role | null {
  if (isMultipart(node)) return isTextOnlyMultipart(node) ? roleOfText(node, 'text') : null;
  if (isSignature(node)) return null;
  if (node.context.expand && childAt(node, 0)?.isFromPlugin) return null;
  if (node.body === null && !node.bodySpan && declaredTypeOf(node) === null) return null;
  const type = typeOf(node);
  if (type === 'text/plain') return roleOfText(node, 'text');
  return type === 'text/html' ? roleOfText(node, 'html') : 'attachment';
}

function roleOfText(node: PartNode, asBody: Role): Role {
  return dispositionOf(node) === 'attachment' ? 'attachment' : asBody;
}

/** Whether a multipart has no boundary, or no delimiter, and has text all the same. That text is its body. */
export function isTextOnlyMultipart(node: PartNode): boolean {
  if (!isMultipart(node) || childAt(node, 0) || node.changes & CHILDREN_CHANGED) return false;
  if (!node.bodySpan || node.bodySpan.firstDelimiter !== UNKNOWN) return false;
  const body = bodyOf(node);
  if (!body) return false;
  for (const chunk of readChunks(body.source)) if (chunk.some((byte) => byte > SPACE)) return true;
  return false;
}

/**
 * Whether a text or html part is a file that was sent inline, as Apple Mail and Mutt send logs and patches: it has a
 * name, and follows the body. The getters count it as text, but nothing may overwrite it or leave it out.
 */
export function isNamedInlineText(node: PartNode): boolean {
  const role = roleOf(node);
  if ((role !== 'text' && role !== 'html') || filenameOf(node) === null) return false;
  for (let part = node; part.parent; part = part.parent) {
    // Alternatives stand side by side: none follows another.
    if (part.parent.children[0] !== part && typeOf(part.parent) !== 'multipart/alternative') return true;
  }
  return false;
}

/** Gives the first part with a Content-ID, in any letter case, or `null`. */
export function findByContentId(node: PartNode, id: string): PartNode | null {
  const index = indexOf(node);
  const wanted = id.toLowerCase();
  index.byContentId ??= new Map();
  while (!index.byContentId.has(wanted)) {
    const candidate = index.descendants.at(index.searched);
    if (!candidate) break;
    const found = contentIdOf(candidate)?.toLowerCase();
    if (found && !index.byContentId.has(found)) index.byContentId.set(found, candidate);
    index.searched++;
  }
  return index.byContentId.get(wanted) ?? null;
}

/** Whether a part has no children, and neither scanning nor a part parser can give it any. */
function isLeaf(node: PartNode): boolean {
  return node.boundary === null && node.children.length === 0 && !node.span?.blocks && !node.context.expand;
}

function hasNoMore(): boolean {
  return false;
}

function indexOf(node: PartNode): Index {
  node.index ??= new Index(node);
  return node.index as Index;
}
