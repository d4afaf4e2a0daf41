import type { Face } from '../../core/face/face.js';
import type { Variations } from '../../core/face/variations.js';
import type { SubsetSettings } from '../options.js';

const clamp = (value: number, minimum: number, maximum: number): number => Math.min(Math.max(value, minimum), maximum);

/** Where an instance's default lies in its source: on each axis the value in its range that is nearest the old default. */
export const defaultLocation = ({ axes }: Face, ranges: SubsetSettings['variations']): Variations =>
  Object.fromEntries(
    axes.map(({ tag, default: origin, minimum, maximum }) => [
      tag,
      clamp(clamp(origin, ...(ranges.get(tag) ?? [minimum, maximum])), minimum, maximum),
    ]),
  );
