// Takes a glyph out of a cache in one crossing, the way that snapshot.ts takes one out of a slot.
import type { Handle } from '../../addon/handle.js';
import { CacheRequest, Snapshot } from '../../addon/records/glyph.js';
import { result, results } from '../../addon/results.js';
import { checkGlyphIndex, checkNumber } from '../../check/arguments.js';
import type { Bitmap } from '../glyph/bitmap.js';
import type { Point } from '../glyph/geometry.js';
import { flagsOf, LOAD_FLAGS, modeOf, parseLoadOptions, UNSCALED, type LoadOptions } from '../glyph/load-options.js';
import type { Outline } from '../glyph/outline.js';
import { callWithPools, growPools } from '../glyph/snapshot.js';
import { CachedFont } from './font.js';

/** The load options that a cache takes. Its glyphs are always scaled, and are rendered in the mode of the `target`. */
export interface CacheLoadOptions extends Omit<LoadOptions, 'render' | 'noScale' | 'noRecurse' | 'bitmapMetricsOnly'> {
  /** Gives pixels in place of the outline. */
  render?: boolean | undefined;
}

/**
 * What FreeType's cache keeps of a {@link Glyph} (`FT_Glyph`), as plain data: the advance, and either the outline or
 * the pixels. It stays right after eviction and after the cache is disposed of.
 */
export interface CachedGlyph {
  /** The pen's step in pixels, hinted. With `verticalLayout` it is in `y`. */
  readonly advance: Point;
  /** The shape in pixels. Empty when there is a bitmap. */
  readonly outline: Outline;
  /** The pixels of a glyph that was rendered or is an embedded bitmap. */
  readonly bitmap: Bitmap | null;
}

/** A rendered glyph (`FTC_SBit`), as plain data. */
export interface CachedBitmap {
  /** The pen's step, rounded to whole pixels. */
  readonly advance: Point;
  /** The pixels. */
  readonly bitmap: Bitmap;
}

const FT_LOAD_RENDER = 1 << 2;
const TARGET_SHIFT = 16;
const MONO = 2;

export const checkCacheSize = (size: unknown): number => checkNumber('size', size, 1);

/** The `FT_LOAD_*` word for a user's options. `render` is what an absent `render` option means. */
export function parseCacheOptions(options: unknown, render: boolean): number {
  if (options === undefined) return render ? FT_LOAD_RENDER : 0;
  const request = parseLoadOptions(options, render);
  const flags = flagsOf(request);
  if (flags & (UNSCALED | LOAD_FLAGS.bitmapMetricsOnly)) {
    throw new TypeError('A cache does not take the load options noScale, noRecurse and bitmapMetricsOnly');
  }
  const mode = modeOf(request);
  if (mode < 0) {
    if (render) throw new TypeError('lookupBitmap always renders, so render cannot be false');
    return flags;
  }
  const target = (flags >> TARGET_SHIFT) & 0xf;
  if (mode !== (target === 0 && flags & LOAD_FLAGS.monochrome ? MONO : target)) {
    throw new TypeError('A cache renders in the mode of the target, so render must be true or false');
  }
  return flags | FT_LOAD_RENDER;
}

/** Has `copy` leave a glyph in the pools and its numbers in the results. */
export function fetchGlyph(
  copy: (outlines: ArrayBuffer, pixels: ArrayBuffer) => void,
  cache: Handle,
  font: CachedFont,
  size: number,
  index: number,
  flags: number,
): void {
  for (;;) {
    results[CacheRequest.Cache] = cache.id;
    results[CacheRequest.Font] = CachedFont.numberIn(cache, font);
    results[CacheRequest.Size] = checkCacheSize(size);
    results[CacheRequest.Index] = checkGlyphIndex('the glyph index', index);
    results[CacheRequest.Flags] = flags;
    callWithPools(copy);
    const outlineLength = result(Snapshot.OutlineLength);
    if (outlineLength < 0) font.load();
    else if (!growPools(outlineLength, result(Snapshot.BitmapLength))) return;
  }
}
