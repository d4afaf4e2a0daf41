// Packs what a display list draws: glyph runs, rules, shapes and images.
import { FlatRecord, type RecordLists } from '../../addon/flat-record.js';
import {
  SceneGlyph,
  type GlyphRunRecord,
  type ImageBoxRecord,
  type RuleRecord,
  type ShapeRecord,
} from '../../addon/records/scene.js';
import { GLYPH_STYLE } from '../../core/face/styled-glyph.js';
import { NO_STROKE, type ResolvedStroke } from '../../core/glyph/stroke.js';
import type { Rectangle } from '../layout/placed-text.js';
import { checkStillThere, type ResolvedImage } from '../style/paint.js';
import { mapRectangle, matrixOf, multiply, turnedAt, type Affine } from './affine.js';
import type { DisplayList } from './display-list.js';
import { BLACK, type Look, type TextPaint } from './glyph-runs.js';
import { packFaces } from './pack-faces.js';
import type { PackablePaint } from './pack-paints.js';
import type { Rule } from './rule.js';
import { Verb, type Shape } from './shape.js';

const RUN = new FlatRecord<GlyphRunRecord>('GlyphRunRecord');
const RULE = new FlatRecord<RuleRecord>('RuleRecord');
const SHAPE = new FlatRecord<ShapeRecord>('ShapeRecord');
const IMAGE_BOX = new FlatRecord<ImageBoxRecord>('ImageBoxRecord');
/** No image reaches further. */
const FURTHEST = 2 ** 26;

const snap = (position: number): number => Math.min(Math.max(Math.round(position), -FURTHEST), FURTHEST);

/** Whether upright rectangles stay upright. */
export const keepsAxes = (matrix: Affine | null): boolean =>
  matrix === null || (matrix[1] === 0 && matrix[2] === 0) || (matrix[0] === 0 && matrix[3] === 0);

/** The place of a paint among a scene's. Neighbours share one. */
function placeOf(paints: PackablePaint[], paint: PackablePaint): number {
  const latest = paints.at(-1);
  const isSame = latest?.color === paint.color && latest.stroke === paint.stroke && latest.shadows === paint.shadows;
  return isSame ? paints.length - 1 : paints.push(paint) - 1;
}

/** Each stroke but the outermost is drawn by itself. The outermost comes with the fill, and casts the shadows. */
const innerPaints = ({ color, strokes }: TextPaint): PackablePaint[] =>
  strokes.slice(0, -1).map((stroke) => ({ color, stroke, shadows: BLACK.shadows }));

const outerRing = ({ strokes }: TextPaint): number => Math.max(strokes.length - 1, 0);

/** Adds the lists of styles, faces and runs. */
export function packRuns(lists: RecordLists, list: DisplayList, paints: PackablePaint[]): void {
  const looks: Look[] = [];
  const places = new Map<Look, number>();
  let innerPlaces: Map<string, number> | undefined;
  const innerFont = ({ font, style }: Look, outer: number, { width, lineJoin }: ResolvedStroke): number => {
    const key = [outer, width, lineJoin].join();
    const place =
      (innerPlaces ??= new Map<string, number>()).get(key) ??
      looks.push({ font, style: { ...style, strokeWidth: width, lineJoin } }) - 1;
    innerPlaces.set(key, place);
    return place;
  };
  const runs: GlyphRunRecord[] = [];
  for (const { look, paint, first, last } of list.runs) {
    let font = places.get(look);
    if (font === undefined) places.set(look, (font = looks.push(look) - 1));
    runs.push({ font, paint: placeOf(paints, paint), first, last, ring: outerRing(paint), strokeOnly: false });
    if (paint.strokes.length < 2) continue;
    for (const [ring, inner] of innerPaints(paint).entries()) {
      const place = innerFont(look, font, inner.stroke);
      runs.push({ font: place, paint: placeOf(paints, inner), first, last, ring, strokeOnly: true });
    }
  }
  const styles = looks.map(({ style }) => style);
  GLYPH_STYLE.addList(lists, styles);
  packFaces(lists, looks);
  RUN.addList(lists, runs);
}

/** Upright rectangles take whole pixels, as in browsers, so that their edges are sharp and neighbours meet. */
function toRuleRecord(rule: Rule, matrix: Affine, vertical: boolean, paint: number): RuleRecord {
  const { level, glyphs } = rule;
  const { x, y, width, height } = mapRectangle(matrix, rule);
  const [left, top, right, bottom] = [snap(x), snap(y), snap(x + width), snap(y + height)];
  const record = { left, top, right, bottom, paint, level, glyph: glyphs?.first ?? 0 };
  // A decoration is equally thick on every line, and never vanishes.
  if (glyphs && vertical !== (matrix[0] === 0)) record.right = snap(left + Math.max(width, 1));
  else if (glyphs) record.bottom = snap(top + Math.max(height, 1));
  return record;
}

function toPath({ x, y, width, height }: Rectangle): number[] {
  const [right, bottom] = [x + width, y + height];
  return [Verb.Move, x, y, Verb.Line, right, y, Verb.Line, right, bottom, Verb.Line, x, bottom, Verb.Line, x, y];
}

function toShape(rule: Rule): Shape {
  const paint = { ...BLACK, color: rule.fill, shadows: rule.shadows };
  return { path: toPath(rule), level: rule.level, glyph: rule.glyphs?.first ?? 0, look: null, paint };
}

function packShapes(lists: RecordLists, shapes: readonly Shape[], paints: PackablePaint[]): void {
  const records: ShapeRecord[] = [];
  let length = 0;
  for (const { path, level, glyph, paint: outer } of shapes) {
    const [first, last] = [length, (length += path.length)];
    const add = (own: PackablePaint, ring: number): void => {
      const [paint, { width: strokeWidth, lineJoin }] = [placeOf(paints, own), own.stroke];
      records.push({ first, last, paint, level, glyph, strokeWidth, lineJoin, ring, strokeOnly: own !== outer });
    };
    add(outer, outerRing(outer));
    innerPaints(outer).forEach(add);
  }
  SHAPE.addList(lists, records);
  let at = lists.reserve(length, 1);
  for (const { path } of shapes) for (const number of path) lists.numbers[at++] = number;
}

/** Adds the lists of upright rules, of shapes and of their paths. A rule that the matrix tilts is a shape. */
export function packRulesAndShapes(lists: RecordLists, list: DisplayList, paints: PackablePaint[]): void {
  const isUpright = keepsAxes(list.matrix);
  const rules = (isUpright ? list.rules : []).map((rule) => {
    const paint = placeOf(paints, { color: rule.fill, stroke: NO_STROKE, shadows: rule.shadows });
    return toRuleRecord(rule, matrixOf(list), list.vertical, paint);
  });
  RULE.addList(lists, rules);
  const shapes = isUpright
    ? list.shapes
    : [...list.rules.map(toShape), ...list.shapes].sort((a, b) => a.glyph - b.glyph);
  packShapes(lists, shapes, paints);
}

/** Returns the distinct images. */
export function packImageBoxes(lists: RecordLists, list: DisplayList, paints: PackablePaint[]): ResolvedImage[] {
  const images: ResolvedImage[] = [];
  let places: Map<ResolvedImage['data'], number> | undefined;
  const boxes = list.images.map((box) => {
    let image = (places ??= new Map<ResolvedImage['data'], number>()).get(box.image.data);
    if (image === undefined || images[image]?.width !== box.image.width) {
      places.set(box.image.data, (image = images.push(checkStillThere(box.image)) - 1));
    }
    const inLayout = multiply(turnedAt(box.turn, box.x, box.y), [box.width, 0, 0, box.height, 0, 0]);
    const [a, b, c, d, e, f] = multiply(matrixOf(list), inLayout);
    return { a, b, c, d, e, f, image, paint: placeOf(paints, BLACK) };
  });
  IMAGE_BOX.addList(lists, boxes);
  return images;
}

/** Adds the lists of glyphs and of their turns. */
export function packGlyphs(lists: RecordLists, { glyphs, x, y, turns }: DisplayList): void {
  let at = lists.reserve(glyphs.length, SceneGlyph.Count);
  const { numbers } = lists;
  for (let place = 0; place < glyphs.length; place++, at += SceneGlyph.Count) {
    numbers[at + SceneGlyph.Index] = glyphs[place] ?? 0;
    numbers[at + SceneGlyph.X] = x[place] ?? 0;
    numbers[at + SceneGlyph.Y] = y[place] ?? 0;
  }
  at = lists.reserve(turns?.length ?? 0, 1);
  if (turns) lists.numbers.set(turns, at);
}
