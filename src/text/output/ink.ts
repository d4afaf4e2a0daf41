// What a display list covers.
import { glyphBounds, glyphKind, glyphShape } from '../../core/face/styled-glyph.js';
import { isMitered, MITER_LIMIT, type ResolvedStroke } from '../../core/glyph/stroke.js';
import type { Rectangle } from '../layout/placed-text.js';
import type { ResolvedShadow } from '../style/paint.js';
import { mapRectangle, mapSink, matrixOf, multiply, translation, turnedAt, type Affine } from './affine.js';
import { Bounds, intersect } from './bounds.js';
import { forEachGlyph, onceForEachGlyph, type Look } from './glyph-runs.js';
import type { DisplayList } from './list.js';
import { drawShape, type DrawOutline } from './paths.js';
import { playPath } from './shape.js';

export { Bounds };

/** How far a shadow spreads: three standard deviations, beyond which no pixel changes. */
export const spreadOf = ({ blur }: ResolvedShadow): number => 1.5 * blur;

/** What a glyph covers with its stroke, from its origin. */
export function glyphRectangle({ font, style }: Look, glyph: number): Rectangle | null {
  const box = glyphBounds(font, style, glyph);
  return box && { x: box.xMin, y: -box.yMax, width: box.xMax - box.xMin, height: box.yMax - box.yMin };
}

/** What a mapped disc of `radius` adds round a mapped box. */
function grow({ x, y, width, height }: Rectangle, [a, b, c, d]: Affine, radius: number): Rectangle {
  const [across, down] = [radius * Math.hypot(a, c), radius * Math.hypot(b, d)];
  return { x: x - across, y: y - down, width: width + 2 * across, height: height + 2 * down };
}

function outlineBounds(draw: DrawOutline, matrix: Affine, stroke: ResolvedStroke): Rectangle | null {
  const bounds = new Bounds();
  draw(mapSink(matrix, bounds.sink()));
  const box = bounds.rectangle;
  return box && grow(box, matrix, stroke.width * (isMitered(stroke) ? MITER_LIMIT : 1));
}

type AddInk = (box: Rectangle | null, shadows: readonly ResolvedShadow[], right?: number, down?: number) => void;

/** A glyph's own box is exact only while its sides stay upright, so a turned one is measured by its outline. */
function addGlyphs(list: DisplayList, matrix: Affine, add: AddInk): void {
  const isUpright = list.turns === null && matrix[1] === 0 && matrix[2] === 0;
  const describe = onceForEachGlyph((look, glyph) => {
    const { font, style } = look;
    const box = glyphRectangle(look, glyph);
    const needsOutline = !isUpright && glyphKind(font, style, glyph) === 'outline';
    return box && { box, outline: needsOutline ? glyphShape(font, style, glyph) : null };
  });
  forEachGlyph(list, describe, ({ box, outline }, x, y, { paint }, place) => {
    const [a, b, c, d, right, down] = multiply(matrix, turnedAt(list.turns?.[place] ?? 0, x, y));
    const map: Affine = [a, b, c, d, 0, 0];
    const loose = mapRectangle(map, box);
    const tight =
      outline &&
      outlineBounds(
        (sink) => {
          drawShape(outline, sink, 0, 0);
        },
        map,
        paint.stroke,
      );
    add(tight && isMitered(paint.stroke) ? intersect(tight, loose) : (tight ?? loose), paint.shadows, right, down);
  });
}

function measureInk(list: DisplayList, matrix: Affine, clip: Rectangle | null): Rectangle | null {
  const bounds = new Bounds();
  const [a, b, c, d] = matrix;
  const addClipped = (box: Rectangle, right = 0, down = 0, spread = 0): void => {
    const mark = clip ? new Bounds() : bounds;
    mark.add(box, right, down, spread * Math.hypot(a, c), spread * Math.hypot(b, d));
    const shown = clip && intersect(mark.rectangle ?? box, clip);
    if (shown) bounds.add(shown);
  };
  const add: AddInk = (box, shadows, right = 0, down = 0) => {
    if (box === null) return;
    addClipped(box, right, down);
    for (const shadow of shadows) {
      addClipped(box, right + a * shadow.x + c * shadow.y, down + b * shadow.x + d * shadow.y, spreadOf(shadow));
    }
  };
  addGlyphs(list, matrix, add);
  for (const rule of list.rules) add(mapRectangle(matrix, rule), rule.shadows);
  for (const { path, paint } of list.shapes) {
    add(
      outlineBounds(
        (sink) => {
          playPath(path, sink);
        },
        matrix,
        paint.stroke,
      ),
      paint.shadows,
    );
  }
  for (const { x, y, width, height, turn } of list.images) {
    addClipped(mapRectangle(multiply(matrix, turnedAt(turn, x, y)), { x: 0, y: 0, width, height }));
  }
  return bounds.rectangle;
}

/** The box in the image round all that is painted, or `null` when nothing is. */
export function inkBounds(list: DisplayList): Rectangle | null {
  const matrix = matrixOf(list);
  return measureInk(list, matrix, list.clip && mapRectangle(matrix, list.clip));
}

/** The same in the layout's pixels: before the matrix, and without the clip. */
export const layoutInkBounds = (list: DisplayList): Rectangle | null => measureInk(list, translation(0, 0), null);
