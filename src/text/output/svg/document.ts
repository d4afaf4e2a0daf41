// A display list as an SVG document.
import { checkInteger, checkNumber, checkOptions, rangeError, typeError } from '../../../check/arguments.js';
import type { CssColor } from '../../../check/css-color.js';
import { MAX_COORDINATE } from '../../../check/units.js';
import type { PlacedText } from '../../layout/placed-text.js';
import { PAINT_KEYS, type Gradient, type PaintOptions } from '../../style/paint-options.js';
import { checkBackground, resolvePaint, type ResolvedImage } from '../../style/paint.js';
import { toDisplayList, type ImageBox } from '../display-list.js';
import { firstColor, OPAQUE } from '../glyph-runs.js';
import { inkBounds } from '../ink.js';
import { COLOR_GLYPH_KEYS, resolveColorChoice, type ColorGlyphOptions } from '../render-options.js';
import { Level } from '../rule.js';
import { checkPictureBudget } from './budget.js';
import { LayerWriter } from './layers.js';
import { findMarks } from './marks.js';
import { escapeXml, formatNumber, hexOf, Markup } from './markup.js';
import { toDataUrl } from './pictures.js';

/** What {@link TextLayout.toSvg} takes. A paint given here replaces that of the layout's options, not that of spans. */
export interface SvgOptions extends PaintOptions, ColorGlyphOptions {
  /** A colour or a gradient behind the text. Default: none. */
  background?: CssColor | Gradient | undefined;
  /** Pixels of margin on each side. Default: 0. */
  padding?: number | undefined;
  /** Digits after the decimal point. Default: 2. */
  decimals?: number | undefined;
  /**
   * Starts every `id`, so that copies of one document can share a page. It has letters, digits, `_`, `-` and `.`,
   * and starts with a letter or `_`. Default: none.
   */
  idPrefix?: string | undefined;
}

const SVG_KEYS = [...PAINT_KEYS, ...COLOR_GLYPH_KEYS, 'background', 'padding', 'decimals', 'idPrefix'] as const;
const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';

/** It needs no escape in an attribute or a `url()`. */
function checkIdPrefix(value: unknown): string {
  if (typeof value !== 'string') throw typeError('idPrefix', 'a string', value);
  if (/^([A-Za-z_][\w.-]{0,255})?$/.test(value)) return value;
  throw rangeError('idPrefix', 'up to 256 ASCII letters, digits, "_", "-" and ".", with a letter or "_" first', value);
}

function writeImages(markup: Markup, boxes: readonly ImageBox[]): string {
  const defined = new Map<ResolvedImage['data'], { width: number; id: string }>();
  const elements = boxes.map(({ x, y, width, height, image }) => {
    let known = defined.get(image.data);
    if (known?.width !== image.width) {
      const size = `width="${String(image.width)}" height="${String(image.height)}"`;
      known = { width: image.width, id: markup.define('image', `${size} xlink:href="${toDataUrl(image)}"`) };
      defined.set(image.data, known);
    }
    const scale = `${formatNumber(width / image.width, 8)} 0 0 ${formatNumber(height / image.height, 8)}`;
    return `<use xlink:href="#${known.id}" transform="matrix(${scale} ${markup.number(x)} ${markup.number(y)})"/>\n`;
  });
  return elements.join('');
}

/** A whole SVG document, which holds both the lines' box and the ink. */
export function writeSvg(placed: PlacedText, svgOptions: unknown): string {
  const given = checkOptions('the SVG options', svgOptions, SVG_KEYS);
  const background = checkBackground(given.background);
  const padding = checkNumber('padding', given.padding ?? 0, 0, MAX_COORDINATE);
  const markup = new Markup(checkInteger('decimals', given.decimals ?? 2, 0, 20), checkIdPrefix(given.idPrefix ?? ''));
  const list = toDisplayList(placed, resolvePaint(given), resolveColorChoice(given));
  checkPictureBudget(list, placed.styled.limits);

  const ink = inkBounds(list) ?? { x: 0, y: 0, width: 0, height: 0 };
  const x = Math.floor(Math.min(ink.x, 0) - padding);
  const y = Math.floor(Math.min(ink.y, 0) - padding);
  const width = Math.max(Math.ceil(Math.max(ink.x + ink.width, placed.width) + padding) - x, 1);
  const height = Math.max(Math.ceil(Math.max(ink.y + ink.height, placed.height) + padding) - y, 1);
  const frame = { x, y, width, height };
  const textBox = { x: 0, y: 0, width: placed.width, height: placed.height };

  const isClear = typeof background === 'number' && (background & OPAQUE) === 0;
  const backdrop = isClear ? '' : markup.rectangle(frame, background, frame);
  const backgrounds = list.rules.flatMap((rule) =>
    rule.level === Level.Background ? markup.rectangle(rule, rule.fill, textBox) : [],
  );
  const color = firstColor(list.base.color);
  const layers = new LayerWriter(markup, textBox, color).write(
    backgrounds.join(''),
    findMarks(markup, list),
    writeImages(markup, list.images),
  );
  const { text, base } = placed.styled;
  const families = base.fonts.flatMap(({ face }) => face.familyName ?? []).join(', ');
  const size = `width="${String(width)}" height="${String(height)}"`;
  return [
    `<svg ${NAMESPACES} ${size} viewBox="${[x, y, width, height].join(' ')}" role="img">\n`,
    `<title>${escapeXml(text)}</title>\n${backdrop}`,
    `<g fill="${hexOf(color)}" data-font="${escapeXml(families)}">\n`,
    `${markup.definitions}${layers}</g>\n</svg>\n`,
  ].join('');
}
