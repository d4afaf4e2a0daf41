// A layout's glyphs with their paint: the part of a display list that atlases read too.
import type { GlyphStyleRecord } from '../../addon/records/glyph-style.js';
import type { Limits } from '../../check/limits.js';
import { NO_STROKE, type ResolvedStroke } from '../../core/glyph/stroke.js';
import type { PlacedRun, PlacedText } from '../layout/placed-text.js';
import type { StyledFont } from '../shape/font-stack.js';
import { NO_PAINT, type Fill, type PartialPaint } from '../style/paint.js';
import type { Span, StyledText } from '../style/styled-text.js';

/** A paint with nothing left open. */
export interface TextPaint extends Required<Omit<PartialPaint, 'background' | 'placement'>> {
  /** The outermost of the strokes, which a {@link Look} has too, or {@link NO_STROKE}. */
  readonly stroke: ResolvedStroke;
}

/** Whether colour glyphs are drawn in their own colours, and from which palette. */
export type ColorChoice = Pick<GlyphStyleRecord, 'useColor' | 'palette'>;

/** All that the glyph source needs to know. Runs whose glyphs look alike share one such object. */
export interface Look {
  readonly font: StyledFont;
  readonly style: GlyphStyleRecord;
}

/** The glyphs from `first` up to `last`. */
export interface PaintedRun {
  readonly look: Look;
  readonly paint: TextPaint;
  readonly first: number;
  readonly last: number;
}

export interface GlyphRuns {
  readonly glyphs: ArrayLike<number>;
  /** Each glyph's origin. */
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly runs: readonly PaintedRun[];
  /** On a path, each glyph's turn about its origin, in radians clockwise. */
  readonly turns: ArrayLike<number> | null;
}

export const OPAQUE = 0xff;
export const BLACK: TextPaint = {
  color: OPAQUE,
  stroke: NO_STROKE,
  strokes: [],
  underline: null,
  strikethrough: null,
  shadows: [],
};
export const OWN_COLORS: ColorChoice = { useColor: true, palette: 0 };

/** A paint, with what it leaves open taken from `under`. */
export function completePaint(paint: PartialPaint, under = BLACK): TextPaint {
  if (paint === NO_PAINT) return under;
  const { color = under.color, strokes = under.strokes, shadows = under.shadows } = paint;
  const { underline = under.underline, strikethrough = under.strikethrough } = paint;
  return { color, stroke: strokes.at(-1) ?? NO_STROKE, strokes, underline, strikethrough, shadows };
}

/** The one colour that stands for a fill where a gradient cannot go. */
export const firstColor = (fill: Fill): number => (typeof fill === 'number' ? fill : (fill.stops[0]?.color ?? OPAQUE));

export const isTranslucent = (fill: Fill): boolean =>
  typeof fill === 'number' ? (fill & OPAQUE) !== OPAQUE : fill.stops.some(({ color }) => isTranslucent(color));

/** The style that text and atlases ask the glyph source for. `size` and `bold` are in pixels. */
export function toGlyphStyle(
  { size, loadFlags, bold, slant }: Record<'size' | 'loadFlags' | 'bold' | 'slant', number>,
  { sideways, stroke, textColor }: { sideways: boolean; stroke: ResolvedStroke; textColor: number },
  { useColor, palette }: ColorChoice,
  { maxPaintDepth, maxPaintNodes, maxPaintPixels }: Limits,
): GlyphStyleRecord {
  return {
    size,
    hinting: loadFlags,
    bold,
    slant,
    sideways,
    strokeWidth: stroke.width,
    lineJoin: stroke.lineJoin,
    useColor,
    palette,
    textColor,
    maxPaintDepth,
    maxPaintNodes,
    maxPaintPixels,
  };
}

/** Finds each span's paint and each run's look, once. */
export class PaintResolver {
  /** The paint of text outside spans. */
  readonly base: TextPaint;
  readonly #styled: StyledText;
  readonly #colors: ColorChoice;
  #paints: Map<PartialPaint, TextPaint> | undefined;
  readonly #looks = new Map<StyledFont, Map<string, Look>>();

  constructor(styled: StyledText, base: TextPaint, colors: ColorChoice) {
    this.base = base;
    this.#styled = styled;
    this.#colors = colors;
  }

  paintOf(span: Span): TextPaint {
    if (span === this.#styled.root) return this.base;
    let paint = (this.#paints ??= new Map<PartialPaint, TextPaint>()).get(span.paint);
    if (paint === undefined) this.#paints.set(span.paint, (paint = completePaint(span.paint, this.base)));
    return paint;
  }

  lookOf({ font, sideways }: PlacedRun, { color, stroke }: TextPaint): Look {
    // The alpha fades a colour glyph as a whole, when it is drawn.
    const textColor = font.face.flags.color ? (firstColor(color) | OPAQUE) >>> 0 : OPAQUE;
    const isPlain = !sideways && stroke.width === 0 && textColor === OPAQUE;
    const key = isPlain ? '' : [sideways, stroke.width, stroke.lineJoin, textColor].join();
    let looks = this.#looks.get(font);
    if (looks === undefined) this.#looks.set(font, (looks = new Map<string, Look>()));
    let look = looks.get(key);
    if (look !== undefined) return look;
    const style = toGlyphStyle(font.style, { sideways, stroke, textColor }, this.#colors, this.#styled.limits);
    looks.set(key, (look = { font, style }));
    return look;
  }
}

/** Lines and levels are of no concern to drawing, so neighbours with one look and paint become one run. */
export function paintRuns({ lines, glyphs, x, y }: PlacedText, resolver: PaintResolver): GlyphRuns {
  const runs: { look: Look; paint: TextPaint; first: number; last: number }[] = [];
  let previous: PlacedRun | undefined;
  for (const line of lines) {
    for (const run of line.runs) {
      const { firstGlyph, endGlyph } = run;
      if (firstGlyph === endGlyph) continue;
      const paint = resolver.paintOf(run.span);
      const latest = runs.at(-1);
      const continues = previous?.font === run.font && previous.sideways === run.sideways;
      if (continues && latest?.paint === paint) latest.last = endGlyph;
      else runs.push({ look: resolver.lookOf(run, paint), paint, first: firstGlyph, last: endGlyph });
      previous = run;
    }
  }
  return { runs, glyphs, x, y, turns: null };
}

/** `describe`, which is asked once about each glyph of each look. */
export function onceForEachGlyph<T extends object | null>(
  describe: (look: Look, glyph: number) => T,
): (look: Look, glyph: number) => T {
  const looks = new Map<Look, Map<number, T>>();
  return (look, glyph) => {
    let known = looks.get(look);
    if (known === undefined) looks.set(look, (known = new Map<number, T>()));
    let description = known.get(glyph);
    if (description === undefined) known.set(glyph, (description = describe(look, glyph)));
    return description;
  };
}

/** Visits the glyphs of which `describe` has something to say, with their origins. */
export function forEachGlyph<T>(
  { runs, glyphs, x, y }: GlyphRuns,
  describe: (look: Look, glyph: number) => T | null,
  visit: (description: T, x: number, y: number, run: PaintedRun, place: number) => void,
): void {
  for (const run of runs) {
    for (let i = run.first; i < run.last; i++) {
      const description = describe(run.look, glyphs[i] ?? 0);
      if (description !== null) visit(description, x[i] ?? 0, y[i] ?? 0, run, i);
    }
  }
}
