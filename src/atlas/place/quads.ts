// From a layout's glyphs to the rectangles that a GPU draws.
import { typeError } from '../../check/arguments.js';
import { unpackColor, type Color } from '../../check/color.js';
import { placedOf } from '../../text/layout/placed-of.js';
import type { PlacedText, Rectangle } from '../../text/layout/placed-text.js';
import { findRules } from '../../text/output/find-rules.js';
import {
  completePaint,
  firstColor,
  OPAQUE,
  OWN_COLORS,
  PaintResolver,
  paintRuns,
  type GlyphRuns,
} from '../../text/output/glyph-runs.js';
import { Level, type Rule } from '../../text/output/rule.js';
import { WHITE } from '../draw/look.js';
import type { GlyphBox } from '../pack/grid.js';
import { formatCodePoint } from '../select/ranges.js';

/** A span's background, or a piece of an underline or a strikethrough, in the layout's pixels. */
export interface TextRule extends Rectangle {
  /** Its colour, or a gradient's first. A line has that of its text unless it was given one. */
  readonly color: Color;
  /** Of a background's corners, in pixels, and 0 where they are square. */
  readonly radius: number;
  /** Whether to draw it after the glyphs, as a strikethrough is, or before them. */
  readonly inFront: boolean;
}

/** The `stroke` of each quad's span or layout. Of a list of strokes it is the outermost. */
export interface QuadStrokes {
  /** The layout's pixels that it adds outside the glyph. It is 0 without a stroke, and for colour glyphs and bitmap fonts. */
  readonly widths: Float32Array;
  /** Red, green, blue and alpha for each quad. They are 0 where the width is. */
  readonly colors: Uint8Array;
}

/**
 * A text as rectangles of an atlas, in the order of the layout's glyphs. Like `layout.getRects`, they are where layout
 * put them: the options that place a drawing, such as `rotate`, `opacity` and `path`, are left to the renderer.
 */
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
  /** For each quad, the string index at which its cluster starts. A letter and its marks have the same one. */
  readonly clusters: Uint32Array;
  /** For a shader to draw from a distance field. The quads and the pages do not grow to hold them. */
  readonly strokes: QuadStrokes;
  /** Backgrounds from the bottom up, and then underlines and strikethroughs. An underline has gaps for descenders. */
  readonly rules: TextRule[];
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
const UNTINTED = completePaint({ color: WHITE });

/** What is behind a user's layout, and its glyphs by font and paint. */
interface ReadLayout {
  readonly placed: PlacedText;
  readonly list: GlyphRuns;
  readonly rules: readonly Rule[];
}

/** Finding an underline's gaps takes many times as long as all the rest, and a game places a layout in every frame. */
const knownRules = new WeakMap<PlacedText, readonly Rule[]>();

export function readLayout(layout: unknown): ReadLayout {
  const placed = placedOf(layout);
  if (!placed) throw typeError('layout', 'a layout from layoutText', layout);
  const resolver = new PaintResolver(placed.styled, completePaint(placed.styled.root.paint, UNTINTED), OWN_COLORS);
  const rules = knownRules.get(placed) ?? findRules(placed, resolver);
  if (rules.length > 0) knownRules.set(placed, rules);
  return { placed, list: paintRuns(placed, resolver), rules };
}

/** For an error, like "glyph 36 of DejaVuSans.ttf, for U+0041". `place` is among the layout's glyphs. */
export function nameGlyph({ glyphs, clusters, styled }: PlacedText, { runs }: GlyphRuns, place: number): string {
  const font = runs.find(({ last }) => place < last)?.look.font.face.fields.label ?? '';
  const code = styled.text.codePointAt(clusters[place] ?? 0);
  const character =
    code === undefined ? '' : ` (at ${formatCodePoint(code)}, index ${String(clusters[place])} of the text)`;
  return `${String(glyphs[place])} of ${font}${character}`;
}

/** Puts 0xRRGGBBAA at a quad's place. */
function setColor(colors: Uint8Array, quad: number, color: number): void {
  colors[4 * quad] = color >>> 24;
  colors[4 * quad + 1] = color >>> 16;
  colors[4 * quad + 2] = color >>> 8;
  colors[4 * quad + 3] = color;
}

const toTextRule = ({ x, y, width, height, fill, radius, level }: Rule): TextRule => ({
  x,
  y,
  width,
  height,
  color: unpackColor(firstColor(fill)),
  radius,
  inFront: level === Level.Strikethrough,
});

/** `tiles` has one for each of the list's glyphs. */
export function toQuads(
  { placed, list, rules }: ReadLayout,
  tiles: readonly Tile[],
  pageWidth: number,
  pageHeight: number,
): TextQuads {
  let count = 0;
  for (const { width } of tiles) if (width > 0) count++;
  const quads = new Float32Array(QUAD_LENGTH * count);
  const colors = new Uint8Array(4 * count);
  const clusters = new Uint32Array(count);
  const strokes = { widths: new Float32Array(count), colors: new Uint8Array(4 * count) };
  const { x, y } = list;
  let [at, quad] = [0, 0];
  for (const { look, paint, first, last } of list.runs) {
    const tint = firstColor(paint.color);
    const { stroke } = paint;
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
      setColor(colors, quad, tile.colored ? (WHITE & ~OPAQUE) | tint : tint);
      clusters[quad] = placed.clusters[glyph] ?? 0;
      if (stroke.width > 0 && !tile.colored && look.font.face.flags.scalable) {
        strokes.widths[quad] = stroke.width;
        setColor(strokes.colors, quad, stroke.color);
      }
      quad++;
    }
  }
  return { quads, colors, clusters, strokes, rules: rules.map(toTextRule) };
}
