// What native/binding/shaping.cc exports.
import { addon as coreAddon, type Id, type PackedOutline } from '../core/addon.js';

type FontArguments = [face: Id, coordinates: Int32Array, size: number, loadFlags: number];
type GlyphArguments = [...FontArguments, bold: number, slant: number, glyph: number];

interface ShapingAddon {
  /** The number of glyphs, which are written only if all fit. Leaves the direction in the results. */
  shapeRun(
    ...args: [
      ...FontArguments,
      text: string,
      offset: number,
      start: number,
      end: number,
      direction: number,
      script: number,
      language: string,
      features: Uint32Array,
      forLayout: boolean,
      out: Float64Array,
      outStart: number,
    ]
  ): number;
  textFontHas(...args: [...FontArguments, character: number]): boolean;
  /** Leaves ascent, descent and gap in the results. */
  textLineMetrics(...args: [...FontArguments, source: number]): void;
  /** Whether the glyph has ink. Leaves xMin, yMin, xMax and yMax in the results. */
  textGlyphBox(...args: GlyphArguments): boolean;
  /** Whether the glyph is a bitmap or colour layers. */
  textGlyphIsPicture(...args: [...FontArguments, glyph: number]): boolean;
  /** Leaves the factor that takes the outline to pixels in the results. */
  textGlyphOutline(...args: GlyphArguments): PackedOutline | null;
  /** The end and the script's tag of each run. */
  scriptRuns(text: string): Uint32Array;
}

export const addon = coreAddon as typeof coreAddon & ShapingAddon;
