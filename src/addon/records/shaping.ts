// The records of shaping. native/binding/text/shaping.cc is the other half.

/**
 * The numbers of one run to shape.
 * @record RunRecord
 */
export const enum ShapeCall {
  Face,
  /** Pixels per em. */
  Size,
  /** The `FT_LOAD_*` bits of the hinting mode. */
  LoadFlags,
  /** The index in the user's string of the text that is passed, by which clusters and the ranges of features count. */
  Offset,
  /** The run's place in the text that is passed. The rest is its context. */
  Start,
  End,
  /** 0 to find it from the script; then left to right, right to left, top to bottom and bottom to top. */
  Direction,
  /** An ISO 15924 tag, or 0 to find it from the characters. */
  Script,
  /** Gives logical order, drops invisible characters, and shows a missing hyphen as `-`. */
  ForLayout,
  /** The output is an ArrayBuffer, and takes x and y advances, x and y offsets, and as 32-bit words glyphs and clusters. */
  AsColumns,
  /** The 64-bit numbers that the output holds already. */
  Used,
  Count,
}

/** The one glyph that stands for a character. */
export interface CharacterGlyphRecord {
  /** 0 for a character that the font can neither show nor stand in for. */
  glyph: number;
  /** Ems to add to the glyph's own advance: 0 but for a space that stands in for another, and for features like `palt`. */
  advanceChange: number;
  /** Ems by which such features move it to the right. */
  xOffset: number;
  /** Ems by which they move it up. */
  yOffset: number;
}

/**
 * What a font asks for above and below its baseline and between lines, in pixels.
 * @record LineMetricsRecord
 */
export const enum LineMetric {
  Ascent,
  Descent,
  Gap,
}

/** Pixels up from the baseline. A line's position is that of its upper edge. No thickness or height is zero. */
export interface DecorationMetricsRecord {
  underlineTop: number;
  underlineThickness: number;
  strikeoutTop: number;
  strikeoutThickness: number;
  xHeight: number;
  capHeight: number;
}
