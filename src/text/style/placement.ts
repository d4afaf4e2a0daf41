// Checks where a call puts its text.
import { checkList, checkNumber, checkObject, checkOptions, checkPositive, rangeError } from '../../check/arguments.js';
import type { PlacementOptions } from './placement-options.js';
import { checkTextPath, type TextPath } from './text-path.js';

/** CSS's `matrix()`: (x, y) goes to (a·x + c·y + e, b·x + d·y + f). */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** What a call has set. A field that is absent is left to the layout's options. */
export interface Placement {
  x?: number;
  y?: number;
  rotate?: number;
  transform?: Affine | null;
  scale?: number;
  opacity?: number;
  clip?: NonNullable<PlacementOptions['clip']> | null;
  path?: TextPath | null;
}

/** Far past any image, and small enough that products of such numbers stay finite. */
const MAX_FACTOR = 1e15;

const checkSigned = (name: string, value: unknown): number => checkNumber(name, value, -MAX_FACTOR, MAX_FACTOR);

function checkTransform(value: unknown): Affine {
  const numbers = checkList('transform', value, checkSigned);
  if (numbers.length !== 6) throw rangeError('the length of transform', '6, for [a, b, c, d, e, f]', numbers.length);
  return numbers as unknown as Affine;
}

function checkClip(value: unknown): NonNullable<Placement['clip']> {
  const { x, y, width, height } = checkOptions('clip', checkObject('clip', value), ['x', 'y', 'width', 'height']);
  return {
    x: checkSigned('clip.x', x),
    y: checkSigned('clip.y', y),
    width: checkNumber('clip.width', width, 0, MAX_FACTOR),
    height: checkNumber('clip.height', height, 0, MAX_FACTOR),
  };
}

/** `null` when the options set nothing. */
export function resolvePlacement(given: Partial<Record<keyof PlacementOptions, unknown>>): Placement | null {
  const { x, y, rotate, transform, scale, opacity, clip, path } = given;
  let set: Placement | null = null;
  if (x !== undefined) set = { x: checkNumber('x', x) };
  if (y !== undefined) (set ??= {}).y = checkNumber('y', y);
  if (rotate !== undefined) (set ??= {}).rotate = checkNumber('rotate', rotate) % 360;
  if (transform !== undefined) (set ??= {}).transform = transform === null ? null : checkTransform(transform);
  if (scale !== undefined) (set ??= {}).scale = checkPositive('scale', scale, MAX_FACTOR);
  if (opacity !== undefined) (set ??= {}).opacity = checkNumber('opacity', opacity, 0, 1);
  if (clip !== undefined) (set ??= {}).clip = clip === null ? null : checkClip(clip);
  if (path !== undefined) (set ??= {}).path = path === null ? null : checkTextPath(path);
  return set;
}
