// Where each point of a layout goes when its first baseline follows a path.
import type { Point } from '../../../core/glyph/geometry.js';
import type { PlacedText } from '../../layout/placed-text.js';
import { cubicAt, type Cubic } from '../../style/cubic.js';
import type { TextPath } from '../../style/text-path.js';
import { across } from '../rule.js';

/** A point on a path, and the path's direction there in radians clockwise from the x axis. */
interface Station extends Point {
  readonly angle: number;
}

interface Course {
  /** Over a distance this short the course is simple enough to be sampled. */
  readonly step: number;
  /** `anchor` is a distance that chooses the subpath, so that what lies across a jump stays in one piece. */
  at(distance: number, anchor: number): Station;
  /** The first distance past this one at which the path jumps, or infinity. */
  jumpAfter(distance: number): number;
}

/** Pixels by which the chords that stand for a curve may stray from it. */
const FLATNESS = 0.005;
const MOST_CHORDS = 2 ** 18;

/** How many of some ascending numbers are at most `value`. */
function countUpTo(numbers: readonly number[], value: number): number {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((numbers[middle] ?? 0) <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Curves as chords, with the subpaths laid end to end. */
class Polyline implements Course {
  readonly step: number;
  readonly #distances: number[];
  readonly #points: Point[] = [{ x: 0, y: 0 }];
  /** Where each subpath but the first starts, and what moves each of them back to its place. */
  readonly #jumps: number[] = [];
  readonly #shifts: Point[] = [];
  /** The direction is that of the chord over this distance to either side, so text turns a corner without a tear. */
  readonly #reach: number;

  constructor(curves: readonly Cubic[], offset: number, size: number) {
    this.step = size / 2;
    this.#reach = Math.max(size / 8, 0.01);
    let [distance, last, shift, previous] = [-offset, { x: 0, y: 0 }, { x: 0, y: 0 }, null as Cubic | null];
    this.#distances = [distance];
    for (const curve of curves) {
      const [x0, y0, x1, y1, x2, y2, x3, y3] = curve;
      if (previous === null || Math.hypot(x0 - previous[6], y0 - previous[7]) > FLATNESS) {
        if (previous !== null) this.#jumps.push(distance);
        this.#shifts.push((shift = { x: x0 - last.x, y: y0 - last.y }));
      }
      previous = curve;
      const bend = Math.max(
        Math.hypot(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2),
        Math.hypot(x1 - 2 * x2 + x3, y1 - 2 * y2 + y3),
      );
      const wanted = bend < 1e-7 ? 1 : Math.max(Math.sqrt((0.75 * bend) / FLATNESS), 4);
      const chords = Math.ceil(Math.min(wanted, MOST_CHORDS / curves.length));
      for (let chord = 1; chord <= chords; chord++) {
        const next = { x: cubicAt(curve, 0, chord / chords) - shift.x, y: cubicAt(curve, 1, chord / chords) - shift.y };
        const reached = distance + Math.hypot(next.x - last.x, next.y - last.y);
        if (reached === distance) continue;
        this.#distances.push((distance = reached));
        this.#points.push((last = next));
      }
    }
  }

  /** The first and the last chord go on without end. */
  #pointAt(distance: number): Point {
    const end = Math.min(Math.max(countUpTo(this.#distances, distance), 1), this.#points.length - 1);
    const [from, to] = [this.#points[end - 1] as Point, this.#points[end] as Point];
    const start = this.#distances[end - 1] ?? 0;
    const share = (distance - start) / ((this.#distances[end] ?? 0) - start);
    return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
  }

  at(distance: number, anchor: number): Station {
    const [before, { x, y }, after] = [
      this.#pointAt(distance - this.#reach),
      this.#pointAt(distance),
      this.#pointAt(distance + this.#reach),
    ];
    const shift = this.#shifts[countUpTo(this.#jumps, anchor)] as Point;
    return { x: x + shift.x, y: y + shift.y, angle: Math.atan2(after.y - before.y, after.x - before.x) };
  }

  jumpAfter(distance: number): number {
    return this.#jumps[countUpTo(this.#jumps, distance)] ?? Infinity;
  }
}

/** A circle that touches the first baseline at the middle of the lines. */
function circleOf({ lines, styled: { vertical }, size }: PlacedText, radius: number): Course {
  let [start, end] = [Infinity, -Infinity];
  for (const { x, y, width, height } of lines) {
    start = Math.min(start, vertical ? y : x);
    end = Math.max(end, vertical ? y + height : x + width);
  }
  const [middle, baseline] = [(start + end) / 2, lines[0]?.baseline ?? 0];
  return {
    step: Math.max(Math.abs(radius) / 2, size / 8),
    at(distance: number): Station {
      const angle = (distance - middle) / radius;
      const [along, drop] = [middle + radius * Math.sin(angle), radius * (1 - Math.cos(angle))];
      return vertical
        ? { x: baseline - drop, y: along, angle: angle + Math.PI / 2 }
        : { x: along, y: baseline + drop, angle };
    },
    jumpAfter: () => Infinity,
  };
}

/** A point on the path, and the radians by which what stands there is turned clockwise. */
export interface Turned extends Point {
  readonly turn: number;
}

export class Track {
  readonly vertical: boolean;
  readonly course: Course;
  readonly #baseline: number;

  constructor(placed: PlacedText, path: TextPath) {
    this.vertical = placed.styled.vertical;
    this.course =
      'radius' in path ? circleOf(placed, path.radius) : new Polyline(path.curves, path.offset, placed.size);
    this.#baseline = placed.lines[0]?.baseline ?? 0;
  }

  /** Where a point goes that is part of a rigid body, which touches the path at the distance `pivot`. */
  carry(x: number, y: number, pivot: number, anchor = pivot): Turned {
    const { vertical } = this;
    const station = this.course.at(pivot, anchor);
    const { angle } = station;
    const [ahead, below] = [(vertical ? y : x) - pivot, across(vertical, (vertical ? x : y) - this.#baseline)];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return {
      x: station.x + ahead * cos - below * sin,
      y: station.y + ahead * sin + below * cos,
      turn: vertical ? angle - Math.PI / 2 : angle,
    };
  }

  /** Where a point goes that bends with the subpath at the distance `anchor`. */
  bend(x: number, y: number, anchor: number): Point {
    return this.carry(x, y, this.vertical ? y : x, anchor);
  }
}
