// The geometry of a list whose rows are all of one height, and exist only near the view.

/** Firefox ignores a height past 17 million pixels. A longer list moves faster than its scroll bar. */
const MAX_HEIGHT = 16_000_000;
const ROW_HEIGHT_REM = 5.75;

/** Turns positions in a list into scroll offsets, and back. */
export class Scroller {
  readonly #viewport: HTMLElement;
  /** As high as all the rows would be. */
  readonly #track: HTMLElement;
  readonly #rowHeight = Math.round(ROW_HEIGHT_REM * parseFloat(getComputedStyle(document.documentElement).fontSize));
  #count = 0;

  constructor(viewport: HTMLElement, track: HTMLElement) {
    this.#viewport = viewport;
    this.#track = track;
    track.style.setProperty('--row-height', `${this.#rowHeight}px`);
  }

  /** The position at the top of the view. It has a fraction where a row is cut. */
  get top(): number {
    return (this.#viewport.scrollTop * this.#speed) / this.#rowHeight;
  }

  set top(position: number) {
    this.#viewport.scrollTop = (position * this.#rowHeight) / this.#speed;
  }

  /** How many rows the view has room for. */
  get rowsInView(): number {
    return this.#viewport.clientHeight / this.#rowHeight;
  }

  /** Sets the number of rows. */
  resize(count: number): void {
    this.#count = count;
    this.#track.style.height = `${Math.min(count * this.#rowHeight, MAX_HEIGHT)}px`;
  }

  /** Gives where on the track a row belongs now, in pixels. */
  offsetOf(position: number): number {
    return Math.round(this.#viewport.scrollTop + (position - this.top) * this.#rowHeight);
  }

  /** Scrolls no further than it takes to show a row. */
  reveal(position: number): void {
    if (position < this.top) this.top = position;
    else if (position + 1 > this.top + this.rowsInView) this.top = position + 1 - this.rowsInView;
  }

  /** How many pixels the rows move for each that is scrolled. */
  get #speed(): number {
    const fullHeight = this.#count * this.#rowHeight;
    const { clientHeight } = this.#viewport;
    return fullHeight > MAX_HEIGHT ? (fullHeight - clientHeight) / (MAX_HEIGHT - clientHeight) : 1;
  }
}
