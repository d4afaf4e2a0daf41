import type { ResolvedLayout } from './layout-options.js';
import type { PlacedText, Rectangle } from './placed-text.js';

/** The box round all that the glyphs cover, bold and slant included, or `null` when they cover nothing. For now: the lines' box. */
export function inkBounds(placed: PlacedText, options: ResolvedLayout): Rectangle | null {
  return placed.glyphs.length === 0 ? null : { x: 0, y: 0, width: placed.width + options.bold, height: placed.height };
}
