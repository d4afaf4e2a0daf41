// Where a glyph's outline crosses an underline.
import type { GlyphShape } from '../../core/face/styled-glyph.js';
import type { PathSink } from '../../core/glyph/path.js';
import { quadraticAsCubic } from '../style/cubic.js';
import { drawShape } from './paths.js';
import type { Interval } from './rule.js';

const PIECES_IN_CURVE = 8;

/** A sink that finds the extent of what is drawn inside a band. */
class CrossingFinder implements PathSink {
  readonly found: Interval = { start: Infinity, end: -Infinity };
  readonly #band: Interval;
  readonly #sideways: boolean;
  #along = 0;
  #across = 0;

  constructor(band: Interval, sideways: boolean) {
    this.#band = band;
    this.#sideways = sideways;
  }

  moveTo(x: number, y: number): void {
    this.#along = this.#sideways ? y : x;
    this.#across = this.#sideways ? -x : y;
  }

  lineTo(x: number, y: number): void {
    const [along, across, { start, end }] = [this.#along, this.#across, this.#band];
    this.moveTo(x, y);
    if (Math.max(across, this.#across) <= start || Math.min(across, this.#across) >= end) return;
    for (const [position, level] of [
      [along, across],
      [this.#along, this.#across],
    ] as const) {
      const outside = level - Math.min(Math.max(level, start), end);
      const crossing =
        outside === 0 ? position : position - (outside * (this.#along - along)) / (this.#across - across);
      this.found.start = Math.min(this.found.start, crossing);
      this.found.end = Math.max(this.found.end, crossing);
    }
  }

  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): void {
    const [, , x1, y1, x2, y2] = quadraticAsCubic(...this.#pen(), controlX, controlY, x, y);
    this.bezierCurveTo(x1, y1, x2, y2, x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const [fromX, fromY] = this.#pen();
    const lowest = this.#sideways ? -Math.min(fromX, x1, x2, x) : Math.max(fromY, y1, y2, y);
    for (let piece = lowest > this.#band.start ? 1 : PIECES_IN_CURVE; piece <= PIECES_IN_CURVE; piece++) {
      const [t, s] = [piece / PIECES_IN_CURVE, 1 - piece / PIECES_IN_CURVE];
      const [a, b, c, d] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
      this.lineTo(a * fromX + b * x1 + c * x2 + d * x, a * fromY + b * y1 + c * y2 + d * y);
    }
  }

  closePath(): void {
    // The last segment has come back to the start.
  }

  #pen(): [number, number] {
    return this.#sideways ? [-this.#across, this.#along] : [this.#along, this.#across];
  }
}

/** The stretch in which a shape is inside a band, both measured from its origin; `null` if it stays out. */
export function findCrossing(shape: GlyphShape, band: Interval, sideways: boolean): Interval | null {
  const finder = new CrossingFinder(band, sideways);
  drawShape(shape, finder, 0, 0);
  return finder.found.start <= finder.found.end ? finder.found : null;
}
