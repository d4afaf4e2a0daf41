// The marks of a display list that are neither a rigid glyph nor an upright rectangle.
import type { PathSink } from '../../core/glyph/path.js';
import { BLACK, type Look, type TextPaint } from './glyph-runs.js';
import type { Level, Rule } from './rule.js';

/** In a {@link Shape}'s path each is followed by its points: one, one, two and three. */
export const Verb = { Move: 0, Line: 1, Quadratic: 2, Cubic: 3 } as const;

/** A bent glyph, a bent rule or a rounded background. It is filled by the non-zero rule. */
export interface Shape {
  /** Verbs and coordinates. Every contour ends where it starts. */
  readonly path: readonly number[];
  readonly level: Level;
  /** Its place among the glyphs: its own, that of the first that it decorates, or 0 for a background. */
  readonly glyph: number;
  /** The look of a bent glyph, or `null` for a rule. */
  readonly look: Look | null;
  /** Only a glyph's has strokes. */
  readonly paint: TextPaint;
}

/** A rule, with another outline than its rectangle. */
export function shapeOfRule({ level, glyphs, fill, shadows }: Rule, path: readonly number[]): Shape {
  return { path, level, glyph: glyphs?.first ?? 0, look: null, paint: { ...BLACK, color: fill, shadows } };
}

export function playPath(path: readonly number[], sink: PathSink): void {
  let at = 0;
  const next = (): number => path[at++] ?? 0;
  while (at < path.length) {
    const verb = next();
    if (verb === Verb.Move && at > 1) sink.closePath();
    if (verb === Verb.Move) sink.moveTo(next(), next());
    else if (verb === Verb.Line) sink.lineTo(next(), next());
    else if (verb === Verb.Quadratic) sink.quadraticCurveTo(next(), next(), next(), next());
    else sink.bezierCurveTo(next(), next(), next(), next(), next(), next());
  }
  if (path.length > 0) sink.closePath();
}

/** The path of what `draw` plays to its sink. */
export function recordPath(draw: (sink: PathSink) => void): number[] {
  const path: number[] = [];
  draw({
    moveTo: (x, y) => path.push(Verb.Move, x, y),
    lineTo: (x, y) => path.push(Verb.Line, x, y),
    quadraticCurveTo: (x1, y1, x, y) => path.push(Verb.Quadratic, x1, y1, x, y),
    bezierCurveTo: (x1, y1, x2, y2, x, y) => path.push(Verb.Cubic, x1, y1, x2, y2, x, y),
    closePath: () => null,
  });
  return path;
}
