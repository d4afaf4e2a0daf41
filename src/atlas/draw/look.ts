// The options that say what an atlas's glyphs look like, for both kinds of atlas.
import { checkBoolean, checkChoice, checkInteger, checkPositive } from '../../check/arguments.js';
import { checkCssColor, type CssColor } from '../../check/css-color.js';
import { HINTINGS, type Hinting } from '../../core/glyph/hinting.js';
import { checkStroke, type ResolvedStroke, type Stroke } from '../../core/glyph/stroke.js';
import { firstColor } from '../../text/output/glyph-runs.js';
import { checkPadding, type Padding } from '../../text/output/render-options.js';
import type { Gradient, Shadow } from '../../text/style/paint-options.js';
import { checkFill, checkShadows, type Fill, type ResolvedShadow } from '../../text/style/paint.js';
import type { AtlasType, Sides } from '../types.js';

/** What both {@link buildAtlas} and {@link DynamicAtlas} take. */
export interface AtlasDrawingOptions {
  /** Default: `'bitmap'`. */
  type?: AtlasType | undefined;
  /** Distance fields: the pixels that lie between the bytes 0 and 255, half on each side of the edge. Default: 4. */
  range?: number | undefined;
  /** Bitmaps. Default: `'normal'`, or in a `DynamicAtlas` that of the layout. */
  hinting?: Hinting | undefined;
  /**
   * Bitmaps: the glyphs' colour, as channels or as CSS like `'#f80'` or `'tomato'`, or a gradient, which spans each
   * glyph's advance and the height of a line. Default: white, which an engine can tint.
   */
  color?: CssColor | Gradient | undefined;
  /** Bitmaps: a border around each glyph that has no colours of its own. Default: none. */
  stroke?: Stroke | null | undefined;
  /** Bitmaps: a shadow, or a list with the first on top. The glyphs' rectangles grow to hold it. Default: none. */
  shadow?: Shadow | readonly Shadow[] | null | undefined;
  /** Bitmaps: fills the pages under the glyphs. Default: transparent. */
  background?: CssColor | undefined;
  /** Bitmaps, and any `DynamicAtlas`: draws COLR, CBDT and sbix glyphs in their own colours. Default: `true`. */
  colorGlyphs?: boolean | undefined;
  /** The CPAL palette of those glyphs. A font that lacks it uses its first. Default: 0. */
  palette?: number | undefined;
  /** Pixels added around a glyph, inside its rectangle: the same on all sides, or by side. Default: 0. */
  padding?: number | Padding | undefined;
  /** Pixels kept clear to the right of and below each rectangle. Default: 1. */
  spacing?: number | undefined;
}

export const FIELD_TYPES = ['sdf', 'psdf', 'msdf', 'mtsdf'] as const;

const PAINT_OPTIONS = ['hinting', 'color', 'stroke', 'shadow', 'background'] as const;
const BITMAP_OPTIONS = [...PAINT_OPTIONS, 'colorGlyphs', 'palette'] as const;
export const LOOK_OPTIONS = ['type', 'range', ...BITMAP_OPTIONS, 'padding', 'spacing'] as const;

type Given = Partial<Record<(typeof LOOK_OPTIONS)[number], unknown>>;

/** The largest side that BMFont's 16-bit fields and a 4 GiB buffer both hold. */
export const MAX_SIDE = 2 ** 15;
export const MAX_GAP = 127;
export const WHITE = 0xffffffff;

/** Checked {@link AtlasDrawingOptions}. Colours are 0xRRGGBBAA. */
export interface AtlasLook {
  readonly type: AtlasType;
  readonly range: number;
  /** Whether glyphs that can be no distance fields are drawn as bitmaps. */
  readonly mixed: boolean;
  readonly hinting: Hinting | null;
  readonly color: Fill;
  readonly stroke: ResolvedStroke;
  readonly shadows: readonly ResolvedShadow[];
  readonly background: number;
  readonly colorGlyphs: boolean;
  readonly palette: number;
  readonly padding: Sides;
  readonly spacing: number;
}

function checkType(given: Given, mixed: boolean): AtlasType {
  const type = checkChoice('type', given.type ?? 'bitmap', ['bitmap', ...FIELD_TYPES]);
  const foreign = type === 'bitmap' ? (['range'] as const) : mixed ? PAINT_OPTIONS : BITMAP_OPTIONS;
  const misplaced = foreign.find((name) => given[name] !== undefined && given[name] !== null);
  if (misplaced) throw new TypeError(`The option ${misplaced} has no use with type '${type}'`);
  return type;
}

export function checkLook(given: Given, mixed: boolean): AtlasLook {
  const type = checkType(given, mixed);
  return {
    type,
    range: checkPositive('range', given.range ?? 4, MAX_SIDE),
    mixed,
    hinting:
      given.hinting === undefined || given.hinting === null ? null : checkChoice('hinting', given.hinting, HINTINGS),
    color: given.color === undefined || given.color === null ? WHITE : checkFill('color', given.color),
    stroke: checkStroke(given.stroke),
    shadows: checkShadows('shadow', given.shadow ?? null),
    background:
      given.background === undefined || given.background === null ? 0 : checkCssColor('background', given.background),
    colorGlyphs: checkBoolean('colorGlyphs', given.colorGlyphs ?? (mixed || type === 'bitmap')),
    palette: checkInteger('palette', given.palette ?? 0, 0, 0xffff),
    padding: checkPadding(given.padding ?? 0, MAX_GAP),
    spacing: checkInteger('spacing', given.spacing ?? 1, 0, MAX_GAP),
  };
}

/** What lies between the glyphs of a page. Clear pixels have the colour of the glyphs' edges, so that filtering draws no dark rim. */
export function clearColor({ color, stroke, shadows, background }: AtlasLook, type: AtlasType): number {
  if (type !== 'bitmap') return type === 'mtsdf' ? 0 : 0xff;
  if ((background & 0xff) !== 0) return background;
  const edge = shadows.at(-1)?.color ?? (stroke.width > 0 ? stroke.color : firstColor(color));
  return (edge & ~0xff) >>> 0;
}
