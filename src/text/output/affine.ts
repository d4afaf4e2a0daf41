// The map from a layout to its image.
import type { Point } from '../../core/glyph/geometry.js';
import type { PathSink } from '../../core/glyph/path.js';
import type { Rectangle } from '../layout/placed-text.js';
import type { Affine, Placement } from '../style/placement.js';

export type { Affine };

export const translation = (x: number, y: number): Affine => [1, 0, 0, 1, x, y];

/** A turn by so many radians clockwise, and then a move to (x, y). */
export function turnedAt(turn: number, x: number, y: number): Affine {
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return [cos, sin, -sin, cos, x, y];
}

/** `inner`, and then `outer`. */
export function multiply(outer: Affine, inner: Affine): Affine {
  const [a, b, c, d, e, f] = outer;
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    a * inner[4] + c * inner[5] + e,
    b * inner[4] + d * inner[5] + f,
  ];
}

export const isSingular = ([a, b, c, d]: Affine): boolean => a * d === b * c;

/** Leaves out the error of a product, so that a rotation stretches by exactly 1. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

/** The most that a matrix lengthens a line by: its larger singular value. */
export const stretchOf = ([a, b, c, d]: Affine): number =>
  tidy((Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2);

/** The upright rectangle round a mapped one. */
export function mapRectangle([a, b, c, d, e, f]: Affine, { x, y, width, height }: Rectangle): Rectangle {
  return {
    x: a * x + c * y + e + Math.min(a * width, 0) + Math.min(c * height, 0),
    y: b * x + d * y + f + Math.min(b * width, 0) + Math.min(d * height, 0),
    width: Math.abs(a * width) + Math.abs(c * height),
    height: Math.abs(b * width) + Math.abs(d * height),
  };
}

/** A sink that hands what it is given on to another, mapped. */
export function mapSink([a, b, c, d, e, f]: Affine, sink: PathSink): PathSink {
  const u = (x: number, y: number): number => a * x + c * y + e;
  const v = (x: number, y: number): number => b * x + d * y + f;
  return {
    moveTo: (x, y) => sink.moveTo(u(x, y), v(x, y)),
    lineTo: (x, y) => sink.lineTo(u(x, y), v(x, y)),
    quadraticCurveTo: (x1, y1, x, y) => sink.quadraticCurveTo(u(x1, y1), v(x1, y1), u(x, y), v(x, y)),
    bezierCurveTo: (x1, y1, x2, y2, x, y) =>
      sink.bezierCurveTo(u(x1, y1), v(x1, y1), u(x2, y2), v(x2, y2), u(x, y), v(x, y)),
    closePath: () => sink.closePath(),
  };
}

/** Quarter turns are exact, so that they keep edges on whole pixels. */
function rotationAbout(degrees: number, { x, y, width, height }: Rectangle): Affine {
  const exact = degrees % 90 === 0 ? Math.round : Number;
  const [cos, sin] = [exact(Math.cos((degrees * Math.PI) / 180)), exact(Math.sin((degrees * Math.PI) / 180))];
  const [centreX, centreY] = [x + width / 2, y + height / 2];
  return multiply([cos, sin, -sin, cos, centreX, centreY], translation(-centreX, -centreY));
}

/** From the layout to the image, for a text's `box` with the layout's top left at `origin`; `null` if that is all. */
export function placementMatrix(placement: Placement, box: Rectangle, origin: Point): Affine | null {
  const { rotate = 0, transform = null, scale = 1 } = placement;
  if (rotate === 0 && transform === null && scale === 1) return null;
  const placed = multiply(translation(origin.x, origin.y), rotationAbout(rotate, box));
  return multiply([scale, 0, 0, scale, 0, 0], transform ? multiply(transform, placed) : placed);
}

/** A display list's whole map from the layout to the image. */
export const matrixOf = ({ matrix, origin }: { matrix: Affine | null; origin: Point }): Affine =>
  matrix ?? translation(origin.x, origin.y);
