// Which elements are open, by the gist of the HTML Standard's tree construction (§13.2.6). Mail leaves many end
// tags out and has many too many. Each step takes constant time, however deep the nesting.
import { type Role, roleOf } from './elements.js';
import { PLAIN, type Style } from './style.js';

/** An open element. */
interface Element {
  readonly style: Style;
  /** What to do at its end, or `null` if that is done: it then waits only for the blocks that it holds. */
  onEnd: (() => void) | null;
  /** The depths of the open elements of its kind. */
  readonly depths: number[];
  /** The depth of the nearest element, itself included, that is not inline. */
  readonly blockDepth: number;
}

/** The stack of open elements. The page itself lies at depth 0, so that depth also stands for none. */
export class OpenElements {
  readonly #stack: Element[] = [{ style: PLAIN, onEnd() {}, depths: [], blockDepth: 0 }];
  readonly #depthsByKind = new Map<string, number[]>();

  /** The style of the innermost element. */
  get style(): Style {
    return this.#innermost.style;
  }

  /** Whether `head` is open with no block inside it. Mail often leaves it open around the body. */
  get isInHead(): boolean {
    return this.#depthOf('head') > this.#innermost.blockDepth;
  }

  /** Ends what cannot hold an element that is about to start. */
  makeRoomFor(name: string, role: Role): void {
    if (name === 'a') this.end(name);
    if (role === 'inline' || role === 'void' || role === 'silent') return;
    if (role === 'cell' || role === 'row') this.end('td');
    if (role === 'row' || (role === 'item' && this.#depthOf('li') > this.#depthOf('list'))) this.end(name);
    this.end('p');
  }

  /** Opens an element. `onEnd` is called when it ends, by its tag or by implication. */
  start(name: string, role: Role, style: Style, onEnd: () => void): void {
    const kind = kindOf(name, role);
    const depth = this.#stack.length;
    const depths = this.#depthsByKind.get(kind) ?? [];
    depths.push(depth);
    this.#depthsByKind.set(kind, depths);
    this.#stack.push({ style, onEnd, depths, blockDepth: role === 'inline' ? this.#innermost.blockDepth : depth });
  }

  /** Acts on an end tag, and tells whether it matched. None reaches out of the table that it is in. */
  end(name: string): boolean {
    const role = roleOf(name);
    const depth = this.#depthOf(kindOf(name, role));
    if (depth === 0 || depth < this.#depthOf('table')) return false;
    // The `</b>` of `<b><p></b>` leaves the paragraph open. If the `b` hid it, both end, so that what follows shows.
    // Browsers ignore a `</span>` there, and go on hiding.
    const endsHiding = name !== 'span' && this.#stack[depth].style.isHidden && !this.#stack[depth - 1].style.isHidden;
    if (role === 'inline' && depth < this.#innermost.blockDepth && !endsHiding) finish(this.#stack[depth]);
    else this.endFrom(depth);
    return true;
  }

  /** Ends the elements from a depth on. */
  endFrom(depth: number): void {
    while (this.#stack.length > depth || !this.#innermost.onEnd) {
      finish(this.#innermost);
      this.#stack.pop();
    }
  }

  get #innermost(): Element {
    return this.#stack[this.#stack.length - 1];
  }

  #depthOf(kind: string): number {
    return this.#depthsByKind.get(kind)?.at(-1) ?? 0;
  }
}

function finish(element: Element): void {
  if (!element.onEnd) return;
  element.depths.pop();
  element.onEnd();
  element.onEnd = null;
}

/** Elements of one kind end each other, as `<td>` and `</th>` do, or `<h1>` and `</h2>`. */
function kindOf(name: string, role: Role): string {
  if (role === 'cell' || role === 'list') return role;
  return role === 'paragraph' && name.startsWith('h') ? 'h1' : name;
}
