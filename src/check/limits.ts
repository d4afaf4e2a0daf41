import { checkInteger, checkOptions } from './arguments.js';

/**
 * Ceilings on the work that one input can cause. Past one, a call throws a {@link LimitError} before it allocates.
 * Each {@link Library} has its own, and text and atlases go by the library of their first font.
 * `Infinity` turns a limit off.
 */
export interface Limits {
  /** Bytes of a font, as a file and after unpacking WOFF, WOFF2 or gzip. Default: 256 MiB. */
  readonly maxFontBytes: number;
  /** Pixels per em. Default: 16,384. */
  readonly maxPixelSize: number;
  /** Pixels in the bitmap of one glyph. Default: 8,192 squared. */
  readonly maxBitmapPixels: number;
  /** Pixels in one image of text, or in one batch of glyphs. Default: 8,192 squared. */
  readonly maxImagePixels: number;
  /** Pixels that drawing one text touches, added up over its glyphs, strokes, shadows, backgrounds and images. Default: 2 to the 30th. */
  readonly maxDrawPixels: number;
  /** Pixels in all the pages of one atlas. Default: 16,384 squared. */
  readonly maxAtlasPixels: number;
  /** UTF-16 units in one text. Default: 1,000,000. */
  readonly maxTextLength: number;
  /** Lines in one layout. Default: 250,000. */
  readonly maxTextLines: number;
  /** Spans, boxes and lists in one text, a shared one each time that it is used. Default: 100,000. */
  readonly maxTextSpans: number;
  /** Spans and lists nested in one text. Default: 64. */
  readonly maxTextDepth: number;
  /** Paints nested in one COLRv1 glyph. Default: 64. */
  readonly maxPaintDepth: number;
  /** Paints and colour stops visited for one COLRv1 glyph, a shared one each time that it is used. Default: 100,000. */
  readonly maxPaintNodes: number;
  /** Pixels that the paints of one colour glyph touch, added up. Default: 2 to the 28th. */
  readonly maxPaintPixels: number;
  /** Files nested by `@include` in a charset file. Default: 16. */
  readonly maxIncludeDepth: number;
}

/** The limits of a library that was given none. */
export const defaultLimits: Limits = Object.freeze({
  maxFontBytes: 2 ** 28,
  maxPixelSize: 2 ** 14,
  maxBitmapPixels: 2 ** 26,
  maxImagePixels: 2 ** 26,
  maxDrawPixels: 2 ** 30,
  maxAtlasPixels: 2 ** 28,
  maxTextLength: 1_000_000,
  maxTextLines: 250_000,
  maxTextSpans: 100_000,
  maxTextDepth: 64,
  maxPaintDepth: 64,
  maxPaintNodes: 100_000,
  maxPaintPixels: 2 ** 28,
  maxIncludeDepth: 16,
});

/**
 * Work that was refused because it passes one of the {@link Limits}.
 *
 * @example
 * ```js
 * try {
 *   face.setPixelSize(50_000);
 * } catch (error) {
 *   if (!(error instanceof LimitError)) throw error;
 *   console.log(error.limit); // maxPixelSize
 * }
 * ```
 */
export class LimitError extends RangeError {
  /** The same for every limit. */
  readonly code = 'LIMIT_EXCEEDED';
  /** The limit that was passed. */
  readonly limit: keyof Limits;

  /** The package makes these errors; a program has reason to only in its own tests. */
  constructor(message: string, limit: keyof Limits) {
    super(message);
    this.limit = limit;
  }

  static {
    this.prototype.name = 'LimitError';
  }
}

/** A positive integer or `Infinity`. */
export const checkCeiling = (name: string, value: unknown): number =>
  value === Infinity ? value : checkInteger(name, value, 1);

/** `base` with a user's changes. */
export function mergeLimits(base: Limits, changes: unknown): Limits {
  const given = Object.entries(checkOptions('limits', changes, Object.keys(base)));
  const checked = given.flatMap(([name, value]) => (value === undefined ? [] : [[name, checkCeiling(name, value)]]));
  return Object.freeze({ ...base, ...(Object.fromEntries(checked) as Partial<Limits>) });
}

/** Throws when `amount` passes a limit. `excess` says what is too large, like "The text has 12 characters". */
export function enforceLimit(limits: Limits, name: keyof Limits, amount: number, excess: () => string): void {
  if (amount > limits[name])
    throw new LimitError(`${excess()}, above the limit ${name} of ${String(limits[name])}`, name);
}
