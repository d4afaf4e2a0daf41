// The JSON of msdf-atlas-gen. Lengths are ems unless they are of the page.
import type { AtlasContent } from '../types.js';
import { boundsOf, type YOrigin } from './msdf-bounds.js';
import { ordinaryGlyphs, shapedGlyphs } from './shaped-glyphs.js';

/** What stands under the key `atlas`. */
export function toMsdfPage({ type, size, range, grid, pages, style }: AtlasContent, yOrigin: YOrigin): object {
  const mask = style.smooth ? 'softmask' : 'hardmask';
  return {
    ...(range === null ? { type: mask } : { type, distanceRange: range, distanceRangeMiddle: 0 }),
    size,
    width: pages[0]?.width,
    height: pages[0]?.height,
    yOrigin,
    grid: grid ?? undefined,
  };
}

/** The keys of one font. `emSize` is its size as a multiple of the atlas's. */
export function toMsdfFont(atlas: AtlasContent, yOrigin: YOrigin, name: string | null, emSize = 1): object {
  const { size, metrics } = atlas;
  const key = atlas.style.indexed ? 'index' : 'unicode';
  const up = yOrigin === 'top' ? -1 : 1;
  return {
    name: name ?? undefined,
    metrics: {
      emSize,
      lineHeight: metrics.lineHeight / size,
      ascender: (up * metrics.ascender) / size,
      descender: (up * metrics.descender) / size,
      underlineY: (up * metrics.underlinePosition) / size,
      underlineThickness: metrics.underlineThickness / size,
    },
    glyphs: ordinaryGlyphs(atlas).map((glyph) => ({
      [key]: glyph.id,
      advance: glyph.advance / size,
      ...boundsOf(atlas, glyph, yOrigin),
    })),
    kerning: atlas.kerning.map(({ first, second, amount }) => ({
      [`${key}1`]: first,
      [`${key}2`]: second,
      advance: amount / size,
    })),
    ...(atlas.notdef && {
      notdef: { advance: atlas.notdef.advance / size, ...boundsOf(atlas, atlas.notdef, yOrigin) },
    }),
    shapedGlyphs: shapedGlyphs(atlas)?.map((glyph) => ({
      font: glyph.fontIndex,
      index: glyph.index,
      advance: glyph.advance / size,
      ...boundsOf(atlas, glyph, yOrigin),
    })),
  };
}

export const toMsdfJson = (atlas: AtlasContent, yOrigin: YOrigin, name: string | null = null): string =>
  `${JSON.stringify({ atlas: toMsdfPage(atlas, yOrigin), ...toMsdfFont(atlas, yOrigin, name) })}\n`;
