import type { GlyphStyleRecord } from '../records/glyph-style.js';
import type { PackedPaints } from './painting.js';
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

/** An `AtlasLookRecord`, an `AtlasFontRecord` for each font, and one paint. */
export type PackedLook = [look: Float64Array, fonts: Float64Array, paint: PackedPaints];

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
  measureAtlas(control: Id, fonts: Id, ...rest: [...PackedLook, glyphs: Float64Array]): Promise<AtlasMeasures>;
  /** Takes a `PackedGlyphRecord` for each glyph, and gives RGBA. */
  drawAtlasPage(
    control: Id,
    fonts: Id,
    ...rest: [...PackedLook, glyphs: Float64Array, width: number, height: number]
  ): Promise<Buffer>;
  /** The kerning of one font's glyphs. A code point of 0xFFFFFFFF stands for none. */
  kernAtlas(
    control: Id,
    fonts: Id,
    font: number,
    glyphs: Uint32Array,
    codePoints: Uint32Array,
    features: Uint32Array,
    language: string,
    threads: number,
  ): Promise<RawKerning>;
  /**
   * Measures and draws at once, on this thread. It takes a `GlyphRefRecord` for each glyph, and writes a
   * `MeasuredGlyphRecord` to `measures`. It gives the rectangles as RGBA, one after another: in `pool` if they fit,
   * and `null` as soon as they have more than `maxPixels`.
   */
  drawAtlasGlyphs(
    faces: Id[],
    coordinates: Int32Array[],
    ...rest: [...PackedLook, glyphs: Float64Array, maxPixels: number, measures: Float64Array, pool: Uint8Array]
  ): Uint8Array | null;
  encodeAtlasPage(
    control: Id,
    rgba: Uint8Array,
    width: number,
    height: number,
    firstChannel: number,
    channels: number,
  ): Promise<Buffer>;
}
