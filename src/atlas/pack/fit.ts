// The sizes that the option `fit` tries, and the search among them.
import { checkPositive } from '../../check/arguments.js';
import { LimitError } from '../../check/limits.js';
import { checkPixelSize } from '../../core/face/size.js';
import type { Settings } from '../options.js';
import { atlasFull } from './arrange.js';

const MIN_SIZE = 4;
/** The limits that a smaller size may keep within. */
const SIZE_LIMITS = ['maxAtlasPixels', 'maxBitmapPixels', 'maxPixelSize'];

/** The size of an atlas when the first of its sheet has `tried`. The others keep their proportion, in whole pixels. */
export const sizeBeside = (first: Settings, tried: number, own: Settings): number =>
  own === first ? tried : tried === first.size ? own.size : Math.max(1, Math.round((own.size * tried) / first.size));

/** A font of plain bitmaps has only its own sizes. */
const hasSize = ({ fonts }: Settings, size: number): boolean =>
  fonts.every(
    ({ face: { flags, strikes }, scale }) =>
      flags.scalable || flags.color || strikes.some(({ yPpem }) => Math.round(yPpem) === Math.round(size * scale)),
  );

/** For the first atlas, descending: the largest size, the whole sizes below it, and the least. */
export function sizesToTry(atlases: readonly Settings[]): number[] {
  const first = atlases[0] as Settings;
  const { fit, size, limits } = first;
  if (fit === null) return [size];
  const maxSize = checkPixelSize('fit.maxSize', fit.maxSize ?? size, limits);
  const least = checkPositive('fit.minSize', fit.minSize ?? Math.min(MIN_SIZE, maxSize), maxSize);
  const minSize = checkPixelSize('fit.minSize', least, limits);
  const sizes = [maxSize];
  for (let whole = Math.ceil(maxSize) - 1; whole > minSize; whole--) sizes.push(whole);
  if (minSize < maxSize) sizes.push(minSize);
  const possible = sizes.filter((tried) => atlases.every((own) => hasSize(own, sizeBeside(first, tried, own))));
  return possible.length > 0 ? possible : [size];
}

export const isFull = (error: unknown): error is RangeError =>
  error instanceof RangeError && 'code' in error && error.code === 'ATLAS_FULL';

/** The plan for the largest of the sizes that leaves enough room, found by bisection. */
export async function findPlan<Plan>(sizes: number[], plan: (size: number) => Promise<Plan>): Promise<Plan> {
  let best: Plan | undefined;
  let failure: unknown;
  for (let [low, high, place] = [0, sizes.length - 1, 0]; low <= high; place = (low + high) >> 1) {
    try {
      best = await plan(sizes[place] as number);
      high = place - 1;
    } catch (error) {
      if (!isFull(error) && !(error instanceof LimitError && SIZE_LIMITS.includes(error.limit))) throw error;
      failure = error;
      low = place + 1;
    }
  }
  if (best) return best;
  throw sizes.length > 1 && isFull(failure)
    ? atlasFull(`Even size ${String(sizes.at(-1))} does not fit. ${failure.message}`)
    : failure;
}
