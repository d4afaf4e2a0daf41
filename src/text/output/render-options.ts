import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkNumber,
  checkOptions,
  choiceIndex,
} from '../../check/arguments.js';
import type { CssColor } from '../../check/css-color.js';
import type { PlacedText, Rectangle } from '../layout/placed-text.js';
import { leftShare } from '../style/paragraph-style.js';
import { HINTING_FLAGS } from '../../core/glyph/hinting.js';
import type { LayoutOptions } from '../style/options.js';
import { PAINT_KEYS, type Gradient, type PaintOptions } from '../style/paint-options.js';
import { checkBackground, type Fill } from '../style/paint.js';
import { PLACEMENT_KEYS, type PlacementOptions } from '../style/placement-options.js';
import { OWN_COLORS, type ColorChoice } from './glyph-runs.js';

/**
 * What a pixel is: four bytes of straight (not premultiplied) sRGB and alpha; one byte that says how much of it is covered;
 * or one bit, set where at least half of it is. The leftmost of eight is the highest bit, and each row starts a byte.
 */
export type ImageFormat = 'rgba' | 'coverage' | 'mono';

/** Where text sits in an image of a given height. In vertical writing the top is the right, where the columns start. */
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

/** How the glyphs of colour fonts are drawn. */
export interface ColorGlyphOptions {
  /** Whether COLR, CBDT and sbix glyphs are drawn in their own colours. Default: `true`. */
  colorGlyphs?: boolean | undefined;
  /** Which CPAL palette, from 0 (`FT_Palette_Select`). A font that lacks it uses its first. Default: 0. */
  palette?: number | undefined;
}

/** How to draw a {@link TextLayout}. A paint given here replaces that of the layout's options, not that of its spans. */
export interface LayoutImageOptions extends PaintOptions, PlacementOptions, ColorGlyphOptions {
  /** Of the image, in whole pixels. Less the padding, it is the default `maxWidth`. Default: what holds the lines and their ink. */
  width?: number | undefined;
  /** Of the image, in whole pixels. Default: what holds the lines and their ink. */
  height?: number | undefined;
  /** Whole pixels around the text: the same on all sides, or by side. Default: 0. */
  padding?: number | Padding | undefined;
  /** Where the lines sit within `height`. Default: `'top'`. */
  verticalAlign?: VerticalAlign | undefined;
  /** A colour or a gradient that fills the image under the text. Default: transparent. */
  background?: CssColor | Gradient | undefined;
  /** Whether glyphs are placed to a quarter of a pixel: along a level line, and both ways in tilted text. Default: `true` for tilted text and with hinting `'none'` or `'light'`. */
  subpixel?: boolean | undefined;
  /** Channels are raised to this power for blending, from 0.25 to 4. 2.2 blends in linear light. Default: 1, as browsers do. */
  gamma?: number | undefined;
  /** With `'coverage'` and `'mono'`, colours, background and gamma play no part. Default: `'rgba'`. */
  format?: ImageFormat | undefined;
}

/** What both {@link renderText} and {@link renderPng} take with a text. */
export interface TextImageOptions extends LayoutOptions, LayoutImageOptions {}

/** What {@link renderText} takes. */
export interface RenderTextOptions extends TextImageOptions {
  /** Pixels to draw over, such as an `ImageData`'s. Needs `width` and `height`, and must be exactly that large, times `scale`. */
  into?: Uint8Array | Uint8ClampedArray | undefined;
}

/** How hard a PNG file is compressed. Both are lossless, and `'best'` takes tens of times as long. */
export type PngCompression = 'fast' | 'best';

/** What {@link TextImage.toPng} takes. */
export interface PngOptions {
  /** `'best'` also tries zlib's highest level, and keeps the smallest file. Default: `'fast'`. */
  compression?: PngCompression | undefined;
}

/** What {@link renderPng} takes. */
export interface RenderPngOptions extends TextImageOptions, PngOptions {
  /** Stops the work, and rejects the promise with the signal's reason. */
  signal?: AbortSignal | undefined;
}

export const COLOR_GLYPH_KEYS = ['colorGlyphs', 'palette'] as const;

export const IMAGE_KEYS = [
  ...PAINT_KEYS,
  ...PLACEMENT_KEYS,
  ...COLOR_GLYPH_KEYS,
  'width',
  'height',
  'padding',
  'verticalAlign',
  'background',
  'subpixel',
  'gamma',
  'format',
] as const satisfies readonly (keyof LayoutImageOptions)[];

type Side = keyof Padding;

/** The copy that `checkOptions` made of a user's options. */
export type GivenRenderOptions = Partial<Record<keyof TextImageOptions, unknown>>;

/** The image that a display list is drawn into, in the layout's pixels. */
export interface Canvas {
  readonly width: number | null;
  readonly height: number | null;
  readonly padding: Readonly<Record<Side, number>>;
  /** The share of the spare height that goes above the text. */
  readonly verticalShare: number;
  readonly background: Fill;
  /** `null` leaves it to the hinting and the placement. */
  readonly subpixel: boolean | null;
  /** Whether the hinting leaves glyphs their fractional widths. */
  readonly keepsWidths: boolean;
  readonly gamma: number;
  readonly format: ImageFormat;
}

const SIDES: readonly Side[] = ['top', 'right', 'bottom', 'left'];
/** In the order of native/image/text_scene.h. */
export const FORMATS: readonly ImageFormat[] = ['rgba', 'coverage', 'mono'];
const VERTICAL_ALIGNS: readonly VerticalAlign[] = ['top', 'middle', 'bottom'];

export function checkPadding(value: unknown, max = Number.MAX_SAFE_INTEGER): Record<Side, number> {
  if (typeof value !== 'object' || value === null) {
    const all = checkInteger('padding', value, 0, max);
    return { top: all, right: all, bottom: all, left: all };
  }
  const given = checkOptions('padding', value, SIDES);
  const side = (name: Side): number => checkInteger(`padding.${name}`, given[name] ?? 0, 0, max);
  return { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') };
}

/** Whether a user's `compression` asks for the smallest file. */
export const wantsSmallest = (compression: unknown): boolean =>
  checkChoice<PngCompression>('compression', compression ?? 'fast', ['fast', 'best']) === 'best';

export function resolveColorChoice({ colorGlyphs, palette }: GivenRenderOptions): ColorChoice {
  return {
    useColor: checkBoolean('colorGlyphs', colorGlyphs ?? OWN_COLORS.useColor),
    palette: checkInteger('palette', palette ?? OWN_COLORS.palette, 0, 0xffff),
  };
}

/** `loadFlags` are those of the text's hinting. */
export function resolveCanvas(given: GivenRenderOptions, loadFlags: number): Canvas {
  const keepsWidths = loadFlags === HINTING_FLAGS.none || loadFlags === HINTING_FLAGS.light;
  return {
    width: given.width === undefined ? null : checkInteger('width', given.width, 1),
    height: given.height === undefined ? null : checkInteger('height', given.height, 1),
    padding: checkPadding(given.padding ?? 0),
    verticalShare: choiceIndex('verticalAlign', given.verticalAlign ?? 'top', VERTICAL_ALIGNS) / 2,
    background: checkBackground(given.background),
    subpixel: (given.subpixel ?? null) === null ? null : checkBoolean('subpixel', given.subpixel),
    keepsWidths,
    gamma: checkNumber('gamma', given.gamma ?? 1, 0.25, 4),
    format: checkChoice('format', given.format ?? 'rgba', FORMATS),
  };
}

/** The pixels of a side that is given. */
export const scaleSide = (length: number, scale: number): number => Math.max(Math.round(length * scale), 1);

/** Where a text's lines go, along each side of the image that is given. The addon fits the others. */
export function placeInImage(placed: PlacedText, { width, height, padding, verticalShare }: Canvas): Rectangle {
  const spareWidth = (width ?? 0) - padding.left - padding.right - placed.width;
  const spareHeight = (height ?? 0) - padding.top - padding.bottom - placed.height;
  const alongShare = leftShare(placed.paragraph.align, placed.lines[0]?.direction === 'rtl');
  const { vertical } = placed.styled;
  return {
    x: width === null ? 0 : padding.left + spareWidth * (vertical ? 1 - verticalShare : alongShare),
    y: height === null ? 0 : padding.top + spareHeight * (vertical ? alongShare : verticalShare),
    width: placed.width,
    height: placed.height,
  };
}
