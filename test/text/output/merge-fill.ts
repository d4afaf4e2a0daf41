// Compares fills with Skia, which shares no code with the union.
import { createCanvas, Path2D } from '@napi-rs/canvas';

export const SIDE = 128;
const context = createCanvas(SIDE, SIDE).getContext('2d');

/** The coverage of each pixel after `paint(context)`. */
export function coverage(paint) {
  context.reset();
  paint(context);
  return new Uint32Array(context.getImageData(0, 0, SIDE, SIDE).data.buffer);
}

export const filled = (path, rule: CanvasFillRule = 'nonzero') => coverage((to) => to.fill(new Path2D(path), rule));

/** How many pixels differ by more than antialiasing explains. */
export function differing(one, other, allowed = 128) {
  let count = 0;
  for (let i = 0; i < one.length; i++) if (Math.abs((one[i] >>> 24) - (other[i] >>> 24)) > allowed) count++;
  return count;
}

/** The area inside flat coordinates, positive when clockwise with y down. */
export function area(ring) {
  let sum = 0;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2)
    sum += ring[j] * ring[i + 1] - ring[i] * ring[j + 1];
  return sum / 2;
}
