import type { Atlas } from '../atlas.js';
import { boundsOf, type YOrigin } from './msdf-bounds.js';

/** The CSV of msdf-atlas-gen: id, advance, four plane bounds and four atlas bounds. It has no kerning or metrics. */
export function toMsdfCsv(atlas: Atlas, yOrigin: YOrigin): string {
  const rows = atlas.glyphs.map((glyph) => {
    const bounds = boundsOf(atlas, glyph, yOrigin);
    const sides = bounds
      ? [...Object.values(bounds.planeBounds), ...Object.values(bounds.atlasBounds)]
      : Array<number>(8).fill(0);
    return `${[glyph.id, glyph.advance / atlas.size, ...sides].join(',')}\n`;
  });
  return rows.join('');
}
