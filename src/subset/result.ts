import type { SubsetFormat } from './options.js';

/**
 * A term of the font's `fsType` that stands against a subset. `'restrictedLicense'`: it must not be embedded or
 * changed without its owner's leave. `'noSubsetting'`: it must be embedded whole. `'bitmapOnly'`: its outlines must
 * not be embedded.
 */
export type EmbeddingRestriction = 'restrictedLicense' | 'noSubsetting' | 'bitmapOnly';

/** What {@link subsetFont} gives. */
export interface Subset {
  /** The font file. */
  readonly data: Buffer;
  /** Its wrapping. */
  readonly format: SubsetFormat;
  /** The characters that it maps, ascending: those asked for, and those that shaping them needs. */
  readonly codePoints: number[];
  /** The characters that were asked for and that the source cannot show, ascending. */
  readonly missing: number[];
  /** The names in `ligatures` that do not shape to one glyph of the source. */
  readonly missingLigatures: string[];
  /** How many glyphs it has, with `.notdef` and the empty ones that `keepGlyphIds` leaves. */
  readonly glyphCount: number;
  /** The new index of each kept glyph, by its index in the source. */
  readonly glyphMap: ReadonlyMap<number, number>;
  /** The tags of tables that change shaping or drawing and could not be cut, like `'morx'` or `'SVG'`. Those of `dropTables` are not listed. */
  readonly droppedTables: string[];
  /** What the source's embedding rights forbid. The subset is made all the same: your licence may allow it. */
  readonly embeddingRestrictions: EmbeddingRestriction[];
}
