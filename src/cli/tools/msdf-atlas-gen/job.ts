// What a command line of msdf-atlas-gen asks for, and that tool's defaults.
import type { Size } from '../pages.js';

export const TYPES = ['hardmask', 'softmask', 'sdf', 'psdf', 'msdf', 'mtsdf'] as const;

export const CONSTRAINTS = ['pots', 'potr', 'square', 'square2', 'square4'] as const;
export type Constraint = (typeof CONSTRAINTS)[number];

/** One font of the atlas. `-and` starts the next. */
export interface Input {
  font?: { file: string; variations: Record<string, number> | undefined };
  /** Characters, or glyph indices. */
  set?: { indexed: boolean; read: () => number[] | 'all' };
  scale?: number;
  name?: string;
}

/** Lengths as they were given, which become pixels once the size is known. */
export interface Lengths {
  readonly flag: string;
  readonly unit: 'px' | 'em';
  readonly values: readonly number[];
}

export interface Grid {
  columns?: number;
  cell?: Size;
  constraint?: Constraint | undefined;
  fixedX: boolean;
  fixedY: boolean;
}

export interface Job {
  inputs: Input[];
  type: (typeof TYPES)[number];
  format?: string;
  imageout?: string;
  json?: string;
  csv?: string;
  /** Exact, or else the smallest that obeys a constraint. */
  dimensions?: Size | Constraint;
  grid?: Grid;
  yOrigin: 'bottom' | 'top';
  size?: number;
  minSize?: number;
  /** The distances that the bytes 0 and 255 stand for. */
  range?: Lengths;
  /** Left, bottom, right and top: inside a glyph's bounds, and around them. */
  padding?: Lengths;
  outerPadding?: Lengths;
  kerning: boolean;
  threads?: number | undefined;
}

export const DEFAULT_MIN_SIZE = 32;
const DEFAULT_RANGE = [-1, 1];
/** A soft mask is a distance field one pixel wide, and a hard mask is its sign. */
const MASK_RANGE = [-0.5, 0.5];

export const defaultJob = (): Job => ({ inputs: [{}], type: 'msdf', yOrigin: 'bottom', kerning: true });

export const isMask = ({ type }: Job): boolean => type === 'hardmask' || type === 'softmask';

const toPixels = (lengths: Lengths | undefined, size: number): number[] | undefined =>
  lengths?.values.map((value) => (lengths.unit === 'em' ? value * size : value));

/** In pixels, negative outside the glyph. */
export const rangeAt = (job: Job, size: number): [outermost: number, innermost: number] =>
  (isMask(job) ? MASK_RANGE : (toPixels(job.range, size) ?? DEFAULT_RANGE)) as [number, number];

export type Sides = Record<'left' | 'bottom' | 'right' | 'top', number>;

/** Rounded up to whole pixels. */
export function sidesAt(padding: Lengths | undefined, size: number): Sides {
  const [left = 0, bottom = 0, right = 0, top = 0] = toPixels(padding, size)?.map(Math.ceil) ?? [];
  return { left, bottom, right, top };
}
