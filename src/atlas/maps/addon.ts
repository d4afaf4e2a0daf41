// The native functions of native/binding/fields.cc.
import { addon as coreAddon, type Id } from '../../core/addon.js';

/** The glyphs of one range. */
export interface RawGlyphRange {
  /** Seven numbers a glyph: code point, width, height, left, top, advance, and the length of its bitmap. */
  metrics: Int32Array;
  /** The bitmaps, one after another. */
  bitmaps: Buffer;
}

interface FieldAddon {
  drawGlyphRange(
    control: Id,
    faces: Id[],
    coordinates: (number[] | null)[],
    start: number,
    sharedBaseline: boolean,
    threads: number,
  ): Promise<RawGlyphRange>;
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

export const addon = coreAddon as typeof coreAddon & FieldAddon;
