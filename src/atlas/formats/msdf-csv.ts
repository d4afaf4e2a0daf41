import type { AtlasContent } from '../types.js';
import { boundsOf, type YOrigin } from './msdf-bounds.js';
import { shapedGlyphs, shapedKey, withNotdef } from './shaped-glyphs.js';

const BEYOND_UNICODE = 0x110000;

/** The CSV of msdf-atlas-gen: id, advance, four plane bounds and four atlas bounds. It has no kerning or metrics. */
export function toMsdfCsv(atlas: AtlasContent, yOrigin: YOrigin): string {
  const shaped = (shapedGlyphs(atlas) ?? []).map((glyph) => ({
    ...glyph,
    id: BEYOND_UNICODE + shapedKey(glyph.fontIndex, glyph.index),
  }));
  const rows = [...withNotdef(atlas), ...shaped].map((glyph) => {
    const bounds = boundsOf(atlas, glyph, yOrigin);
    const sides = bounds
      ? [...Object.values(bounds.planeBounds), ...Object.values(bounds.atlasBounds)]
      : Array<number>(8).fill(0);
    return `${[glyph.id, glyph.advance / atlas.size, ...sides].join(',')}\n`;
  });
  return rows.join('');
}
