import type { FileEntry } from '../../host/types.js';
import type { Order } from '../run/recipe.js';
import type { Fonts } from './fonts.js';

/** What a job makes, in memory. */
export interface Product {
  /** Absolute paths with their bytes. A file comes after those that it names. */
  readonly files: readonly FileEntry[];
  readonly missing: readonly number[];
  readonly warnings: readonly string[];
}

/** What a job has to work with. */
export interface Workshop {
  readonly characters: Order['characters'];
  readonly fonts: Fonts;
  readonly control: { readonly threads: number; readonly signal: AbortSignal };
}

export const ascending = (codes: Iterable<number>): number[] => [...new Set(codes)].sort((a, b) => a - b);
