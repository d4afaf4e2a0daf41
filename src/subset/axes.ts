// What `variations` asks of a font's axes, and whether HarfBuzz can do it.
import { checkAxesExist, type Variations } from '../core/face/variations.js';
import { uint16At } from '../host/bytes.js';
import type { SubsetSettings } from './options.js';
import type { SubsetSource } from './source.js';

export interface AxisPlan {
  /** Without the ranges that span their whole axis. */
  readonly variations: SubsetSettings['variations'];
  readonly pins: Variations;
}

/** A font keeps the ends of its axes in 16.16, so the decimal that its maker wrote may be just outside. */
const ROUNDING = 2 ** -16;

function refusePartialInstance({ face, label, tables }: SubsetSource, pins: Variations): void {
  const free = face.axes.map(({ tag }) => tag).filter((tag) => !Object.hasOwn(pins, tag));
  const avar = face.loadSfntTable('avar');
  const kind = tables.has('CFF2')
    ? 'CFF2 outlines'
    : avar && uint16At(avar, 0) > 1
      ? 'an avar table of version 2'
      : null;
  if (kind === null || free.length === 0) return;
  throw new RangeError(
    `Cannot narrow the axes of ${label}: in a font with ${kind}, HarfBuzz can only pin them all. ` +
      `Give one number for ${free.join(', ')}, or leave variations out`,
  );
}

export function planAxes(source: SubsetSource, wanted: SubsetSettings['variations']): AxisPlan {
  const { face, label } = source;
  checkAxesExist(new Map([...wanted].map(([tag, [low]]) => [tag, low])), face.axes, label);
  const variations = new Map<string, [number, number]>();
  for (const { tag, minimum, maximum } of face.axes) {
    const range = wanted.get(tag);
    if (range === undefined) continue;
    const [low, high] = range.map((value) => {
      if (value >= minimum - ROUNDING && value <= maximum + ROUNDING)
        return Math.min(Math.max(value, minimum), maximum);
      throw new RangeError(`variations.${tag} must be from ${minimum} to ${maximum} in ${label}, but got ${value}`);
    }) as [number, number];
    if (low === high || low > minimum + ROUNDING || high < maximum - ROUNDING) variations.set(tag, [low, high]);
  }
  const pins = Object.fromEntries([...variations].flatMap(([tag, [low, high]]) => (low === high ? [[tag, low]] : [])));
  if (variations.size > 0) refusePartialInstance(source, pins);
  return { variations, pins };
}
