// Glyphs and decorations as outlines.
import { glyphSilhouette, type GlyphShape } from '../../core/face/styled-glyph.js';
import { play, type PathSink } from '../../core/glyph/path.js';
import type { Rectangle } from '../layout/placed-text.js';
import { forEachGlyph, onceForEachGlyph, type GlyphRuns } from './glyph-runs.js';
import type { Rule } from './rule.js';

export function drawShape({ segments, scale }: GlyphShape, sink: PathSink, left: number, top: number): void {
  const x = (value: number): number => left + value * scale;
  const y = (value: number): number => top + value * scale;
  const scaled: PathSink = {
    moveTo: (toX, toY) => sink.moveTo(x(toX), y(toY)),
    lineTo: (toX, toY) => sink.lineTo(x(toX), y(toY)),
    quadraticCurveTo: (x1, y1, toX, toY) => sink.quadraticCurveTo(x(x1), y(y1), x(toX), y(toY)),
    bezierCurveTo: (x1, y1, x2, y2, toX, toY) => sink.bezierCurveTo(x(x1), y(y1), x(x2), y(y2), x(toX), y(toY)),
    closePath: () => sink.closePath(),
  };
  play(segments, scaled, 0, 0, -1);
}

export function drawRectangle({ x, y, width, height }: Rectangle, sink: PathSink, clockwise = true): void {
  const [right, bottom] = [x + width, y + height];
  sink.moveTo(x, y);
  sink.lineTo(clockwise ? right : x, clockwise ? y : bottom);
  sink.lineTo(right, bottom);
  sink.lineTo(clockwise ? x : right, clockwise ? bottom : y);
  sink.lineTo(x, y);
  sink.closePath();
}

/** Whether the outer contours run clockwise, as they do in TrueType and not in PostScript fonts. */
function isClockwise(shape: GlyphShape): boolean {
  let [area, x, y] = [0, 0, 0];
  const moveTo = (toX: number, toY: number): unknown => ([x, y] = [toX, toY]);
  const through = (...points: number[]): void => {
    for (let i = 0; i < points.length; i += 2) {
      const [toX = 0, toY = 0] = points.slice(i);
      area += x * toY - y * toX;
      moveTo(toX, toY);
    }
  };
  const closePath = (): null => null;
  drawShape(shape, { moveTo, lineTo: through, quadraticCurveTo: through, bezierCurveTo: through, closePath }, 0, 0);
  return area >= 0;
}

/** Plays the outlines of all glyphs and decorations, with the layout's top left at (left, top). */
export function drawPaths(
  list: GlyphRuns & { rules: readonly Rule[] },
  sink: PathSink,
  left: number,
  top: number,
): void {
  const shapeOf = onceForEachGlyph(({ font, style }, glyph) => glyphSilhouette(font, style, glyph));
  forEachGlyph(list, shapeOf, (shape, x, y) => {
    drawShape(shape, sink, left + x, top + y);
  });
  // A decoration winds as its glyphs do, or the two would cancel where they overlap.
  const windings = new Map<unknown, boolean>();
  for (const { glyphs, x, y, width, height } of list.rules) {
    if (glyphs === null) continue;
    for (let i = glyphs.first; i < glyphs.last && !windings.has(glyphs.look); i++) {
      const shape = shapeOf(glyphs.look, list.glyphs[i] ?? 0);
      if (shape !== null) windings.set(glyphs.look, isClockwise(shape));
    }
    drawRectangle({ x: left + x, y: top + y, width, height }, sink, windings.get(glyphs.look));
  }
}
