// A display list's shapes in an SVG document.
import type { ResolvedStroke } from '../../../core/glyph/stroke.js';
import type { Rectangle } from '../../layout/placed-text.js';
import { Bounds } from '../ink.js';
import { Level } from '../rule.js';
import { playPath, type Shape } from '../shape.js';
import { LINE_JOINS, type Markup } from './markup.js';

/** SVG's default `stroke-miterlimit`, which is ours too. */
const MITER_LIMIT = 4;
const NO_BOX = { x: 0, y: 0, width: 0, height: 0 };

/** Whether a rule or a shape is a span's background. */
export const isBehind = ({ level }: { level: Level }): boolean => level === Level.Background;

/** The attribute `d`. */
export const shapeData = (markup: Markup, { path }: Shape): string =>
  markup.path((sink) => {
    playPath(path, sink);
  });

/** Where each contour starts, and the box round its control points. */
function contoursOf({ path }: Shape): { x: number; y: number; box: Rectangle }[] {
  const contours: { x: number; y: number; bounds: Bounds }[] = [];
  const through = (...numbers: number[]): void => {
    for (let i = 0; i < numbers.length; i += 2) contours.at(-1)?.bounds.add(NO_BOX, numbers[i], numbers[i + 1]);
  };
  const moveTo = (x: number, y: number): void => {
    contours.push({ x, y, bounds: new Bounds() });
    through(x, y);
  };
  playPath(path, { moveTo, lineTo: through, quadraticCurveTo: through, bezierCurveTo: through, closePath: () => null });
  return contours.map(({ x, y, bounds }) => ({ x, y, box: bounds.rectangle ?? NO_BOX }));
}

/** A box that holds a shape and its strokes, with room to spare. */
export function shapeRectangle(shape: Shape): Rectangle {
  const bounds = new Bounds();
  for (const { box } of contoursOf(shape)) bounds.add(box, 0, 0, MITER_LIMIT * shape.paint.stroke.width);
  return bounds.rectangle ?? NO_BOX;
}

/**
 * A reader's stroke has a hole in the middle of a contour that is narrower than the pen. The pen's own disc, at any
 * point of that contour, covers the hole. It would stand out of a bevel, which gets a smaller one.
 */
export function writePlugs(markup: Markup, shape: Shape, { width, lineJoin }: ResolvedStroke): string {
  const radius = markup.number(LINE_JOINS[lineJoin] === 'bevel' ? width * Math.SQRT1_2 : width);
  return contoursOf(shape)
    .filter(({ box }) => Math.max(box.width, box.height) < 2 * width)
    .map(({ x, y }) => `<circle cx="${markup.number(x)}" cy="${markup.number(y)}" r="${radius}" stroke="none"/>\n`)
    .join('');
}
