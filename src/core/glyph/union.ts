// The union of outlines, in the lists that native/geometry/merge.h describes.
import { addon } from '../../addon/addon.js';
import type { OutlineInit } from './packed-outline.js';
import type { PathSink } from './path.js';

const MOVE = 0;
const LINE = 1;
const QUADRATIC = 2;
const CUBIC = 3;
const OUTLINE = 4;

/** The tags of each verb's points: see `Outline.tags`. */
const TAGS = [[1], [1], [0, 1], [2, 2, 1]] as const;

const endsContour = (nextVerb = MOVE): boolean => nextVerb === MOVE || nextVerb === OUTLINE;

export interface UnionSettings {
  evenOdd?: boolean;
  /** How far to grow the union. */
  offset?: number;
  /** Gives only lines, this near to the curves. */
  flatness?: number;
}

/** A sink that gathers outlines, and plays their union. */
export class Union implements PathSink {
  readonly #numbers: number[] = [];

  /** Starts an outline, which is filled on its own, whichever way the others wind. */
  begin(label: number): this {
    this.#numbers.push(OUTLINE, label);
    return this;
  }

  moveTo(x: number, y: number): void {
    this.#numbers.push(MOVE, x, y);
  }

  lineTo(x: number, y: number): void {
    this.#numbers.push(LINE, x, y);
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    this.#numbers.push(QUADRATIC, x1, y1, x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#numbers.push(CUBIC, x1, y1, x2, y2, x, y);
  }

  closePath(): void {
    // Every contour is closed.
  }

  #merge({ evenOdd = false, offset = 0, flatness = 0 }: UnionSettings): Float64Array {
    return addon.mergeOutlines(new Float64Array(this.#numbers), evenOdd, offset, flatness);
  }

  /** The union as the arrays of an outline. */
  toArrays(settings: UnionSettings): OutlineInit {
    const merged = this.#merge(settings);
    const points: number[] = [];
    const tags: number[] = [];
    const contours: number[] = [];
    for (let at = 0; at < merged.length;) {
      const verb = merged[at++] ?? 0;
      if (verb === OUTLINE) at++;
      for (const tag of TAGS[verb] ?? []) {
        points.push(merged[at++] ?? 0, merged[at++] ?? 0);
        tags.push(tag);
      }
      if (verb === OUTLINE || !endsContour(merged[at])) continue;
      // A contour leads back to its first point without naming it again.
      points.length -= 2;
      contours.push(--tags.length - 1);
    }
    return { points, tags, contours };
  }

  /** Plays each connected part: its outer contour, and then its holes. `beginPart` is told the part's least label. */
  play(sink: PathSink, settings: UnionSettings, beginPart?: (label: number) => void): void {
    const merged = this.#merge(settings);
    let at = 0;
    const next = (): number => merged[at++] ?? 0;
    while (at < merged.length) {
      const verb = next();
      if (verb === OUTLINE) {
        const label = next();
        beginPart?.(label);
        continue;
      }
      if (verb === MOVE) sink.moveTo(next(), next());
      else if (verb === LINE) sink.lineTo(next(), next());
      else if (verb === QUADRATIC) sink.quadraticCurveTo(next(), next(), next(), next());
      else sink.bezierCurveTo(next(), next(), next(), next(), next(), next());
      if (endsContour(merged[at])) sink.closePath();
    }
  }
}
