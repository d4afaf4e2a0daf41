// Colour and bitmap glyphs, which no path can show, as images for an SVG document.
import { addon } from '../core/addon.js';
import { unpackColor } from '../core/color.js';
import { results } from '../core/results.js';
import type { ResolvedLayout } from './layout-options.js';
import type { PlacedText, Rectangle } from './placed-text.js';
import { resolveRenderOptions } from './render/options.js';
import { packScene } from './render/scene.js';
import type { ResolvedFont } from '../core/font-list.js';

/** Pictures are drawn at twice their size, for dense screens, as long as that stays within this many pixels per em. */
const MAX_DOUBLED_SIZE = 512;
const RGBA = 4;

const aloneAtOrigin = (glyph: number): PlacedText => ({
  slots: new Uint16Array(1),
  glyphs: Uint32Array.of(glyph),
  x: new Float64Array(1),
  y: new Float64Array(1),
  clusters: new Uint32Array(1),
  lines: [],
  width: 0,
  height: 0,
  truncated: false,
  missing: [],
});

/** A glyph as a PNG file, and where that goes from the glyph's origin; `null` for an empty glyph. `color` is 0xRRGGBBAA. */
export function drawPicture(
  font: ResolvedFont,
  glyph: number,
  options: ResolvedLayout,
  color: number,
): { png: Buffer; box: Rectangle } | null {
  const density = 2 * options.size <= Math.min(MAX_DOUBLED_SIZE, font.face.library.limits.maxPixelSize) ? 2 : 1;
  const layout: ResolvedLayout = { ...options, fonts: [font], size: options.size * density, bold: 0 };
  const defaults = resolveRenderOptions({ font: font.face, size: layout.size, color: unpackColor(color) });
  const pixels = addon.paintText(packScene(aloneAtOrigin(glyph), { x: 0, y: 0 }, { ...defaults, layout }), null);
  const [left = 0, top = 0, right = 0, bottom = 0, inkLeft = 0, , inkRight = 0] = results;
  if (inkRight <= inkLeft) return null;
  const [width, height] = [right - left, bottom - top];
  return {
    png: addon.encodeImage(pixels, width, height, RGBA),
    box: { x: left / density, y: top / density, width: width / density, height: height / density },
  };
}
