// The backgrounds, underlines and strikethroughs of placed text, for the display list and for an atlas's quads.
import type { PlacedText } from '../layout/placed-text.js';
import { findBackgrounds } from './backgrounds.js';
import { Decorator } from './decorations.js';
import type { PaintResolver, TextPaint } from './glyph-runs.js';
import type { Rule } from './rule.js';

/** The straight rules, with the backgrounds whose corners are round among them. */
export function findRules(placed: PlacedText, resolver: PaintResolver): Rule[] {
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
