import type { Id } from './runtime.js';

/** One font of a stack of map glyphs. */
export interface MapFontOrder {
  readonly face: Id;
  readonly coordinates: Int32Array;
  /** The code points of the range that it may supply. */
  readonly offered: Uint32Array;
  /** Synthetic bold in ems, and the ems by which that widens advances. */
  readonly bold: number;
  readonly boldAdvance: number;
  readonly slant: number;
}

export interface Fields {
  /** The `.pbf` file of the 256 code points from `start`. */
  drawGlyphRange(
    control: Id,
    fonts: MapFontOrder[],
    language: string,
    start: number,
    name: string,
    sharedBaseline: boolean,
    threads: number,
  ): Promise<Buffer>;
  /** The `OnlyAs` of native/field/undrawn.h for a glyph, and its character or 0. */
  findUndrawn(face: Id, coordinates: Int32Array, glyph: number, character: number, needsOutlines: boolean): number;
  /** The field of one outline, for tests and benchmarks. `baseline` turns AVX2 off. */
  renderField(
    outline: Int32Array,
    type: number,
    placement: Float64Array,
    width: number,
    height: number,
    baseline: boolean,
  ): Buffer;
}
