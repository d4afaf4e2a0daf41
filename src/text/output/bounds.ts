// Boxes round rectangles and curves.
import type { PathSink } from '../../core/glyph/path.js';
import type { Rectangle } from '../layout/placed-text.js';
import { cubicAt, quadraticAsCubic, type Cubic } from '../style/cubic.js';

/** The values of t inside a cubic at which one of its coordinates turns back. */
function turningPoints(p0: number, p1: number, p2: number, p3: number): number[] {
  const [a, b, c] = [p3 - p0 + 3 * (p1 - p2), p0 - 2 * p1 + p2, p1 - p0];
  // This form of the roots of a·t² + 2b·t + c stays exact as `a` vanishes.
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c));
  return [q / a, c / q].filter((t) => t > 0 && t < 1);
}

/** The smallest rectangle round others. */
export class Bounds {
  #left = Infinity;
  #top = Infinity;
  #right = -Infinity;
  #bottom = -Infinity;

  get rectangle(): Rectangle | null {
    const [x, y] = [this.#left, this.#top];
    return x > this.#right ? null : { x, y, width: this.#right - x, height: this.#bottom - y };
  }

  /** Adds a rectangle that is moved by (right, down), and grown by `margin`, or above and below by `marginY`. */
  add({ x, y, width, height }: Rectangle, right = 0, down = 0, margin = 0, marginY = margin): void {
    this.#left = Math.min(this.#left, x + right - margin);
    this.#top = Math.min(this.#top, y + down - marginY);
    this.#right = Math.max(this.#right, x + width + right + margin);
    this.#bottom = Math.max(this.#bottom, y + height + down + marginY);
  }

  /** A sink that adds what it is given: the curves themselves, and not their control points. */
  sink(): PathSink {
    let [penX, penY] = [0, 0];
    const lineTo = (x: number, y: number): void => {
      [penX, penY] = [x, y];
      this.add({ x, y, width: 0, height: 0 });
    };
    const addCurve = (curve: Cubic): void => {
      const [x0, y0, x1, y1, x2, y2, x, y] = curve;
      for (const t of [...turningPoints(x0, x1, x2, x), ...turningPoints(y0, y1, y2, y)]) {
        lineTo(cubicAt(curve, 0, t), cubicAt(curve, 1, t));
      }
      lineTo(x, y);
    };
    return {
      moveTo: lineTo,
      lineTo,
      quadraticCurveTo: (x1, y1, x, y) => {
        addCurve(quadraticAsCubic(penX, penY, x1, y1, x, y));
      },
      bezierCurveTo: (x1, y1, x2, y2, x, y) => {
        addCurve([penX, penY, x1, y1, x2, y2, x, y]);
      },
      closePath: () => null,
    };
  }
}

export function boundsOf(boxes: readonly Rectangle[]): Rectangle | null {
  const bounds = new Bounds();
  for (const box of boxes) bounds.add(box);
  return bounds.rectangle;
}

/** What two rectangles share, or `null` if that has no area. */
export function intersect(a: Rectangle, b: Rectangle): Rectangle | null {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [width, height] = [Math.min(a.x + a.width, b.x + b.width) - x, Math.min(a.y + a.height, b.y + b.height) - y];
  return width > 0 && height > 0 ? { x, y, width, height } : null;
}
