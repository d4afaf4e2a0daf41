// A text's outlines as polygons with holes.
import { checkNumber } from '../../check/arguments.js';
import type { PathSink } from '../../core/glyph/path.js';
import { Union } from '../../core/glyph/union.js';
import { mapSink, matrixOf } from './affine.js';
import type { DisplayList } from './list.js';
import { checkMerge, gatherOutlines, MERGE_OPTIONS, type GivenMerge, type MergeOptions } from './merge.js';
import { forEachOutline } from './paths.js';

/** What {@link TextLayout.getPolygons} takes. Without `merge`, an `offset` grows each glyph on its own. */
export interface PolygonOptions extends MergeOptions {
  /** How far a side may stray from its curve, in the result's pixels. Default: 0.1. */
  tolerance?: number | undefined;
}

/** One connected piece of a text's outlines. No side crosses another, and no ring repeats its first point. */
export interface Polygon {
  /** x and y of each point in turn, clockwise with y down. */
  outer: number[];
  /** The same for each hole, counter-clockwise. */
  holes: number[][];
  /** The string index of its glyph; when merged, of the first glyph in the text that has a part in its edge. */
  start: number;
}

export const POLYGON_OPTIONS = ['tolerance', ...MERGE_OPTIONS] as const;

const MIN_TOLERANCE = 1e-6;

/** Takes the contours of a flattened union. */
class PolygonWriter implements PathSink {
  readonly polygons: Polygon[] = [];
  readonly #mirrored: boolean;
  #ring: number[] = [];

  constructor(mirrored: boolean) {
    this.#mirrored = mirrored;
  }

  readonly begin = (start: number): void => {
    this.polygons.push({ outer: [], holes: [], start });
  };

  moveTo(): void {
    // The last line comes back to this point.
    this.#ring = [];
  }

  lineTo(x: number, y: number): void {
    if (this.#mirrored) this.#ring.push(y, x);
    else this.#ring.push(x, y);
  }

  quadraticCurveTo(): never {
    throw new Error('A flattened union has no curves');
  }

  bezierCurveTo(): never {
    this.quadraticCurveTo();
  }

  closePath(): void {
    const ring = this.#mirrored ? this.#ring.reverse() : this.#ring;
    const polygon = this.polygons.at(-1) as Polygon;
    if (polygon.outer.length === 0) polygon.outer = ring;
    else polygon.holes.push(ring);
  }
}

export function toPolygons(list: DisplayList, given: GivenMerge & { tolerance?: unknown }): Polygon[] {
  const { merge, offset } = checkMerge(given);
  const tolerance = checkNumber('tolerance', given.tolerance ?? 0.1, MIN_TOLERANCE);
  const matrix = matrixOf(list);
  const [a, b, c, d] = matrix;
  const greatestStretch = (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2;
  const writer = new PolygonWriter(a * d < b * c);
  const sink = mapSink(matrix, writer);
  const write = (union: Union): void => {
    union.play(sink, { offset, flatness: Math.max(tolerance / greatestStretch, Number.MIN_VALUE) }, writer.begin);
  };
  if (merge) {
    write(gatherOutlines(list));
  } else {
    forEachOutline(list, (draw, start) => {
      const union = new Union();
      draw(union.begin(start));
      write(union);
    });
  }
  return writer.polygons.sort((one, other) => one.start - other.start);
}
