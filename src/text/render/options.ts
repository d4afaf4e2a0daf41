import { checkBoolean, checkChoice, checkInteger, checkNumber, checkOptions, choiceIndex } from '../../core/check.js';
import { checkCssColor, type CssColor } from '../../core/css-color.js';
import { checkStroke, type ResolvedStroke, type Stroke } from '../../core/stroke.js';
import {
  LAYOUT_OPTION_KEYS,
  resolveLayoutOptions,
  type LayoutOptions,
  type ResolvedLayout,
} from '../layout-options.js';

/** What a pixel is: four bytes of straight (not premultiplied) sRGB and alpha, or one byte that says how much of it is covered. */
export type ImageFormat = 'rgba' | 'coverage';

/** Where text sits in an image of a given height. */
export type VerticalAlign = 'top' | 'middle' | 'bottom';

/** Whole pixels between the text and each edge of the image. A side that is left out has none. */
export interface Padding {
  /** Above the text. */
  top?: number | undefined;
  /** Right of it. */
  right?: number | undefined;
  /** Below it. */
  bottom?: number | undefined;
  /** Left of it. */
  left?: number | undefined;
}

/** What both {@link renderText} and {@link renderPng} take. */
export interface TextImageOptions extends LayoutOptions {
  /** Of the image, in whole pixels. Less the padding, it is the default `maxWidth`. Default: what holds the lines and their ink. */
  width?: number | undefined;
  /** Of the image, in whole pixels. Default: what holds the lines and their ink. */
  height?: number | undefined;
  /** Whole pixels around the text: the same on all sides, or by side. Default: 0. */
  padding?: number | Padding | undefined;
  /** Where the lines sit within `height`. Default: `'top'`. */
  verticalAlign?: VerticalAlign | undefined;
  /** Of the text. Colour glyphs keep their palette, and take this only where the font asks for it. Default: black. */
  color?: CssColor | undefined;
  /** Fills the image under the text. Default: transparent. */
  background?: CssColor | undefined;
  /** A border around the text. Default: none. */
  stroke?: Stroke | null | undefined;
  /** Whether COLR, CBDT and sbix glyphs are drawn in their own colours. Default: `true`. */
  colorGlyphs?: boolean | undefined;
  /** Which CPAL palette, from 0 (`FT_Palette_Select`). A font that lacks it uses its first. Default: 0. */
  palette?: number | undefined;
  /** Whether glyphs are placed to a quarter of a pixel across. Default: `true` with hinting `'none'` or `'light'`. */
  subpixel?: boolean | undefined;
  /** Channels are raised to this power for blending, from 0.25 to 4. 2.2 blends in linear light. Default: 1, as browsers do. */
  gamma?: number | undefined;
  /** With `'coverage'`, colours, background and gamma play no part. Default: `'rgba'`. */
  format?: ImageFormat | undefined;
}

/** What {@link renderText} takes. */
export interface RenderTextOptions extends TextImageOptions {
  /** Pixels to draw over, such as an `ImageData`'s. Needs `width` and `height`, and must be exactly that large. */
  into?: Uint8Array | Uint8ClampedArray | undefined;
}

/** What {@link renderPng} takes. */
export interface RenderPngOptions extends TextImageOptions {
  /** Stops the work, and rejects the promise with the signal's reason. */
  signal?: AbortSignal | undefined;
}

export const RENDER_OPTION_KEYS = [
  ...LAYOUT_OPTION_KEYS,
  'width',
  'height',
  'padding',
  'verticalAlign',
  'color',
  'background',
  'stroke',
  'colorGlyphs',
  'palette',
  'subpixel',
  'gamma',
  'format',
] as const satisfies readonly (keyof TextImageOptions)[];

type Side = keyof Padding;

/** Checked {@link TextImageOptions}. Colours are 0xRRGGBBAA. */
export interface ResolvedRender {
  readonly layout: ResolvedLayout;
  readonly width: number | null;
  readonly height: number | null;
  readonly padding: Readonly<Record<Side, number>>;
  /** The share of the spare height that goes above the text. */
  readonly verticalShare: number;
  readonly color: number;
  readonly background: number;
  readonly stroke: ResolvedStroke;
  readonly colorGlyphs: boolean;
  readonly palette: number;
  readonly subpixel: boolean;
  readonly gamma: number;
  readonly format: ImageFormat;
}

const SIDES: readonly Side[] = ['top', 'right', 'bottom', 'left'];
const FORMATS: readonly ImageFormat[] = ['rgba', 'coverage'];
const VERTICAL_ALIGNS: readonly VerticalAlign[] = ['top', 'middle', 'bottom'];

function checkPadding(value: unknown): Record<Side, number> {
  if (typeof value !== 'object' || value === null) {
    const all = checkInteger('padding', value);
    return { top: all, right: all, bottom: all, left: all };
  }
  const given = checkOptions('padding', value, SIDES);
  const side = (name: Side): number => checkInteger(`padding.${name}`, given[name] ?? 0);
  return { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') };
}

/** Checks the copy that `checkOptions` made with {@link RENDER_OPTION_KEYS}, and fills in its `maxWidth`. */
export function resolveRenderOptions(given: Partial<Record<keyof TextImageOptions, unknown>>): ResolvedRender {
  const width = given.width === undefined ? null : checkInteger('width', given.width, 1);
  const padding = checkPadding(given.padding ?? 0);
  if (width !== null) given.maxWidth ??= Math.max(width - padding.left - padding.right, 0);
  const layout = resolveLayoutOptions(given);
  return {
    layout,
    width,
    height: given.height === undefined ? null : checkInteger('height', given.height, 1),
    padding,
    verticalShare: choiceIndex('verticalAlign', given.verticalAlign ?? 'top', VERTICAL_ALIGNS) / 2,
    color: checkCssColor('color', given.color ?? 'black'),
    background: checkCssColor('background', given.background ?? 'transparent'),
    stroke: checkStroke(given.stroke),
    colorGlyphs: checkBoolean('colorGlyphs', given.colorGlyphs ?? true),
    palette: checkInteger('palette', given.palette ?? 0, 0, 0xffff),
    subpixel: checkBoolean('subpixel', given.subpixel ?? (layout.hinting === 'none' || layout.hinting === 'light')),
    gamma: checkNumber('gamma', given.gamma ?? 1, 0.25, 4),
    format: checkChoice('format', given.format ?? 'rgba', FORMATS),
  };
}
