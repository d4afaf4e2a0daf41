// Glyphs and decorations as outlines.
import { glyphSilhouette, type GlyphShape } from '../../core/face/styled-glyph.js';
import { play, type PathSink } from '../../core/glyph/path.js';
import type { Rectangle } from '../layout/placed-text.js';
import { mapSink, matrixOf, turnedAt } from './affine.js';
import type { DisplayList } from './list.js';
import { forEachGlyph, onceForEachGlyph, type GlyphRuns, type Look } from './glyph-runs.js';
import { Level, type Rule } from './rule.js';
import { playPath } from './shape.js';

type ShapeOf = (look: Look, glyph: number) => GlyphShape | null;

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

/** How far along its tangents the control points of a quarter circle lie, in radii. */
const ARC_CONTROL = (4 / 3) * (Math.SQRT2 - 1);

/** Clockwise. As in CSS, corners too large for the rectangle shrink until they meet. */
export function drawRounded({ x, y, width, height }: Rectangle, wanted: number, sink: PathSink): void {
  const [right, bottom, radius] = [x + width, y + height, Math.min(wanted, width / 2, height / 2)];
  const inset = radius * (1 - ARC_CONTROL);
  sink.moveTo(x + radius, y);
  sink.lineTo(right - radius, y);
  sink.bezierCurveTo(right - inset, y, right, y + inset, right, y + radius);
  sink.lineTo(right, bottom - radius);
  sink.bezierCurveTo(right, bottom - inset, right - inset, bottom, right - radius, bottom);
  sink.lineTo(x + radius, bottom);
  sink.bezierCurveTo(x + inset, bottom, x, bottom - inset, x, bottom - radius);
  sink.lineTo(x, y + radius);
  sink.bezierCurveTo(x, y + inset, x + inset, y, x + radius, y);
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

/** Finds whether a decoration must run clockwise: it winds as its glyphs do, or the two would cancel where they overlap. */
export function windingFinder({ glyphs }: GlyphRuns, shapeOf: ShapeOf): (decorated: Rule['glyphs']) => boolean {
  const windings = new Map<Look, boolean>();
  return (decorated) => {
    if (decorated === null) return true;
    const { look, first, last } = decorated;
    for (let i = first; i < last && !windings.has(look); i++) {
      const shape = shapeOf(look, glyphs[i] ?? 0);
      if (shape !== null) windings.set(look, isClockwise(shape));
    }
    return windings.get(look) ?? true;
  };
}

/** Plays one outline, in the layout's pixels. */
export type DrawOutline = (sink: PathSink) => void;

/** Visits the outline of each glyph and then each decoration, with the string index of its (first) glyph. */
export function forEachOutline(list: DisplayList, visit: (draw: DrawOutline, start: number) => void): void {
  const { turns, clusters } = list;
  const shapeOf = onceForEachGlyph(({ font, style }, glyph) => glyphSilhouette(font, style, glyph));
  forEachGlyph(list, shapeOf, (shape, x, y, _run, place) => {
    const turn = turns?.[place] ?? 0;
    const draw: DrawOutline = (sink) => {
      if (turn === 0) drawShape(shape, sink, x, y);
      else drawShape(shape, mapSink(turnedAt(turn, x, y), sink), 0, 0);
    };
    visit(draw, clusters[place] ?? 0);
  });
  for (const { path, level, glyph } of list.shapes) {
    const draw: DrawOutline = (sink) => {
      playPath(path, sink);
    };
    if (level !== Level.Background) visit(draw, clusters[glyph] ?? 0);
  }
  const windsClockwise = windingFinder(list, shapeOf);
  for (const rule of list.rules) {
    const draw: DrawOutline = (sink) => {
      drawRectangle(rule, sink, windsClockwise(rule.glyphs));
    };
    if (rule.glyphs !== null) visit(draw, clusters[rule.glyphs.first] ?? 0);
  }
}

/** Plays the outlines of all glyphs and decorations, in the image's pixels. */
export function drawPaths(list: DisplayList, sink: PathSink): void {
  const mapped = mapSink(matrixOf(list), sink);
  forEachOutline(list, (draw) => {
    draw(mapped);
  });
}
