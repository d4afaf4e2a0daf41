// Packs a display list and its image for the addon.
import { addon } from '../../addon/addon.js';
import type { Scene } from '../../addon/calls/painting.js';
import { FlatRecord, RecordLists } from '../../addon/flat-record.js';
import {
  Painted,
  SceneGlyph,
  type CanvasRecord,
  type Edges,
  type GlyphRunRecord,
  type ImageBoxRecord,
  type RuleRecord,
} from '../../addon/records/scene.js';
import { result } from '../../addon/results.js';
import type { Limits } from '../../check/limits.js';
import { GLYPH_STYLE } from '../../core/face/styled-glyph.js';
import { NO_STROKE } from '../../core/glyph/stroke.js';
import type { Rectangle } from '../layout/placed-text.js';
import { layoutContext } from '../shape/layout-context.js';
import { checkStillThere, type ResolvedImage } from '../style/paint.js';
import type { DisplayList } from './display-list.js';
import { BLACK, type Look } from './glyph-runs.js';
import { packFaces } from './pack-faces.js';
import { packPaints, type PackablePaint } from './pack-paints.js';
import type { Canvas } from './render-options.js';
import type { Rule } from './rule.js';

const RUN = new FlatRecord<GlyphRunRecord>('GlyphRunRecord');
const RULE = new FlatRecord<RuleRecord>('RuleRecord');
const IMAGE_BOX = new FlatRecord<ImageBoxRecord>('ImageBoxRecord');
const CANVAS = new FlatRecord<CanvasRecord>('CanvasRecord');
/** The place among a scene's paints of the one that has the image's background. */
const BACKGROUND = 0;
/** No image reaches further. */
const FURTHEST = 2 ** 26;

const snap = (position: number): number => Math.min(Math.max(Math.round(position), -FURTHEST), FURTHEST);

/** Rectangles take whole pixels, as in browsers, so that their edges are sharp and neighbours meet. */
function toEdges({ x, y, width, height }: Rectangle, origin: Rectangle): Edges {
  const [left, top] = [origin.x + x, origin.y + y];
  return { left: snap(left), top: snap(top), right: snap(left + width), bottom: snap(top + height) };
}

function toRuleRecord(rule: Rule, origin: Rectangle, vertical: boolean, paint: number): RuleRecord {
  const { level, glyphs } = rule;
  const { left, top, right, bottom } = toEdges(rule, origin);
  const record = { left, top, right, bottom, paint, level, glyph: glyphs?.first ?? 0 };
  // A decoration is equally thick on every line, and never vanishes.
  if (glyphs && vertical) record.right = snap(left + Math.max(rule.width, 1));
  else if (glyphs) record.bottom = snap(top + Math.max(rule.height, 1));
  return record;
}

function packRules(lists: RecordLists, list: DisplayList, origin: Rectangle, paints: PackablePaint[]): void {
  const rules = list.rules.map((rule) => {
    const latest = paints.at(-1);
    if (latest?.color !== rule.fill || latest.shadows !== rule.shadows) {
      paints.push({ color: rule.fill, stroke: NO_STROKE, shadows: rule.shadows });
    }
    return toRuleRecord(rule, origin, list.vertical, paints.length - 1);
  });
  RULE.addList(lists, rules);
}

/** Returns the distinct images. */
function packImageBoxes(
  lists: RecordLists,
  list: DisplayList,
  origin: Rectangle,
  paints: PackablePaint[],
): ResolvedImage[] {
  const images: ResolvedImage[] = [];
  let places: Map<ResolvedImage['data'], number> | undefined;
  const boxes = list.images.map((box) => {
    let image = (places ??= new Map<ResolvedImage['data'], number>()).get(box.image.data);
    if (image === undefined || images[image]?.width !== box.image.width) {
      places.set(box.image.data, (image = images.push(checkStillThere(box.image)) - 1));
    }
    if (paints.at(-1) !== BLACK) paints.push(BLACK);
    return { ...toEdges(box, origin), image, paint: paints.length - 1 };
  });
  IMAGE_BOX.addList(lists, boxes);
  return images;
}

function packGlyphs(lists: RecordLists, { glyphs, x, y }: DisplayList): void {
  let at = lists.reserve(glyphs.length, SceneGlyph.Count);
  const { numbers } = lists;
  for (let place = 0; place < glyphs.length; place++, at += SceneGlyph.Count) {
    numbers[at + SceneGlyph.Index] = glyphs[place] ?? 0;
    numbers[at + SceneGlyph.X] = x[place] ?? 0;
    numbers[at + SceneGlyph.Y] = y[place] ?? 0;
  }
}

function toCanvasRecord(canvas: Canvas, textBox: Rectangle, limits: Limits): CanvasRecord {
  const { padding } = canvas;
  return {
    textX: textBox.x,
    textY: textBox.y,
    textWidth: Math.max(textBox.width, 0),
    textHeight: Math.max(textBox.height, 0),
    width: canvas.width ?? 0,
    height: canvas.height ?? 0,
    paddingLeft: padding.left,
    paddingRight: padding.right,
    paddingTop: padding.top,
    paddingBottom: padding.bottom,
    background: BACKGROUND,
    gamma: canvas.gamma,
    subpixel: canvas.subpixel,
    coverageOnly: canvas.format === 'coverage',
    maxImagePixels: limits.maxImagePixels,
    maxDrawPixels: limits.maxDrawPixels,
  };
}

/**
 * Valid until text is set or packed again. `textBox` is where the lines go, along each side of the image that is given.
 * native/binding/text/painting.cc reads the lists in this order.
 */
export function packScene(list: DisplayList, textBox: Rectangle, canvas: Canvas, limits: Limits): Scene {
  const paints: PackablePaint[] = [{ color: canvas.background, stroke: NO_STROKE, shadows: BLACK.shadows }];
  const looks: Look[] = [];
  const places = new Map<Look, number>();
  const runs = list.runs.map(({ look, paint, first, last }) => {
    let font = places.get(look);
    if (font === undefined) places.set(look, (font = looks.push(look) - 1));
    if (paints.at(-1) !== paint) paints.push(paint);
    return { font, paint: paints.length - 1, first, last };
  });
  const styles = looks.map(({ style }) => style);
  const lists = new RecordLists(layoutContext);
  CANVAS.addList(lists, [toCanvasRecord(canvas, textBox, limits)]);
  GLYPH_STYLE.addList(lists, styles);
  packFaces(lists, looks);
  RUN.addList(lists, runs);
  packRules(lists, list, textBox, paints);
  const images = packImageBoxes(lists, list, textBox, paints);
  packPaints(lists, paints);
  packGlyphs(lists, list);
  return { lists: lists.filled, images };
}

/** Draws a scene on this thread. `frame` is where the image lies in the scene, and `ink` is measured in the image. */
export function paintScene(
  { lists, images }: Scene,
  into: Uint8Array | null,
): { data: Uint8Array; frame: Rectangle; ink: Rectangle | null } {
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
  return { data, frame, ink: ink.width > 0 ? ink : null };
}
