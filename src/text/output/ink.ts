// What a display list covers.
import { glyphBounds } from '../../core/face/styled-glyph.js';
import type { Rectangle } from '../layout/placed-text.js';
import type { ResolvedShadow } from '../style/paint.js';
import type { DisplayList } from './list.js';
import { forEachGlyph, onceForEachGlyph, type Look } from './glyph-runs.js';

/** How far a shadow spreads: three standard deviations, beyond which no pixel changes. */
export const spreadOf = ({ blur }: ResolvedShadow): number => 1.5 * blur;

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

  /** Adds a rectangle that is moved by (right, down), and grown on each side by `margin`. */
  add({ x, y, width, height }: Rectangle, right = 0, down = 0, margin = 0): void {
    this.#left = Math.min(this.#left, x + right - margin);
    this.#top = Math.min(this.#top, y + down - margin);
    this.#right = Math.max(this.#right, x + width + right + margin);
    this.#bottom = Math.max(this.#bottom, y + height + down + margin);
  }
}

/** What a glyph covers with its stroke, from its origin. */
export function glyphRectangle({ font, style }: Look, glyph: number): Rectangle | null {
  const box = glyphBounds(font, style, glyph);
  return box && { x: box.xMin, y: -box.yMax, width: box.xMax - box.xMin, height: box.yMax - box.yMin };
}

/** The box round all that is painted, or `null` when nothing is. */
export function inkBounds(list: DisplayList): Rectangle | null {
  const bounds = new Bounds();
  const add = (shape: Rectangle, x: number, y: number, shadows: readonly ResolvedShadow[]): void => {
    bounds.add(shape, x, y);
    for (const shadow of shadows) bounds.add(shape, x + shadow.x, y + shadow.y, spreadOf(shadow));
  };
  forEachGlyph(list, onceForEachGlyph(glyphRectangle), (shape, x, y, { paint }) => {
    add(shape, x, y, paint.shadows);
  });
  for (const rule of list.rules) add(rule, 0, 0, rule.shadows);
  for (const image of list.images) bounds.add(image);
  return bounds.rectangle;
}
