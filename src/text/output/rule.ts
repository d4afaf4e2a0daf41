// The rectangles of a display list.
import type { Rectangle } from '../layout/placed-text.js';
import type { Fill, ResolvedShadow } from '../style/paint.js';
import type { PaintedRun } from './glyph-runs.js';

/** What a mark is, as in native/image/drawing.h. */
export const enum Level {
  Background,
  Underline,
  Text,
  Strikethrough,
}

/** A span's background, an underline or a strikethrough. */
export interface Rule extends Rectangle {
  readonly fill: Fill;
  readonly shadows: readonly ResolvedShadow[];
  readonly level: Level;
  /** Of its corners. In a display list it is 0, since a rounded background is a shape there. */
  readonly radius: number;
  /** The glyphs that it decorates, or `null` for a background. */
  readonly glyphs: Omit<PaintedRun, 'paint'> | null;
}

/** A stretch along a line, or across it: downwards, or in vertical writing to the left. */
export interface Interval {
  start: number;
  end: number;
}

/** A position across a line, from a y or in vertical writing from an x. */
export const across = (vertical: boolean, position: number): number => (vertical ? -position : position);

export function toRectangle(vertical: boolean, along: Interval, band: Interval): Rectangle {
  const [length, thickness] = [along.end - along.start, band.end - band.start];
  return vertical
    ? { x: -band.end, y: along.start, width: thickness, height: length }
    : { x: along.start, y: band.start, width: length, height: thickness };
}
