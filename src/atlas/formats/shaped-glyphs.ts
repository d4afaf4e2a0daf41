// How the files divide the glyphs of an atlas that was built with `shaped`.
import type { AtlasContent, AtlasGlyph } from '../types.js';

/** The glyphs that every reader of a format understands: all but those that shaping added. */
export const ordinaryGlyphs = ({ glyphs, style }: AtlasContent): readonly AtlasGlyph[] =>
  style.shaped && !style.indexed ? glyphs.filter(({ codePoint }) => codePoint !== null) : glyphs;

/** Those after the glyph for missing characters, which BMFont has first, with the id −1. */
export const withNotdef = (atlas: AtlasContent): readonly AtlasGlyph[] =>
  atlas.notdef ? [atlas.notdef, ...ordinaryGlyphs(atlas)] : ordinaryGlyphs(atlas);

/** A glyph's font and index as one number of 32 bits. */
export const shapedKey = (font: number, index: number): number => font * 0x10000 + index;

/**
 * Every glyph once, ascending by font and index, as a shaper asks for them. Null unless the atlas is shaped.
 * The files keep these apart from the characters, since Jimp and PixiJS cut an id to 16 bits and would take one
 * for a letter.
 */
export function shapedGlyphs({ glyphs, style }: AtlasContent): AtlasGlyph[] | null {
  if (!style.shaped) return null;
  const byKey = new Map(glyphs.map((glyph) => [shapedKey(glyph.fontIndex, glyph.index), glyph]));
  return [...byKey].sort(([a], [b]) => a - b).map(([, glyph]) => glyph);
}
