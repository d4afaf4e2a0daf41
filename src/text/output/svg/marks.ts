// The glyphs and decorations of a display list as SVG elements that have no paint yet.
import { glyphKind, glyphShape, strokeCores, type GlyphShape } from '../../../core/face/styled-glyph.js';
import type { ResolvedStroke } from '../../../core/glyph/stroke.js';
import type { Rectangle } from '../../layout/placed-text.js';
import type { Fill, ResolvedShadow } from '../../style/paint.js';
import { mapRectangle, turnedAt } from '../affine.js';
import type { DisplayList } from '../display-list.js';
import { forEachGlyph, onceForEachGlyph, OPAQUE, type Look } from '../glyph-runs.js';
import { Bounds, glyphRectangle } from '../ink.js';
import { drawRectangle, drawShape } from '../paths.js';
import { Level } from '../rule.js';
import { playPath, type Shape } from '../shape.js';
import { degreesOf, type Markup } from './markup.js';
import { denseLook, drawPicture } from './pictures.js';
import { shapeData, shapeRectangle, writePlugs } from './shapes.js';

/** One of a mark's strokes. */
export interface Track {
  readonly stroke: ResolvedStroke;
  /** What a pen makes the stroke of. They inherit the pen, and a fill in the pen's colour. */
  readonly elements: string;
}

export interface Mark {
  /** A glyph's element, or `null` for a rule. It inherits its fill, but for a plain bitmap, which is given one. */
  readonly element: ((color: number) => string) | null;
  /** The outline of a bent rule. Any other rule fills its box. */
  readonly path?: Shape['path'];
  /** Outermost last. */
  readonly tracks: readonly Track[];
  /** With the strokes. */
  readonly box: Rectangle;
  readonly level: Level;
  readonly fill: Fill;
  /** Whether it is a glyph in its own colours, which takes only the alpha of the fill. */
  readonly colored: boolean;
  readonly shadows: readonly ResolvedShadow[];
}

interface DefinedGlyph {
  readonly kind: ReturnType<typeof glyphKind>;
  readonly box: Rectangle;
  readonly idIn: (color: number) => string;
  /** Empty for a glyph that takes no stroke. */
  readonly trackIds: (stroke: ResolvedStroke) => readonly string[];
}

const NO_BOX = { x: 0, y: 0, width: 0, height: 0 };

function definePath(markup: Markup, shape: GlyphShape, density = 1, attributes = ''): string {
  const data = markup.path((sink) => {
    drawShape({ ...shape, scale: shape.scale / density }, sink, 0, 0);
  });
  return markup.define('path', data + attributes);
}

/** A reader's stroke has holes where the pen is wider than a dot or a counter. These fill them. */
function defineCores(markup: Markup, { font, style }: Look, glyph: number, density = 1): string[] {
  const cores = strokeCores(font, style, glyph);
  return cores === null ? [] : [definePath(markup, cores, density, ' stroke="none"')];
}

/** The track follows the strike that the picture shows. */
function defineBitmapTrack(markup: Markup, shown: Look, stretch: number, glyph: number): string[] {
  const { density, ...look } = denseLook(shown, stretch);
  const shape = glyphShape(look.font, look.style, glyph);
  return shape === null ? [] : [definePath(markup, shape, density), ...defineCores(markup, look, glyph, density)];
}

/** `define`, which is asked once about each pen. A look has only the outermost of its strokes. */
function onceForEachPen({ font, style }: Look, define: (stroked: Look) => string[]): DefinedGlyph['trackIds'] {
  const known = new Map<string, string[]>();
  return ({ width, lineJoin }) => {
    const key = [width, lineJoin].join();
    const ids = known.get(key) ?? define({ font, style: { ...style, strokeWidth: width, lineJoin } });
    known.set(key, ids);
    return ids;
  };
}

/** Each distinct glyph is written once, so the document grows by one short element a glyph. */
function defineGlyph(markup: Markup, look: Look, stretch: number, glyph: number): DefinedGlyph | null {
  const kind = glyphKind(look.font, look.style, glyph);
  if (kind === 'outline') {
    const shape = glyphShape(look.font, look.style, glyph);
    if (shape === null) return null;
    const id = definePath(markup, shape);
    const trackIds = onceForEachPen(look, (stroked) => [id, ...defineCores(markup, stroked, glyph)]);
    return { kind, box: glyphRectangle(look, glyph) ?? NO_BOX, idIn: () => id, trackIds };
  }
  const first = drawPicture(look, stretch, glyph, OPAQUE);
  if (first === null) return null;
  const ids = new Map<number, string>();
  const idIn = (wanted: number): string => {
    const color = kind === 'color' ? OPAQUE : (wanted | OPAQUE) >>> 0;
    let id = ids.get(color);
    if (id !== undefined) return id;
    const { url, box } = (color === OPAQUE ? null : drawPicture(look, stretch, glyph, color)) ?? first;
    ids.set(color, (id = markup.define('image', `${markup.box(box)} xlink:href="${url}"`)));
    return id;
  };
  const isBitmap = kind === 'bitmap';
  const trackIds = onceForEachPen(look, (stroked) =>
    isBitmap ? defineBitmapTrack(markup, stroked, stretch, glyph) : [],
  );
  const bounds = new Bounds();
  bounds.add(first.box);
  if (isBitmap && look.style.strokeWidth > 0) bounds.add(glyphRectangle(look, glyph) ?? first.box);
  return { kind, box: bounds.rectangle ?? first.box, idIn, trackIds };
}

/** `stretch` is the most of the image's pixels that one of the layout's becomes. */
export function findMarks(markup: Markup, list: DisplayList, stretch: number): Mark[] {
  const marks: Mark[] = [];
  const define = onceForEachGlyph((look, glyph) => defineGlyph(markup, look, stretch, glyph));
  forEachGlyph(list, define, ({ kind, box, idIn, trackIds }, x, y, { paint }, place) => {
    const turn = list.turns?.[place] ?? 0;
    const [left, top] = [markup.number(x), markup.number(y)];
    const at =
      turn === 0 ? `x="${left}" y="${top}"` : `transform="translate(${left} ${top}) rotate(${degreesOf(turn)})"`;
    const use = (id: string): string => `<use xlink:href="#${id}" ${at}/>\n`;
    const tracks = paint.strokes.map((stroke) => ({ stroke, elements: trackIds(stroke).map(use).join('') }));
    marks.push({
      element: (color) => use(idIn(color)),
      tracks: tracks.filter(({ elements }) => elements !== ''),
      box: mapRectangle(turnedAt(turn, x, y), box),
      level: Level.Text,
      fill: paint.color,
      colored: kind === 'color',
      shadows: paint.shadows,
    });
  });
  for (const rule of list.rules) {
    const { level, fill, shadows } = rule;
    if (level === Level.Background) continue;
    marks.push({ element: null, tracks: [], box: rule, level, fill, colored: false, shadows });
  }
  for (const shape of list.shapes) if (shape.level !== Level.Background) marks.push(markShape(markup, shape));
  return marks;
}

function markShape(markup: Markup, shape: Shape): Mark {
  const { path, level, paint } = shape;
  const { color: fill, strokes, shadows } = paint;
  const mark = { box: shapeRectangle(shape), level, fill, colored: false, shadows };
  if (level !== Level.Text) return { ...mark, element: null, path, tracks: [] };
  const element = `<path ${shapeData(markup, shape)}/>\n`;
  const tracks = strokes.map((stroke) => ({ stroke, elements: element + writePlugs(markup, shape, stroke) }));
  return { ...mark, element: () => element, tracks };
}

/** The elements of marks. The rules are one path, which shows no seam where they meet. */
export function writeMarks(markup: Markup, marks: readonly Mark[], color: number): string {
  const glyphs = marks.map(({ element }) => element?.(color) ?? '').join('');
  const rules = marks.filter(({ element }) => element === null);
  const data = markup.path((sink) => {
    for (const { path, box } of rules) {
      if (path) playPath(path, sink);
      else drawRectangle(box, sink);
    }
  });
  return rules.length === 0 ? glyphs : `${glyphs}<path ${data}/>\n`;
}
