import type { Id } from './runtime.js';

type FontArguments = [face: Id, coordinates: Int32Array, size: number, loadFlags: number];

/** A font, and what chooses among its glyphs: the tag, value, start and end of each feature, and a language. */
type TypographyArguments = [face: Id, coordinates: Int32Array, features: Uint32Array, language: string];

export interface Shaping {
  /**
   * Takes a `RunRecord`, and returns the number of glyphs. If `out` has room for all, it appends a `ShapedGlyphRecord`
   * for each, or columns. Leaves the direction in the results. `null` is quicker to pass than something empty.
   */
  shapeRun(
    run: Float64Array,
    text: string,
    out: Float64Array | ArrayBuffer,
    coordinates: Int32Array | null,
    features: Uint32Array | null,
    language: string | null,
  ): number;
  /** A `CharacterGlyphRecord` for each character. */
  shapeCharacters(...args: [...TypographyArguments, characters: Uint32Array]): Float64Array;
  glyphClosure(...args: [...TypographyArguments, characters: Uint32Array]): Uint32Array;
  /** Leaves a `DecorationMetricsRecord` in the results. */
  textDecorationMetrics(face: Id, coordinates: Int32Array, size: number): void;
  /** Leaves a `ShapedGlyphRecord` in the results. */
  placeGlyph(...args: [...FontArguments, glyph: number, upright: boolean]): void;
  textFontHas(...args: [...FontArguments, character: number, selector: number]): boolean;
  /** Leaves a `LineMetricsRecord` in the results. */
  textLineMetrics(...args: [...FontArguments, source: number]): void;
  /** Ascending by tag. */
  fontFeatures(face: Id): { tag: number; nameId: number | null; scripts: Uint32Array }[];
  /** The scripts of the characters and of the face's layout tables, ascending by tag. */
  fontScripts(face: Id, characters: Uint32Array): { script: number; count: number; languages: string[] }[];
  /** The end and the script's tag of each run. */
  scriptRuns(text: string): Uint32Array;
}
