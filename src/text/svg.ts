// A layout as paths.
import { createHash } from 'node:crypto';
import { addon } from '../core/addon.js';
import { checkInteger, checkNumber, checkOptions } from '../core/check.js';
import { checkCssColor, type CssColor } from '../core/css-color.js';
import type { ResolvedFont } from '../core/font-list.js';
import { HANDLE } from '../core/handle.js';
import { play, SvgPathWriter, type PathSink } from '../core/path.js';
import { result } from '../core/results.js';
import { MAX_COORDINATE } from '../core/units.js';
import { forEachGlyph, inkBounds } from './ink.js';
import type { ResolvedLayout } from './layout-options.js';
import type { PlacedText } from './placed-text.js';
import { drawPicture } from './svg-picture.js';

/** What {@link TextLayout.toSvg} takes. */
export interface SvgOptions {
  /** The text's colour. Default: `'black'`. */
  color?: CssColor | undefined;
  /** A colour behind the text. Default: none. */
  background?: CssColor | undefined;
  /** Pixels of margin on each side. Default: 0. */
  padding?: number | undefined;
  /** Digits after the decimal point. Default: 2. */
  decimals?: number | undefined;
}

/** A glyph's outline, and the factor that takes it to pixels. */
interface Shape {
  readonly segments: Int32Array;
  readonly scale: number;
}

interface Style {
  /** 0xRRGGBBAA. */
  readonly color: number;
  readonly decimals: number;
}

const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
const BOX_KEYS = ['x', 'y', 'width', 'height'] as const;
/** What XML cannot hold, even as a reference. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const escapeXml = (text: string): string =>
  text.replace(NOT_XML, '\ufffd').replace(/[&<>"']/g, (character) => `&#${String(character.charCodeAt(0))};`);

function loadShape({ face, coordinates }: ResolvedFont, glyph: number, options: ResolvedLayout): Shape | null {
  const { size, loadFlags, bold, slant } = options;
  const outline = addon.textGlyphOutline(face[HANDLE].id, coordinates, size, loadFlags, bold, slant, glyph);
  const scale = result(0);
  return outline && { segments: addon.decomposeOutline(outline), scale };
}

function drawShape({ segments, scale }: Shape, sink: PathSink, left: number, top: number): void {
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

/** Plays the outlines of all glyphs, with the layout's top left at (left, top). */
export function drawLayout(
  placed: PlacedText,
  options: ResolvedLayout,
  sink: PathSink,
  left: number,
  top: number,
): void {
  const load = (font: ResolvedFont, glyph: number): Shape | null => loadShape(font, glyph, options);
  forEachGlyph(placed, options, load, (shape, x, y) => {
    drawShape(shape, sink, left + x, top + y);
  });
}

const formatNumber = (value: number, decimals: number): string => String(Number(value.toFixed(decimals)));

/** A paint attribute from 0xRRGGBBAA. Not every reader of SVG knows colours with an alpha. */
function fill(rgba: number): string {
  const color = `fill="#${(rgba >>> 8).toString(16).padStart(6, '0')}"`;
  return (rgba & 0xff) === 0xff ? color : `${color} fill-opacity="${formatNumber((rgba & 0xff) / 0xff, 3)}"`;
}

/** The name and the attributes of the element that draws a glyph at the origin. */
function glyphElement(
  font: ResolvedFont,
  glyph: number,
  options: ResolvedLayout,
  { color, decimals }: Style,
): string | null {
  if (addon.textGlyphIsPicture(font.face[HANDLE].id, font.coordinates, options.size, options.loadFlags, glyph)) {
    const picture = drawPicture(font, glyph, options, color);
    if (picture === null) return null;
    const box = BOX_KEYS.map((key) => `${key}="${formatNumber(picture.box[key], decimals)}"`).join(' ');
    return `image ${box} xlink:href="data:image/png;base64,${picture.png.toString('base64')}"`;
  }
  const shape = loadShape(font, glyph, options);
  if (shape === null) return null;
  const writer = new SvgPathWriter(decimals);
  drawShape(shape, writer, 0, 0);
  return `path d="${writer.toString()}"`;
}

/** Each distinct glyph is written once, so the document grows by one short element a glyph. */
function glyphElements(placed: PlacedText, options: ResolvedLayout, style: Style): string {
  const definitions = new Set<string>();
  const uses: string[] = [];
  const define = (font: ResolvedFont, glyph: number): string | null => {
    const element = glyphElement(font, glyph, options, style);
    if (element === null) return null;
    // Named by what it draws, so that several documents can be inlined in one page.
    const id = `g${createHash('sha256').update(element).digest('hex').slice(0, 12)}`;
    definitions.add(`<${element} id="${id}"/>\n`);
    return id;
  };
  forEachGlyph(placed, options, define, (id, x, y) => {
    uses.push(
      `<use xlink:href="#${id}" x="${formatNumber(x, style.decimals)}" y="${formatNumber(y, style.decimals)}"/>\n`,
    );
  });
  return `<defs>\n${[...definitions].join('')}</defs>\n${uses.join('')}`;
}

/** A whole SVG document, which holds both the lines' box and the ink. */
export function writeSvg(text: string, placed: PlacedText, options: ResolvedLayout, svgOptions: unknown): string {
  const given = checkOptions('the SVG options', svgOptions, ['color', 'background', 'padding', 'decimals']);
  const color = checkCssColor('color', given.color ?? 'black');
  const background = checkCssColor('background', given.background ?? 'transparent');
  const padding = checkNumber('padding', given.padding ?? 0, 0, MAX_COORDINATE);
  const decimals = checkInteger('decimals', given.decimals ?? 2, 0, 20);

  const ink = inkBounds(placed, options) ?? { x: 0, y: 0, width: 0, height: 0 };
  const left = Math.floor(Math.min(ink.x, 0) - padding);
  const top = Math.floor(Math.min(ink.y, 0) - padding);
  const width = Math.max(Math.ceil(Math.max(ink.x + ink.width, placed.width) + padding) - left, 1);
  const height = Math.max(Math.ceil(Math.max(ink.y + ink.height, placed.height) + padding) - top, 1);
  const size = `width="${String(width)}" height="${String(height)}"`;
  const families = options.fonts.flatMap(({ face }) => face.familyName ?? []).join(', ');
  return [
    `<svg ${NAMESPACES} ${size} viewBox="${[left, top, width, height].join(' ')}" role="img">\n`,
    `<title>${escapeXml(text)}</title>\n`,
    (background & 0xff) === 0 ? '' : `<rect x="${String(left)}" y="${String(top)}" ${size} ${fill(background)}/>\n`,
    `<g ${fill(color)} data-font="${escapeXml(families)}">\n${glyphElements(placed, options, { color, decimals })}</g>\n</svg>\n`,
  ].join('');
}
