// From a layout's glyphs to the rectangles that a GPU draws.
import { typeError } from '../../check/arguments.js';
import { placedOf } from '../../text/layout/placed-of.js';
import type { PlacedText } from '../../text/layout/placed-text.js';
import { firstColor, OPAQUE, toGlyphRuns, type GlyphRuns } from '../../text/output/glyph-runs.js';
import { WHITE } from '../draw/look.js';
import type { GlyphBox } from '../pack/grid.js';
import { formatCodePoint } from '../select/ranges.js';

/** A text as rectangles of an atlas, in the order of the layout's glyphs. */
export interface TextQuads {
  /**
   * Nine numbers for each glyph that has ink: `x`, `y`, `width` and `height` in the layout's pixels; `u0`, `v0`, `u1`
   * and `v1`, from 0 to 1 across the page from its top left; and the page.
   */
  readonly quads: Float32Array;
  /**
   * Red, green, blue and alpha for each quad, to multiply its pixels by: the `color` of its span or layout, or a
   * gradient's first. It is white where none was given. A glyph that has colours of its own gets white with that alpha.
   */
  readonly colors: Uint8Array;
}

/** A glyph's picture on a page. A blank glyph has no width. */
export interface Tile extends GlyphBox {
  /** The pixels per em at which it was drawn. */
  readonly size: number;
  readonly colored: boolean;
  readonly page: number;
  readonly x: number;
  readonly y: number;
}

const QUAD_LENGTH = 9;
const UNTINTED = { color: WHITE };

/** What is behind a user's layout, and its glyphs by font and paint. */
export function readLayout(layout: unknown): { placed: PlacedText; list: GlyphRuns } {
  const placed = placedOf(layout);
  if (!placed) throw typeError('layout', 'a layout from layoutText', layout);
  return { placed, list: toGlyphRuns(placed, UNTINTED) };
}

/** For an error, like "glyph 36 of DejaVuSans.ttf, for U+0041". `place` is among the layout's glyphs. */
export function nameGlyph({ glyphs, clusters, styled }: PlacedText, { runs }: GlyphRuns, place: number): string {
  const font = runs.find(({ last }) => place < last)?.look.font.face.fields.label ?? '';
  const code = styled.text.codePointAt(clusters[place] ?? 0);
  const character =
    code === undefined ? '' : ` (at ${formatCodePoint(code)}, index ${String(clusters[place])} of the text)`;
  return `${String(glyphs[place])} of ${font}${character}`;
}

/** `tiles` has one for each of the list's glyphs. */
export function toQuads(list: GlyphRuns, tiles: readonly Tile[], pageWidth: number, pageHeight: number): TextQuads {
  let count = 0;
  for (const { width } of tiles) if (width > 0) count++;
  const quads = new Float32Array(QUAD_LENGTH * count);
  const colors = new Uint8Array(4 * count);
  const { x, y } = list;
  let [at, colorAt] = [0, 0];
  for (const { look, paint, first, last } of list.runs) {
    const tint = firstColor(paint.color);
    const { size } = look.style;
    for (let glyph = first; glyph < last; glyph++) {
      const tile = tiles[glyph] as Tile;
      if (tile.width === 0) continue;
      const scale = size / tile.size;
      quads[at++] = (x[glyph] ?? 0) + scale * tile.left;
      quads[at++] = (y[glyph] ?? 0) - scale * tile.top;
      quads[at++] = scale * tile.width;
      quads[at++] = scale * tile.height;
      quads[at++] = tile.x / pageWidth;
      quads[at++] = tile.y / pageHeight;
      quads[at++] = (tile.x + tile.width) / pageWidth;
      quads[at++] = (tile.y + tile.height) / pageHeight;
      quads[at++] = tile.page;
      const color = tile.colored ? (WHITE & ~OPAQUE) | tint : tint;
      colors[colorAt++] = color >>> 24;
      colors[colorAt++] = color >>> 16;
      colors[colorAt++] = color >>> 8;
      colors[colorAt++] = color;
    }
  }
  return { quads, colors };
}
