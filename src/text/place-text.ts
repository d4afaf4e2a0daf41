import { checkText, type ResolvedLayout } from './layout-options.js';
import type { PlacedText } from './placed-text.js';

/** Checks a user's text and lays it out. For now: one line in the first font, without shaping. */
export function placeText(value: unknown, options: ResolvedLayout): PlacedText {
  const text = checkText(value, options.limits);
  const face = options.fonts[0]?.face;
  if (!face) throw new RangeError('No font');
  const scale = options.size / (face.unitsPerEm || 1);
  const glyphs = Uint32Array.from(text, (character) => face.getCharIndex(character));
  let width = 0;
  const x = Float64Array.from(glyphs, (glyph) => {
    const origin = width;
    width += face.loadGlyph(glyph, { noScale: true }).advance.x * scale + options.bold;
    return origin;
  });
  const [baseline, height, count] = [face.ascender * scale, face.height * scale, glyphs.length];
  const line = { start: 0, end: text.length, x: 0, y: 0, width, height, baseline, firstGlyph: 0, endGlyph: count };
  const [slots, y, clusters] = [new Uint16Array(count), x.map(() => baseline), glyphs.map((_, place) => place)];
  const lines = [{ ...line, direction: 'ltr' as const }];
  return { slots, glyphs, x, y, clusters, lines, width, height, truncated: false, missing: [] };
}
