import { checkNumber } from '../../check/arguments.js';
import { Outline } from './outline.js';
import type { OutlineFlags } from './packed-outline.js';
import type { PathSink } from './path.js';

const QUADRATIC = 0;
const ON_CURVE = 1;
const CUBIC = 2;

/**
 * Makes an {@link Outline} from segments, with y up. It is a {@link PathSink}, so outlines can be joined in it too.
 *
 * @example
 * ```js
 * const triangle = new OutlineBuilder().moveTo(0, 0).lineTo(8, 16).lineTo(16, 0).closePath().toOutline();
 * console.log(triangle.render().width); // 16
 * ```
 */
export class OutlineBuilder implements PathSink {
  readonly #points: number[] = [];
  readonly #tags: number[] = [];
  readonly #contours: number[] = [];
  #open = false;

  #add(control: number, ...coordinates: number[]): this {
    if (!this.#open) throw new TypeError('A contour must start with moveTo');
    const checked = coordinates.map((value, index) => checkNumber(index % 2 === 0 ? 'x' : 'y', value));
    this.#points.push(...checked);
    for (let left = checked.length / 2; left > 0; left--) this.#tags.push(left === 1 ? ON_CURVE : control);
    return this;
  }

  #endContour(): void {
    if (this.#tags.length - 1 > (this.#contours.at(-1) ?? -1)) this.#contours.push(this.#tags.length - 1);
    this.#open = false;
  }

  /** Starts a contour, and ends the one before. */
  moveTo(x: number, y: number): this {
    const start = [checkNumber('x', x), checkNumber('y', y)];
    this.#endContour();
    this.#open = true;
    return this.#add(ON_CURVE, ...start);
  }

  /** A straight segment. */
  lineTo(x: number, y: number): this {
    return this.#add(ON_CURVE, x, y);
  }

  /** A quadratic Bézier segment. */
  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): this {
    return this.#add(QUADRATIC, controlX, controlY, x, y);
  }

  /** A cubic Bézier segment. */
  bezierCurveTo(
    control1X: number,
    control1Y: number,
    control2X: number,
    control2Y: number,
    x: number,
    y: number,
  ): this {
    return this.#add(CUBIC, control1X, control1Y, control2X, control2Y, x, y);
  }

  /** Ends the contour. Filling closes every contour by itself, and so does a stroke unless it is `open`. */
  closePath(): this {
    const first = (this.#contours.at(-1) ?? -1) + 1;
    const returned =
      this.#points.at(-2) === this.#points[2 * first] && this.#points.at(-1) === this.#points[2 * first + 1];
    // A contour leads back to its first point without naming it again.
    if (this.#open && returned && this.#tags.length - 1 > first) {
      this.#points.length -= 2;
      this.#tags.pop();
    }
    this.#endContour();
    return this;
  }

  /**
   * Ends the current contour, and returns all of them as an outline.
   *
   * @example
   * ```js
   * const builder = new OutlineBuilder();
   * face.setPixelSize(64);
   * for (const character of 'O/') face.loadChar(character).outline.decompose(builder);
   * fs.writeFileSync('joined.png', builder.toOutline({ evenOddFill: true }).render().toPng());
   * ```
   */
  toOutline(flags?: Partial<OutlineFlags>): Outline {
    this.#endContour();
    return Outline.from({ points: this.#points, tags: this.#tags, contours: this.#contours, flags });
  }
}
