import type { Outline } from '../../core/glyph/outline.js';
import { firstDifference } from './pair.js';

/** The x and y of each contour's points. */
function contoursOf({ points, contours }: Outline): Float64Array[] {
  return Array.from(contours, (last, index) => points.subarray(2 * ((contours[index - 1] ?? -1) + 1), 2 * (last + 1)));
}

/** Rounding can open a gap at the end of a CFF contour, or close a short line, so either may have a point twice. */
function isNearContour(a: Float64Array, b: Float64Array, tolerance: number): boolean {
  // Past its end a contour is at its start again.
  const isNear = (i: number, j: number): boolean =>
    [0, 1].every((xy) => Math.abs((a[(i + xy) % a.length] ?? NaN) - (b[(j + xy) % b.length] ?? NaN)) <= tolerance);
  let [i, j] = [0, 0];
  while (i < a.length || j < b.length) {
    const [nextI, nextJ] = [Math.min(i + 2, a.length), Math.min(j + 2, b.length)];
    if (isNear(nextI, nextJ)) [i, j] = [nextI, nextJ];
    else if (nextI > i && isNear(nextI, j)) i = nextI;
    else if (nextJ > j && isNear(i, nextJ)) j = nextJ;
    else return false;
  }
  return true;
}

/** Whether two outlines have the same points, to within `tolerance`. */
export function isSameOutline(a: Outline | null, b: Outline | null, tolerance: number): boolean {
  if (a === null || b === null) return a === b;
  if (tolerance > 0) {
    const [first = [], second = []] = [a, b].map(contoursOf);
    return (
      first.length === second.length &&
      first.every((contour, index) => isNearContour(contour, second[index] as Float64Array, tolerance))
    );
  }
  const onCurve = ({ tags }: Outline): Uint8Array => tags.map((tag) => tag & 1);
  return [(one: Outline) => one.points, (one: Outline) => one.contours, onCurve].every(
    (listOf) => firstDifference(listOf(a), listOf(b)) < 0,
  );
}
