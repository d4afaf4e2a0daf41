// The glyphs and decorations of a display list as SVG elements that have no paint yet.
import { glyphKind, glyphShape, strokeCores, type GlyphShape } from '../../../core/face/styled-glyph.js';
import { SvgPathWriter } from '../../../core/glyph/path.js';
import { NO_STROKE, type ResolvedStroke } from '../../../core/glyph/stroke.js';
import type { Rectangle } from '../../layout/placed-text.js';
import type { Fill, ResolvedShadow } from '../../style/paint.js';
import type { DisplayList } from '../display-list.js';
import { forEachGlyph, onceForEachGlyph, OPAQUE, type Look } from '../glyph-runs.js';
import { Bounds, glyphRectangle } from '../ink.js';
import { drawRectangle, drawShape } from '../paths.js';
import { Level } from '../rule.js';
import type { Markup } from './markup.js';
import { denseLook, drawPicture } from './pictures.js';

export interface Mark {
  /** A glyph's element, or `null` for a rule. It inherits its fill, but for a plain bitmap, which is given one. */
  readonly element: ((color: number) => string) | null;
  /** What a pen makes the glyph's stroke of. It inherits the pen, and a fill in the pen's colour. */
  readonly track: string;
  /** With the stroke. */
  readonly box: Rectangle;
  readonly level: Level;
  readonly fill: Fill;
  /** Whether it is a glyph in its own colours, which takes only the alpha of the fill. */
  readonly colored: boolean;
  readonly stroke: ResolvedStroke;
  readonly shadows: readonly ResolvedShadow[];
}

interface DefinedGlyph {
  readonly kind: ReturnType<typeof glyphKind>;
  readonly box: Rectangle;
  readonly idIn: (color: number) => string;
  /** Empty without a stroke. */
  readonly trackIds: readonly string[];
}

const NO_BOX = { x: 0, y: 0, width: 0, height: 0 };

function definePath(markup: Markup, shape: GlyphShape, density = 1, attributes = ''): string {
  const writer = new SvgPathWriter(markup.decimals);
  drawShape({ ...shape, scale: shape.scale / density }, writer, 0, 0);
  return markup.define('path', `d="${writer.toString()}"${attributes}`);
}

/** A reader's stroke has holes where the pen is wider than a dot or a counter. These fill them. */
function defineCores(markup: Markup, { font, style }: Look, glyph: number, density = 1): string[] {
  const cores = strokeCores(font, style, glyph);
  return cores === null ? [] : [definePath(markup, cores, density, ' stroke="none"')];
}

/** The track follows the strike that the picture shows. */
function defineBitmapTrack(markup: Markup, shown: Look, glyph: number): string[] {
  const { density, ...look } = denseLook(shown);
  const shape = glyphShape(look.font, look.style, glyph);
  return shape === null ? [] : [definePath(markup, shape, density), ...defineCores(markup, look, glyph, density)];
}

/** Each distinct glyph is written once, so the document grows by one short element a glyph. */
function defineGlyph(markup: Markup, look: Look, glyph: number): DefinedGlyph | null {
  const kind = glyphKind(look.font, look.style, glyph);
  const stroked = look.style.strokeWidth > 0;
  if (kind === 'outline') {
    const shape = glyphShape(look.font, look.style, glyph);
    if (shape === null) return null;
    const id = definePath(markup, shape);
    const trackIds = stroked ? [id, ...defineCores(markup, look, glyph)] : [];
    return { kind, box: glyphRectangle(look, glyph) ?? NO_BOX, idIn: () => id, trackIds };
  }
  const first = drawPicture(look, glyph, OPAQUE);
  if (first === null) return null;
  const ids = new Map<number, string>();
  const idIn = (wanted: number): string => {
    const color = kind === 'color' ? OPAQUE : (wanted | OPAQUE) >>> 0;
    let id = ids.get(color);
    if (id !== undefined) return id;
    const { url, box } = (color === OPAQUE ? null : drawPicture(look, glyph, color)) ?? first;
    ids.set(color, (id = markup.define('image', `${markup.box(box)} xlink:href="${url}"`)));
    return id;
  };
  const trackIds = stroked && kind === 'bitmap' ? defineBitmapTrack(markup, look, glyph) : [];
  const bounds = new Bounds();
  bounds.add(first.box);
  if (trackIds.length > 0) bounds.add(glyphRectangle(look, glyph) ?? first.box);
  return { kind, box: bounds.rectangle ?? first.box, idIn, trackIds };
}

export function findMarks(markup: Markup, list: DisplayList): Mark[] {
  const marks: Mark[] = [];
  const define = onceForEachGlyph((look, glyph) => defineGlyph(markup, look, glyph));
  forEachGlyph(list, define, ({ kind, box, idIn, trackIds }, x, y, { paint }) => {
    const use = (id: string): string => `<use xlink:href="#${id}" x="${markup.number(x)}" y="${markup.number(y)}"/>\n`;
    marks.push({
      element: (color) => use(idIn(color)),
      track: trackIds.map(use).join(''),
      box: { x: x + box.x, y: y + box.y, width: box.width, height: box.height },
      level: Level.Text,
      fill: paint.color,
      colored: kind === 'color',
      stroke: trackIds.length > 0 ? paint.stroke : NO_STROKE,
      shadows: paint.shadows,
    });
  });
  for (const rule of list.rules) {
    const { level, fill, shadows } = rule;
    if (level === Level.Background) continue;
    marks.push({ element: null, track: '', box: rule, level, fill, colored: false, stroke: NO_STROKE, shadows });
  }
  return marks;
}

/** The elements of marks. The rules are one path, which shows no seam where they meet. */
export function writeMarks(markup: Markup, marks: readonly Mark[], color: number): string {
  const writer = new SvgPathWriter(markup.decimals);
  for (const { element, box } of marks) if (element === null) drawRectangle(box, writer);
  const rules = writer.toString();
  return marks.map(({ element }) => element?.(color) ?? '').join('') + (rules && `<path d="${rules}"/>\n`);
}
