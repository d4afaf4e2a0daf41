// What an atlas is made of.

/**
 * What an atlas's pixels hold.
 *
 * - `'bitmap'`: the glyphs as they look.
 * - `'sdf'`: the distance to the outline, in red, green and blue alike.
 * - `'psdf'`: the same with perpendicular distances, which keep the corners of outlines and shadows sharp.
 * - `'msdf'`: three distances whose median keeps the glyphs' own corners sharp.
 * - `'mtsdf'`: an `'msdf'` with the `'sdf'` in alpha.
 */
export type AtlasType = 'bitmap' | 'sdf' | 'psdf' | 'msdf' | 'mtsdf';

/** One texture of an atlas. All the pages of an atlas have one size. */
export interface AtlasPage {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** RGBA that is not premultiplied, rows from the top, without gaps. */
  readonly data: Uint8Array;
}

/** A character or glyph of an atlas. Draw its rectangle with the top left corner at (pen + `left`, baseline − `top`). */
export interface AtlasGlyph {
  /**
   * What the files and the kerning call it: its code point, or its index in an atlas of glyph indices. A glyph that
   * `shaped` added has 0x110000 + 0x10000 × `fontIndex` + `index`, which is beyond Unicode. {@link Atlas.notdef} has −1.
   */
  readonly id: number;
  /** Its code point, or `null` in an atlas of glyph indices and for a glyph that `shaped` added. */
  readonly codePoint: number | null;
  /** The place of its font in the list of fonts, from 0; after `family`, `weight` and `italic` have ordered them. Those of `styles` follow. */
  readonly fontIndex: number;
  /** Its glyph index in that font. */
  readonly index: number;
  /** The place of its page in {@link Atlas.pages}. */
  readonly page: number;
  /** Pixels from the page's left edge to the rectangle. */
  readonly x: number;
  /** Pixels from the page's top edge to the rectangle. */
  readonly y: number;
  /** The rectangle's width in pixels, padding and distance range included; 0 for a blank glyph. */
  readonly width: number;
  /** The rectangle's height in pixels; 0 for a blank glyph. */
  readonly height: number;
  /** Whole pixels from the pen to the rectangle's left edge. */
  readonly left: number;
  /** Whole pixels from the baseline up to the rectangle's top edge. */
  readonly top: number;
  /** Pixels that the pen moves on. Hinting other than `'none'` and `'light'` makes it whole. */
  readonly advance: number;
}

/** The kerning of two neighbours, as `hb_shape` applies it to their own glyphs. */
export interface KerningPair {
  /** The {@link AtlasGlyph.id} of the one on the left, in a script of either direction. */
  readonly first: number;
  /** The {@link AtlasGlyph.id} of the one on the right. */
  readonly second: number;
  /** Pixels added to the pen between them, not rounded. */
  readonly amount: number;
}

/** The first font's metrics in pixels, not rounded, with y up from the baseline. The option `lineHeight` changes the first three. */
export interface AtlasMetrics {
  /** The top of a line. */
  readonly ascender: number;
  /** The bottom of a line; negative. */
  readonly descender: number;
  /** The distance between baselines. */
  readonly lineHeight: number;
  /** The middle of an underline; 0 in a bitmap font. */
  readonly underlinePosition: number;
  /** An underline's thickness; 0 in a bitmap font. */
  readonly underlineThickness: number;
}

/** The equal cells of an atlas that was built with `grid`. They are filled row by row in the order of its glyphs. */
export interface AtlasGrid {
  /** In pixels, without the spacing. */
  readonly cellWidth: number;
  /** In pixels, without the spacing. */
  readonly cellHeight: number;
  /** Cells across a page. */
  readonly columns: number;
  /** Cells down a page. */
  readonly rows: number;
}

/** Whole pixels on each side of a glyph. */
export type Sides = Readonly<Record<'top' | 'right' | 'bottom' | 'left', number>>;

/** The only form in which a font has a glyph. */
export type OnlyAs = 'svg' | 'color' | 'bitmap' | 'partOfEmoji';

/** What only the files' headers and the command's warnings need to know. */
export interface AtlasStyle {
  /** Its key in a sheet. */
  key: string | null;
  bold: boolean;
  italic: boolean;
  smooth: boolean;
  /** Whether any pixel may be of another colour than white. */
  colored: boolean;
  /** Whether ids are glyph indices. */
  indexed: boolean;
  /** Whether glyphs without a code point may follow those of the characters. */
  shaped: boolean;
  /** Each font's family. */
  fontNames: (string | null)[];
  sides: Sides;
  spacing: number;
  strokeWidth: number;
  /** Whether the user chose the line's height. */
  lineIsSet: boolean;
  /** The missing characters that a font has, but only in a form that the atlas cannot hold. */
  undrawn: ReadonlyMap<number, OnlyAs>;
  /** Of the first font, in pixels. */
  capHeight: number;
  xHeight: number;
}

/** The fields of an `Atlas`, which are all that its files are made from. */
export interface AtlasContent {
  readonly type: AtlasType;
  readonly size: number;
  readonly range: number | null;
  readonly familyName: string | null;
  readonly metrics: AtlasMetrics;
  readonly pages: readonly AtlasPage[];
  readonly glyphs: readonly AtlasGlyph[];
  readonly notdef: AtlasGlyph | null;
  readonly kerning: readonly KerningPair[];
  readonly missing: readonly number[];
  readonly grid: AtlasGrid | null;
  readonly style: AtlasStyle;
}
