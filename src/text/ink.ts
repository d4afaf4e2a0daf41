import { addon } from '../core/addon.js';
import type { Box } from '../core/geometry.js';
import { HANDLE } from '../core/handle.js';
import { result } from '../core/results.js';
import type { ResolvedLayout } from './layout-options.js';
import type { PlacedText, Rectangle } from './placed-text.js';
import type { ResolvedFont } from '../core/font-list.js';

/** Visits the glyphs of a layout with their origins, and with what `describe` says, once, about each distinct one. */
export function forEachGlyph<T>(
  { slots, glyphs, x, y }: PlacedText,
  { fonts }: ResolvedLayout,
  describe: (font: ResolvedFont, glyph: number) => T | null,
  visit: (description: T, x: number, y: number) => void,
): void {
  const known = new Map<number, T | null>();
  for (let i = 0; i < glyphs.length; i++) {
    const [slot, glyph] = [slots[i] ?? 0, glyphs[i] ?? 0];
    const key = glyph * fonts.length + slot;
    let description = known.get(key);
    if (description === undefined) known.set(key, (description = describe(fonts[slot] ?? fonts[0], glyph)));
    if (description !== null) visit(description, x[i] ?? 0, y[i] ?? 0);
  }
}

/** The box round all that the glyphs cover, bold and slant included, or `null` when they cover nothing. */
export function inkBounds(placed: PlacedText, options: ResolvedLayout): Rectangle | null {
  const { size, loadFlags, bold, slant } = options;
  const measure = ({ face, coordinates }: ResolvedFont, glyph: number): Box | null =>
    addon.textGlyphBox(face[HANDLE].id, coordinates, size, loadFlags, bold, slant, glyph)
      ? { xMin: result(0), yMin: result(1), xMax: result(2), yMax: result(3) }
      : null;
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  forEachGlyph(placed, options, measure, (box, x, y) => {
    left = Math.min(left, x + box.xMin);
    right = Math.max(right, x + box.xMax);
    top = Math.min(top, y - box.yMax);
    bottom = Math.max(bottom, y - box.yMin);
  });
  return left > right ? null : { x: left, y: top, width: right - left, height: bottom - top };
}
