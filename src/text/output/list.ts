// What a display list holds.
import type { Point } from '../../core/glyph/geometry.js';
import type { Rectangle } from '../layout/placed-text.js';
import type { ResolvedImage } from '../style/paint.js';
import type { Affine } from './affine.js';
import type { GlyphRuns, TextPaint } from './glyph-runs.js';
import type { Rule } from './rule.js';
import type { Shape } from './shape.js';

/** An image, stretched over a box. */
export interface ImageBox extends Rectangle {
  readonly image: ResolvedImage;
  /** Radians clockwise about its top left corner. */
  readonly turn: number;
}

/** Lengths are the layout's pixels, y down, after following a path and before the matrix. */
export interface DisplayList extends GlyphRuns {
  /** The paint of text outside spans. */
  readonly base: TextPaint;
  /** Whether the lines are columns. */
  readonly vertical: boolean;
  /** Backgrounds come first, from the bottom up, and then decorations in the order of their glyphs. */
  readonly rules: readonly Rule[];
  readonly images: readonly ImageBox[];
  /** In the same order, and over the rules of their level. A glyph that is bent into one of these is in no run. */
  readonly shapes: readonly Shape[];
  /** Each glyph's string index. */
  readonly clusters: ArrayLike<number>;
  /** The box of the lines, or on a path the box round them. Gradients are spread over it. */
  readonly box: Rectangle;
  /** Where the layout's top left is in the image, if there is no matrix. */
  readonly origin: Point;
  /** From the layout to the image, with `origin` and `scale` in it. If it is singular, the list has nothing to draw. */
  readonly matrix: Affine | null;
  /** The image's pixel ratio. */
  readonly scale: number;
  readonly opacity: number;
  readonly clip: Rectangle | null;
}

/** The fields of a list that is not placed, and has only glyphs. */
export const UNPLACED = {
  turns: null,
  rules: [],
  images: [],
  shapes: [],
  clusters: [],
  box: { x: 0, y: 0, width: 0, height: 0 },
  origin: { x: 0, y: 0 },
  matrix: null,
  scale: 1,
  opacity: 1,
  clip: null,
} as const satisfies Partial<DisplayList>;
