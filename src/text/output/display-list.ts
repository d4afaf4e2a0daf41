// The fifth stage: what to draw, and with which paint. Pixels, SVG, paths and ink bounds all read it.
import type { PlacedText, Rectangle } from '../layout/placed-text.js';
import { NO_PAINT, type PartialPaint, type ResolvedImage } from '../style/paint.js';
import { findBackgrounds } from './backgrounds.js';
import { Decorator } from './decorations.js';
import { completePaint, OWN_COLORS, paintRuns, PaintResolver, type GlyphRuns, type TextPaint } from './glyph-runs.js';
import type { Rule } from './rule.js';

/** An image, stretched over a box. */
export interface ImageBox extends Rectangle {
  readonly image: ResolvedImage;
}

export interface DisplayList extends GlyphRuns {
  /** The paint of text outside spans. */
  readonly base: TextPaint;
  /** Whether the lines are columns. */
  readonly vertical: boolean;
  /** Backgrounds come first, from the bottom up, and then decorations in the order of their glyphs. */
  readonly rules: readonly Rule[];
  readonly images: readonly ImageBox[];
}

function findRules(placed: PlacedText, resolver: PaintResolver): Rule[] {
  const isDecorated = ({ underline, strikethrough }: TextPaint): boolean => (underline ?? strikethrough) !== null;
  const backed = placed.lines.some(({ runs }) => runs.some(({ span }) => span.paint.background));
  const backgrounds = backed ? findBackgrounds(placed) : [];
  const lines = placed.lines.filter(({ runs }) => runs.some(({ span }) => isDecorated(resolver.paintOf(span))));
  if (lines.length === 0) return backgrounds;
  const decorator = new Decorator(placed, resolver);
  for (const line of lines) {
    decorator.decorate(line, 'underline');
    decorator.decorate(line, 'strikethrough');
  }
  return backgrounds.concat(decorator.rules.sort((a, b) => (a.glyphs?.first ?? 0) - (b.glyphs?.first ?? 0)));
}

function findImages({ boxes }: PlacedText): ImageBox[] {
  return boxes.flatMap(({ x, y, width, height, image }) =>
    image !== null && width > 0 && height > 0 ? [{ x, y, width, height, image }] : [],
  );
}

/** `over` is the paint of the call that draws. It replaces what the layout's options set, and not what its spans did. */
export function toDisplayList(placed: PlacedText, over: PartialPaint = NO_PAINT, colors = OWN_COLORS): DisplayList {
  const base = completePaint(over, completePaint(placed.styled.root.paint));
  const resolver = new PaintResolver(placed.styled, base, colors);
  const { runs, glyphs, x, y } = paintRuns(placed, resolver);
  const { vertical } = placed.styled;
  return { runs, glyphs, x, y, base, vertical, rules: findRules(placed, resolver), images: findImages(placed) };
}
