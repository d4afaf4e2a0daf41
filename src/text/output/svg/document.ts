// A display list as an SVG document.
import { checkInteger, checkNumber, checkOptions, rangeError, typeError } from '../../../check/arguments.js';
import type { CssColor } from '../../../check/css-color.js';
import { MAX_COORDINATE } from '../../../check/units.js';
import type { PlacedText } from '../../layout/placed-text.js';
import { PAINT_KEYS, type Gradient, type PaintOptions } from '../../style/paint-options.js';
import { resolvePaint } from '../../style/call-paint.js';
import type { ResolvedImage } from '../../style/paint.js';
import { PLACEMENT_KEYS, type PlacementOptions } from '../../style/placement-options.js';
import { matrixOf, stretchOf } from '../affine.js';
import { toDisplayList, type DisplayList, type ImageBox } from '../display-list.js';
import { firstColor, OPAQUE } from '../glyph-runs.js';
import { MERGE_OPTIONS, resolveMerge, type MergeOptions } from '../merge.js';
import {
  checkPadding,
  COLOR_GLYPH_KEYS,
  placeInImage,
  resolveCanvas,
  resolveColorChoice,
  type Canvas,
  type ColorGlyphOptions,
  type GivenRenderOptions,
  type LayoutImageOptions,
  type Padding,
} from '../render-options.js';
import { checkPictureBudget } from './budget.js';
import { frameOf, placementOf } from './frame.js';
import { LayerWriter } from './layers.js';
import { findMarks } from './marks.js';
import { degreesOf, escapeXml, formatNumber, hexOf, Markup } from './markup.js';
import { withMergedOutlines } from './merged.js';
import { toDataUrl } from './pictures.js';
import { isBehind, shapeData } from './shapes.js';

/**
 * What {@link TextLayout.toSvg} takes. A paint given here replaces that of the layout's options, not that of spans.
 * Merged outlines are one path in the paint of the text outside spans, and colour glyphs are silhouettes in it.
 */
export interface SvgOptions
  extends PaintOptions, PlacementOptions, MergeOptions, ColorGlyphOptions, Pick<LayoutImageOptions, 'verticalAlign'> {
  /** Of the document, in whole pixels. The lines stay as they were laid out. Default: what holds them and their ink. */
  width?: number | undefined;
  /** Of the document, in whole pixels. Default: what holds the lines and their ink. */
  height?: number | undefined;
  /** A colour or a gradient behind the text. Default: none. */
  background?: CssColor | Gradient | undefined;
  /** Pixels around the text: the same on all sides, or whole pixels by side. Default: 0. */
  padding?: number | Padding | undefined;
  /** Digits after the decimal point, and more where the text is enlarged. Default: 2. */
  decimals?: number | undefined;
  /**
   * Starts every `id`, so that copies of one document can share a page. It has letters, digits, `_`, `-` and `.`,
   * and starts with a letter or `_`. Default: none.
   */
  idPrefix?: string | undefined;
}

const SVG_KEYS = [
  ...PAINT_KEYS,
  ...PLACEMENT_KEYS,
  ...MERGE_OPTIONS,
  ...COLOR_GLYPH_KEYS,
  'width',
  'height',
  'verticalAlign',
  'background',
  'padding',
  'decimals',
  'idPrefix',
] as const;
const MAX_DECIMALS = 20;
const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';

/** It needs no escape in an attribute or a `url()`. */
function checkIdPrefix(value: unknown): string {
  if (typeof value !== 'string') throw typeError('idPrefix', 'a string', value);
  if (/^([A-Za-z_][\w.-]{0,255})?$/.test(value)) return value;
  throw rangeError('idPrefix', 'up to 256 ASCII letters, digits, "_", "-" and ".", with a letter or "_" first', value);
}

function writeImages(markup: Markup, boxes: readonly ImageBox[]): string {
  const defined = new Map<ResolvedImage['data'], { width: number; id: string }>();
  const elements = boxes.map(({ x, y, width, height, image, turn }) => {
    let known = defined.get(image.data);
    if (known?.width !== image.width) {
      const size = `width="${String(image.width)}" height="${String(image.height)}"`;
      known = { width: image.width, id: markup.define('image', `${size} xlink:href="${toDataUrl(image)}"`) };
      defined.set(image.data, known);
    }
    const scale = `${formatNumber(width / image.width, 8)} 0 0 ${formatNumber(height / image.height, 8)}`;
    const corner = `${markup.number(x)} ${markup.number(y)}`;
    const rotation = turn === 0 ? '' : `rotate(${degreesOf(turn)} ${corner}) `;
    return `<use xlink:href="#${known.id}" transform="${rotation}matrix(${scale} ${corner})"/>\n`;
  });
  return elements.join('');
}

function writeBackgrounds(markup: Markup, { rules, shapes, box }: DisplayList): string {
  return [
    ...rules.filter(isBehind).map((rule) => markup.rectangle(rule, rule.fill, box)),
    ...shapes
      .filter(isBehind)
      .map((shape) => `<path ${shapeData(markup, shape)} ${markup.fill(shape.paint.color, box)}/>\n`),
  ].join('');
}

/** As for pixels, but one padding for all sides need not be whole. */
function resolveSvgCanvas(given: GivenRenderOptions): Canvas {
  const canvas = resolveCanvas({ ...given, padding: 0 }, 0);
  const { padding } = given;
  if (typeof padding === 'object' && padding !== null)
    return { ...canvas, padding: checkPadding(padding, MAX_COORDINATE) };
  const all = checkNumber('padding', padding ?? 0, 0, MAX_COORDINATE);
  return { ...canvas, padding: { top: all, right: all, bottom: all, left: all } };
}

/** A whole SVG document. */
export function writeSvg(placed: PlacedText, svgOptions: unknown): string {
  const given = checkOptions('the SVG options', svgOptions, SVG_KEYS);
  const canvas = resolveSvgCanvas(given);
  const decimals = checkInteger('decimals', given.decimals ?? 2, 0, MAX_DECIMALS);
  const idPrefix = checkIdPrefix(given.idPrefix ?? '');
  const merge = resolveMerge(given);
  const apart = toDisplayList(placed, resolvePaint(given), resolveColorChoice(given), placeInImage(placed, canvas));
  const list = merge === null ? apart : withMergedOutlines(apart, merge);
  const stretch = stretchOf(matrixOf(list));
  checkPictureBudget(list, stretch, placed.styled.limits);
  // The matrix enlarges the error of rounding too.
  const markup = new Markup(Math.min(decimals + Math.round(Math.log10(Math.max(stretch, 1))), MAX_DECIMALS), idPrefix);

  const { background } = canvas;
  const frame = frameOf(list, canvas);
  const { x, y, width, height } = frame;
  const isClear = typeof background === 'number' && (background & OPAQUE) === 0;
  const backdrop = isClear ? '' : markup.rectangle(frame, background, frame);
  const color = firstColor(list.base.color);
  const layers = new LayerWriter(markup, list.box, color).write(
    writeBackgrounds(markup, list),
    findMarks(markup, list, stretch),
    writeImages(markup, list.images),
  );
  const { text, base } = placed.styled;
  const families = base.fonts.flatMap(({ face }) => face.familyName ?? []).join(', ');
  const size = `width="${String(width)}" height="${String(height)}"`;
  return [
    `<svg ${NAMESPACES} ${size} viewBox="${[x, y, width, height].join(' ')}" role="img">\n`,
    `<title>${escapeXml(text)}</title>\n${backdrop}`,
    `<g fill="${hexOf(color)}" data-font="${escapeXml(families)}"${placementOf(markup, list)}>\n`,
    `${markup.definitions}${layers}</g>\n</svg>\n`,
  ].join('');
}
