// What the glyph source says of a glyph in a style: native/glyph/glyph_source.h.
import { addon } from '../../addon/addon.js';
import { FlatRecord } from '../../addon/flat-record.js';
import { HANDLE } from '../../addon/handle.js';
import type { GlyphStyleRecord, InkBoxRecord } from '../../addon/records/glyph-style.js';
import { result, results } from '../../addon/results.js';
import type { Box } from '../glyph/geometry.js';
import type { Face } from './face.js';
import type { ResolvedFont } from './font-list.js';

export const GLYPH_STYLE = new FlatRecord<GlyphStyleRecord>('GlyphStyleRecord');
const INK_BOX = new FlatRecord<InkBoxRecord>('InkBoxRecord');
const KINDS = ['outline', 'bitmap', 'color'] as const;

/** A glyph's outline, and the factor that takes it to pixels. */
export interface GlyphShape {
  readonly segments: Int32Array;
  readonly scale: number;
}

/** What a glyph is drawn from. No path can show shades or colours. */
export function glyphKind(
  { face, coordinates }: ResolvedFont,
  style: GlyphStyleRecord,
  glyph: number,
): (typeof KINDS)[number] {
  return KINDS[addon.styledGlyphKind(face[HANDLE].id, coordinates, GLYPH_STYLE.pack(style), glyph)];
}

/** What a glyph covers with its stroke, in pixels with y up, or `null` for a blank one. */
export function glyphBounds({ face, coordinates }: ResolvedFont, style: GlyphStyleRecord, glyph: number): Box | null {
  const inked = addon.styledGlyphBounds(face[HANDLE].id, coordinates, GLYPH_STYLE.pack(style), glyph);
  return inked ? INK_BOX.unpack(results) : null;
}

type ShapeFinder = (font: ResolvedFont, style: GlyphStyleRecord, glyph: number) => GlyphShape | null;

const shapeFrom =
  (call: 'styledGlyphPath' | 'styledGlyphSilhouette' | 'styledGlyphStrokeCores'): ShapeFinder =>
  ({ face, coordinates }, style, glyph) => {
    const outline = addon[call](face[HANDLE].id, coordinates, GLYPH_STYLE.pack(style), glyph);
    const scale = result(0);
    return outline && { segments: addon.decomposeOutline(outline), scale };
  };

/** A glyph's outline, or the edges of a plain bitmap's pixels; `null` where it has neither. */
export const glyphShape = shapeFrom('styledGlyphPath');

/** The same, or else the shape of all that a colour glyph paints. */
export const glyphSilhouette = shapeFrom('styledGlyphSilhouette');

/** What to fill so that a stroke along {@link glyphShape} has no holes round dots, or `null` where it has none. */
export const strokeCores = shapeFrom('styledGlyphStrokeCores');

/** Tells the garbage collector how much a face holds now with its glyph cache, and returns those bytes: 0 once it is closed. */
export function noteGlyphCache(face: Face): number {
  return face[HANDLE].isAwake ? addon.noteGlyphCache(face[HANDLE].id) : 0;
}
