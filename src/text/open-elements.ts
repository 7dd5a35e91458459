// Which elements are open, by the gist of the HTML Standard's tree construction (§13.2.6). Mail leaves many end
// tags out and has many too many. Each step takes constant time, however deep the nesting.
import { isInline, type Role } from './elements.js';

/** An open element, with what its user keeps about it. */
interface Entry<State> {
  readonly state: State;
  /** The depths of the open elements of its kind. */
  readonly depths: number[];
  /** The depth of the nearest element, itself included, that is not inline. */
  readonly blockDepth: number;
  /** Its end tag came inside a block that it holds, so it goes when that does. */
  hasEnded: boolean;
}

const NONE = -1;

/** The stack of open elements. It tells `onClose` of each that ends, by its tag or by implication. */
export class OpenElements<State> {
  private readonly entries: Entry<State>[] = [];
  private readonly depthsByKind = new Map<string, number[]>();
  private readonly root: State;
  private readonly onClose: (state: State) => void;

  constructor(root: State, onClose: (state: State) => void) {
    this.root = root;
    this.onClose = onClose;
  }

  /** The state of the innermost element. */
  get current(): State {
    return this.entries.at(-1)?.state ?? this.root;
  }

  /** Closes what cannot hold an element that is about to start. */
  makeRoomFor(name: string, role: Role): void {
    if (role === 'inline' || role === 'image' || role === 'break' || role === 'empty' || role === 'silent') return;
    if (role === 'link') {
      this.end(name, role);
      return;
    }
    if (role === 'cell' || role === 'row') this.closeInside('td', 'table');
    if (role === 'row') this.closeInside('tr', 'table');
    if (role === 'item' && this.depthOf('li') > this.depthOf('ul')) this.closeInside('li', 'table');
    if (name === 'dd' || name === 'dt') this.closeInside('dd', 'dl');
    this.closeInside('p', 'table');
  }

  /** Opens an element. */
  start(name: string, role: Role, state: State): void {
    const kind = kindOf(name, role);
    const depth = this.entries.length;
    const depths = this.depthsByKind.get(kind) ?? [];
    if (depths.length === 0) this.depthsByKind.set(kind, depths);
    depths.push(depth);
    this.entries.push({ state, depths, blockDepth: isInline(role) ? this.blockDepth() : depth, hasEnded: false });
  }

  /** Acts on an end tag, and tells whether it matched. None reaches out of the table that it is in. */
  end(name: string, role: Role): boolean {
    const depth = this.depthOf(kindOf(name, role));
    if (depth === NONE || depth < this.depthOf('table')) return false;
    if (depth >= this.blockDepth() || !isInline(role)) this.closeFrom(depth);
    else this.finish(this.entries[depth]);
    return true;
  }

  /** Closes all that is still open. */
  endAll(): void {
    this.closeFrom(0);
  }

  private depthOf(kind: string): number {
    return this.depthsByKind.get(kind)?.at(-1) ?? NONE;
  }

  private blockDepth(): number {
    return this.entries.at(-1)?.blockDepth ?? NONE;
  }

  /** Closes the innermost element of a kind, if it lies inside the innermost of another. */
  private closeInside(kind: string, container: string): void {
    const depth = this.depthOf(kind);
    if (depth !== NONE && depth > this.depthOf(container)) this.closeFrom(depth);
  }

  private closeFrom(depth: number): void {
    const { entries } = this;
    for (let last = entries.at(-1); last && (entries.length > depth || last.hasEnded); last = entries.at(-1)) {
      entries.pop();
      if (!last.hasEnded) this.finish(last);
    }
  }

  private finish(entry: Entry<State>): void {
    entry.hasEnded = true;
    entry.depths.pop();
    this.onClose(entry.state);
  }
}

/** Elements of one kind end each other, as `<h1>` and `</h2>` do. A kind goes by the name of one of them. */
function kindOf(name: string, role: Role): string {
  if (role === 'cell') return 'td';
  if (role === 'list') return 'ul';
  if (name === 'dt') return 'dd';
  return role === 'paragraph' && name.startsWith('h') ? 'h1' : name;
}
