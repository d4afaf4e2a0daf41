// Lines and curves in one form.

/** A cubic Bézier curve, as the x and y of its four points. */
export type Cubic = readonly [number, number, number, number, number, number, number, number];

const third = (end: number, control: number): number => (end + 2 * control) / 3;

export const quadraticAsCubic = (x0: number, y0: number, x1: number, y1: number, x: number, y: number): Cubic => [
  x0,
  y0,
  third(x0, x1),
  third(y0, y1),
  third(x, x1),
  third(y, y1),
  x,
  y,
];

export const lineAsCubic = (x0: number, y0: number, x: number, y: number): Cubic =>
  quadraticAsCubic(x0, y0, (x0 + x) / 2, (y0 + y) / 2, x, y);

/** The x (`axis` 0) or y (1) of a curve, at `t` from 0 to 1. */
export function cubicAt(curve: Cubic, axis: 0 | 1, t: number): number {
  const s = 1 - t;
  const start = s * (curve[axis] * s + 3 * t * (curve[axis + 2] ?? 0));
  return s * start + t * t * (3 * s * (curve[axis + 4] ?? 0) + t * (curve[axis + 6] ?? 0));
}
