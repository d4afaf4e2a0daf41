import type { GlyphStyleRecord } from '../records/glyph-style.js';
import type { Id } from './runtime.js';

/** What all the glyphs of an atlas share. Colours are 0xRRGGBBAA. */
export interface AtlasLookRecord {
  isField: boolean;
  /** A place in `FIELD_TYPES`. */
  fieldType: number;
  range: number;
  paddingTop: number;
  paddingRight: number;
  paddingBottom: number;
  paddingLeft: number;
  background: number;
  /** What the pixels hold where nothing is drawn. */
  clearColor: number;
  /** Whether a glyph that can be no distance field becomes a bitmap. If not, its font is refused. */
  mixed: boolean;
  maxAtlasPixels: number;
  threads: number;
}

/** How one font's glyphs are drawn. */
export interface AtlasFontRecord extends GlyphStyleRecord {
  /** The line that a gradient spans: pixels from the baseline up to its top, and its height. */
  lineTop: number;
  lineHeight: number;
  /** Pixels that synthetic bold adds to an advance. */
  boldAdvance: number;
}

export interface GlyphRefRecord {
  font: number;
  index: number;
}

/** A rectangle in whole pixels from a glyph's origin, y up, with the padding. */
interface GlyphBoxFields {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface MeasuredGlyphRecord extends GlyphBoxFields {
  advance: number;
  isField: boolean;
  /** Whether it has colours of its own. */
  colored: boolean;
}

/** A glyph and its rectangle, whose top left corner goes to `x` and `y` of a page. */
export interface PackedGlyphRecord extends GlyphRefRecord, GlyphBoxFields {
  x: number;
  y: number;
}

/** The lists of an `AtlasLookRecord`, of an `AtlasFontRecord` for each font, and of one paint. */
export type PackedLook = Float64Array;

/** Glyphs to measure and draw at once. */
export interface LooseOrder {
  /** With the lists of `packFaces` at its end. */
  readonly look: PackedLook;
  /** A `GlyphRefRecord` for each. */
  readonly glyphs: Float64Array;
  /** The most that their rectangles may have together. */
  readonly maxPixels: number;
}

/** A page, with one of `looks` and one of `glyphs` for each atlas that it holds. */
export interface PageOrder {
  readonly looks: PackedLook[];
  /** A `PackedGlyphRecord` for each glyph. */
  readonly glyphs: Float64Array[];
  /** What lies between the glyphs, as 0xRRGGBBAA. */
  readonly clearColor: number;
  readonly width: number;
  readonly height: number;
}

/** The glyphs of one font to kern. */
export interface KerningOrder {
  readonly font: number;
  readonly glyphs: Uint32Array;
  /** For each glyph. 0xFFFFFFFF stands for none. */
  readonly codePoints: Uint32Array;
  readonly features: Uint32Array;
  readonly language: string;
  readonly threads: number;
}

export interface AtlasMeasures {
  /** Of the first font, in pixels with y up. */
  line: Record<'ascender' | 'descender' | 'lineHeight' | 'underlinePosition' | 'underlineThickness', number>;
  /** A `MeasuredGlyphRecord` for each glyph. */
  glyphs: Float64Array;
}

/** For each pair, its places in the list of glyphs and its amount in ems. */
export interface RawKerning {
  lefts: Uint32Array;
  rights: Uint32Array;
  amounts: Float64Array;
}

export interface Atlases {
  /**
   * Faces at 16.16 design coordinates, as jobs can open them again whatever becomes of the originals.
   * `oneSize` promises that all jobs have the same look, so that drawing can reuse what measuring drew.
   */
  copyFonts(faces: Id[], coordinates: Int32Array[], oneSize: boolean): Id;
  /** Takes a `GlyphRefRecord` for each glyph. */
  measureAtlas(control: Id, fonts: Id, look: PackedLook, glyphs: Float64Array): Promise<AtlasMeasures>;
  /** Gives RGBA. */
  drawAtlasPage(control: Id, fonts: Id[], order: PageOrder): Promise<Buffer>;
  kernAtlas(control: Id, fonts: Id, order: KerningOrder): Promise<RawKerning>;
  /**
   * Works on this thread, and writes a `MeasuredGlyphRecord` for each glyph to `measures`. It gives the rectangles as
   * RGBA, one after another: in `pool` if they fit, and `null` as soon as they have more than `maxPixels`.
   */
  drawAtlasGlyphs(order: LooseOrder, measures: Float64Array, pool: Uint8Array): Uint8Array | null;
  encodeAtlasPage(
    control: Id,
    rgba: Uint8Array,
    width: number,
    height: number,
    firstChannel: number,
    channels: number,
  ): Promise<Buffer>;
}
