import type { Id } from './runtime.js';

/** `Plan` in native/subset/plan.h. */
export interface CutOrder {
  everyGlyph: boolean;
  characters: Uint32Array;
  glyphs: Uint32Array;
  bareCharacters: Uint32Array;
  axes: Uint32Array;
  /** The minimum and the maximum of each of `axes`. */
  axisEnds: number[];
  features: Uint32Array | null;
  dropTables: Uint32Array;
  hinting: boolean;
  keepGlyphIds: boolean;
  desubroutinize: boolean;
  forWeb: boolean;
  maxBytes: number;
}

/** `Cut` in native/subset/cut.h. */
export interface CutFont {
  sfnt: Buffer;
  glyphCount: number;
  glyphs: Uint32Array;
  characters: Uint32Array;
  lostTables: Uint32Array;
}

export interface Subsetting {
  openSubsetSource(control: Id, sfnt: Uint8Array, index: number, label: string, manyCuts: boolean): Promise<Id>;
  cutFont(control: Id, source: Id, order: CutOrder): Promise<CutFont>;
  packFont(control: Id, sfnt: Uint8Array, container: number, effort: number, threads: number): Promise<Buffer>;
}
