// The result of layout as flat arrays: what measuring, SVG and painting all read.

/** A rectangle in pixels, with y down. */
export interface Rectangle {
  /** The left side. */
  readonly x: number;
  /** The top. */
  readonly y: number;
  /** From left to right. */
  readonly width: number;
  /** From top to bottom. */
  readonly height: number;
}

/** Where a line is, in the text and in the layout. */
export interface LineBox {
  /** The string index of its first character. */
  readonly start: number;
  /** The string index after its last character. Spaces at a wrap are inside; a line break character is not. */
  readonly end: number;
  /** Its left edge, in pixels. */
  readonly x: number;
  /** Its top edge, in pixels. */
  readonly y: number;
  /** The sum of its advances in pixels, without the spaces at a wrap. */
  readonly width: number;
  /** Pixels from its top to the top of the next line. */
  readonly height: number;
  /** The y of its baseline, in pixels. */
  readonly baseline: number;
  /** The base direction of its paragraph. */
  readonly direction: 'ltr' | 'rtl';
}

/** A line, and its share of the arrays of {@link PlacedText}. */
export interface PlacedLine extends LineBox {
  readonly firstGlyph: number;
  readonly endGlyph: number;
}

/** Glyphs line by line in visual order. The arrays are equally long, and belong to this object alone. */
export interface PlacedText {
  /** Places in `ResolvedLayout.fonts`. */
  readonly slots: Uint16Array;
  readonly glyphs: Uint32Array;
  /** Each glyph's origin, in pixels from the top left with y down. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly clusters: Uint32Array;
  readonly lines: readonly PlacedLine[];
  /** The widest line, or `maxWidth` if that is wider and some line is not aligned left. */
  readonly width: number;
  readonly height: number;
  readonly truncated: boolean;
  /** Code points that no font has, ascending. */
  readonly missing: number[];
}
