// Packs a display list and its image for the addon.
import { addon } from '../../addon/addon.js';
import type { Scene } from '../../addon/calls/painting.js';
import { FlatRecord, RecordLists } from '../../addon/flat-record.js';
import { Painted, type CanvasRecord, type PlacementRecord } from '../../addon/records/scene.js';
import { result } from '../../addon/results.js';
import { checkNumber } from '../../check/arguments.js';
import type { Limits } from '../../check/limits.js';
import { checkPixelSize } from '../../core/face/size.js';
import { NO_STROKE } from '../../core/glyph/stroke.js';
import type { Rectangle } from '../layout/placed-text.js';
import { layoutContext } from '../shape/layout-context.js';
import type { ResolvedShadow } from '../style/paint.js';
import { mapRectangle, matrixOf, stretchOf, type Affine } from './affine.js';
import type { DisplayList } from './display-list.js';
import { BLACK } from './glyph-runs.js';
import { UNPLACED } from './list.js';
import { keepsAxes, packGlyphs, packImageBoxes, packRulesAndShapes, packRuns } from './pack-marks.js';
import { packPaints, type PackablePaint } from './pack-paints.js';
import { FORMATS, scaleSide, type Canvas } from './render-options.js';

const CANVAS = new FlatRecord<CanvasRecord>('CanvasRecord');
const PLACEMENT = new FlatRecord<PlacementRecord>('PlacementRecord');
/** The place among a scene's paints of the one that has the image's background. */
const BACKGROUND = 0;
/** The most pixels that the addon blurs a shadow by, and moves it by. */
const [MAX_BLUR, MAX_SHIFT] = [1024, 65536];

/** The upright box round the lines, before an image without a size is fitted to them. */
export const boxInImage = ({ matrix, origin, box }: DisplayList): Rectangle =>
  matrix
    ? mapRectangle(matrix, box)
    : { x: origin.x + box.x, y: origin.y + box.y, width: box.width, height: box.height };

/** Whether every baseline is level or plumb in the image. */
const isLevel = ({ turns, matrix }: DisplayList): boolean => turns === null && keepsAxes(matrix);

/** None for a text that is only moved, so that it pays nothing for them. */
function toPlacementRecords(list: DisplayList): PlacementRecord[] {
  const { box, clip, opacity } = list;
  if (!list.matrix && !list.turns && !clip && opacity === 1 && box.x === 0 && box.y === 0) return [];
  const [a, b, c, d, e, f] = matrixOf(list);
  const { x: textX, y: textY, width, height } = box;
  const text = { textX, textY, textWidth: Math.max(width, 0), textHeight: Math.max(height, 0) };
  const { x: clipX, y: clipY, width: clipWidth, height: clipHeight } = clip ?? UNPLACED.box;
  const isClipped = clip !== null;
  return [
    { a, b, c, d, e, f, keepsAxes: isLevel(list), ...text, opacity, isClipped, clipX, clipY, clipWidth, clipHeight },
  ];
}

function toCanvasRecord(list: DisplayList, canvas: Canvas, limits: Limits): CanvasRecord {
  const { padding } = canvas;
  const { scale } = list;
  const held = boxInImage(list);
  return {
    heldX: held.x,
    heldY: held.y,
    heldWidth: Math.max(held.width, 0),
    heldHeight: Math.max(held.height, 0),
    width: canvas.width === null ? 0 : scaleSide(canvas.width, scale),
    height: canvas.height === null ? 0 : scaleSide(canvas.height, scale),
    paddingLeft: padding.left * scale,
    paddingRight: padding.right * scale,
    paddingTop: padding.top * scale,
    paddingBottom: padding.bottom * scale,
    background: BACKGROUND,
    gamma: canvas.gamma,
    subpixel: canvas.subpixel ?? (canvas.keepsWidths || !isLevel(list)),
    format: FORMATS.indexOf(canvas.format),
    maxImagePixels: limits.maxImagePixels,
    maxDrawPixels: limits.maxDrawPixels,
  };
}

/** Refuses glyphs that a matrix makes too large, whether they would show or not. */
function checkSizes({ runs, shapes }: DisplayList, matrix: Affine): void {
  const stretch = stretchOf(matrix);
  for (const { look } of [...runs, ...shapes]) {
    const size = (look?.style.size ?? 0) * stretch;
    if (look && size > look.style.size) checkPixelSize('transformed size', size, look.font.face.library.limits);
  }
}

/** A shadow in the image's pixels. Its blur stays round, and keeps its area. */
function mapShadow({ x, y, blur, color }: ResolvedShadow, [a, b, c, d]: Affine): ResolvedShadow {
  return {
    x: checkNumber('the transformed x of a shadow', Math.fround(a * x + c * y), -MAX_SHIFT, MAX_SHIFT),
    y: checkNumber('the transformed y of a shadow', Math.fround(b * x + d * y), -MAX_SHIFT, MAX_SHIFT),
    blur: checkNumber('the transformed blur', Math.fround(blur * Math.sqrt(Math.abs(a * d - b * c))), 0, MAX_BLUR),
    color,
  };
}

const mapPaint = ({ color, stroke, shadows }: PackablePaint, matrix: Affine): PackablePaint => ({
  color,
  stroke,
  shadows: shadows.map((shadow) => mapShadow(shadow, matrix)),
});

/** Valid until text is set or packed again. native/binding/text/painting.cc reads the lists in this order. */
export function packScene(list: DisplayList, canvas: Canvas, limits: Limits): Scene {
  const { matrix } = list;
  if (matrix) checkSizes(list, matrix);
  const paints: PackablePaint[] = [{ color: canvas.background, stroke: NO_STROKE, shadows: BLACK.shadows }];
  const lists = new RecordLists(layoutContext);
  CANVAS.addList(lists, [toCanvasRecord(list, canvas, limits)]);
  PLACEMENT.addList(lists, toPlacementRecords(list));
  packRuns(lists, list, paints);
  packRulesAndShapes(lists, list, paints);
  const images = packImageBoxes(lists, list, paints);
  packPaints(lists, matrix ? paints.map((paint) => mapPaint(paint, matrix)) : paints);
  packGlyphs(lists, list);
  return { lists: lists.filled, images };
}

/** Draws a scene on this thread. `frame` is where the image lies in the scene, and `ink` is measured in the image. */
export function paintScene(
  { lists, images }: Scene,
  into: Uint8Array | null,
): { data: Uint8Array; frame: Rectangle; ink: Rectangle | null; clipped: boolean } {
  const data = addon.paintText(lists, images, into);
  const [x, y] = [result(Painted.Left), result(Painted.Top)];
  const [inkX, inkY] = [result(Painted.InkLeft), result(Painted.InkTop)];
  const frame = { x, y, width: result(Painted.Right) - x, height: result(Painted.Bottom) - y };
  const ink = {
    x: inkX - x,
    y: inkY - y,
    width: result(Painted.InkRight) - inkX,
    height: result(Painted.InkBottom) - inkY,
  };
  return { data, frame, ink: ink.width > 0 ? ink : null, clipped: result(Painted.Clipped) !== 0 };
}
