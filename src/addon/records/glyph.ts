// One glyph's way through the shared results: JavaScript leaves a request there, and the addon puts the glyph in its place.

/**
 * What `loadGlyph` is asked for.
 * @record GlyphRequestRecord
 */
export const enum GlyphRequest {
  Face,
  Code,
  CodeKind,
  Flags,
  /** An `FT_Render_Mode`, or -1 for no rendering. */
  Mode,
  /** Where the free end of each pool starts. */
  OutlineUsed,
  PixelsUsed,
}

/**
 * What `cachedGlyph` and `cachedBitmap` are asked for.
 * @record CacheRequestRecord
 */
export const enum CacheRequest {
  Cache,
  Font,
  Size,
  Index,
  Flags,
  OutlineUsed,
  PixelsUsed,
}

/**
 * The numbers of a glyph, in FreeType's units. A call that gives only a bitmap leaves the others at 0.
 * @record SnapshotRecord
 */
export const enum Snapshot {
  GlyphIndex,
  GlyphFormat,
  Width,
  Height,
  HoriBearingX,
  HoriBearingY,
  HoriAdvance,
  VertBearingX,
  VertBearingY,
  VertAdvance,
  AdvanceX,
  AdvanceY,
  LinearHoriAdvance,
  LinearVertAdvance,
  LsbDelta,
  RsbDelta,
  /** Words of the packed outline. A cache gives -1 when it needs its font first. */
  OutlineLength,
  /** Bytes of the bitmap, or -1 when there is none. */
  BitmapLength,
  BitmapWidth,
  BitmapRows,
  BitmapLeft,
  BitmapTop,
  BitmapPitch,
  PixelMode,
  NumGrays,
}
