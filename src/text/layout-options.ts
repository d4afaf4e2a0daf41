import { checkChoice, checkNumber, checkString, rangeError } from '../core/check.js';
import type { Face } from '../core/face.js';
import { checkFaces, resolveFonts, type ResolvedFonts } from '../core/font-list.js';
import { HINTING_FLAGS, HINTINGS, type Hinting } from '../core/hinting.js';
import { checkCeiling, enforceLimit, type Limits } from '../core/limits.js';
import { OBLIQUE_SLANT } from '../core/outline.js';
import { checkPixelSize } from '../core/size.js';
import { MAX_COORDINATE } from '../core/units.js';
import {
  checkFeatures,
  checkLanguage,
  checkScript,
  SHAPING_OPTION_KEYS,
  type ShapingOptions,
  type ShapingStyle,
} from './shaping-options.js';

/**
 * Where lines sit. `'start'` and `'end'` follow each paragraph's direction. `'justify'` widens the spaces of
 * every line but a paragraph's last, which goes to the start.
 */
export type TextAlign = 'start' | 'end' | 'left' | 'center' | 'right' | 'justify';

/** The base direction of paragraphs. With `'auto'` each goes by its first letter that has a direction. */
export type ParagraphDirection = 'auto' | 'ltr' | 'rtl';

/**
 * Which of a font's three sets of ascender, descender and line gap is used: that of the `hhea` table, or the
 * typographic or Windows one of `OS/2`. `'auto'` is `'typo'` where the font sets `USE_TYPO_METRICS`, else `'hhea'`.
 */
export type LineMetrics = 'auto' | 'hhea' | 'typo' | 'win';

/** What {@link layoutText} takes. */
export interface LayoutOptions extends ShapingOptions {
  /** A face, or several in order of preference. Each cluster takes the first that has all of it. */
  font: Face | readonly Face[];
  /** Pixels per em. Default: 16. */
  size?: number | undefined;
  /** The width in pixels at which lines wrap, and within which they are aligned. Default: no wrapping. */
  maxWidth?: number | undefined;
  /** Text past this many lines is cut off, and the last line ends in the `ellipsis`. Default: no limit. */
  maxLines?: number | undefined;
  /** What marks cut-off text; may be empty. Default: "…", or three full stops where no font has that. */
  ellipsis?: string | undefined;
  /** Where lines sit within `maxWidth`, or else within the widest line. Default: `'start'`. */
  align?: TextAlign | undefined;
  /** The base direction of the Unicode bidi algorithm. Default: `'auto'`. */
  direction?: ParagraphDirection | undefined;
  /** The distance between baselines as a multiple of `size`. Default: what the fonts on each line ask for. */
  lineHeight?: number | undefined;
  /** Which of the fonts' vertical metrics to use. Default: `'auto'`. */
  lineMetrics?: LineMetrics | undefined;
  /** Pixels added between clusters; may be negative. It turns optional ligatures off and leaves joined scripts whole. Default: 0. */
  letterSpacing?: number | undefined;
  /** The distance between tab stops, in spaces of the first font. Default: 8. */
  tabSize?: number | undefined;
  /** Synthetic bold: ems added to the width of stems and to advances, or `true` for 1/24 (`FT_Outline_Embolden`). Default: 0. */
  bold?: boolean | number | undefined;
  /** Synthetic italic: the shift to the right for each unit of height, or `true` for 0.2126, which is 12°. Default: 0. */
  slant?: boolean | number | undefined;
}

/** The keys of {@link LayoutOptions}, for `checkOptions`. */
export const LAYOUT_OPTION_KEYS = [
  'font',
  'size',
  'maxWidth',
  'maxLines',
  'ellipsis',
  'align',
  'direction',
  'lineHeight',
  'lineMetrics',
  'letterSpacing',
  'tabSize',
  'bold',
  'slant',
  ...SHAPING_OPTION_KEYS,
] as const satisfies readonly (keyof LayoutOptions)[];

/** Checked {@link LayoutOptions}. */
export interface ResolvedLayout extends ShapingStyle {
  /** A font without outlines is measured at its smallest strike that reaches `size`, else its largest. */
  readonly fonts: Readonly<ResolvedFonts>;
  /** Those of the first font's library. */
  readonly limits: Limits;
  readonly hinting: Hinting;
  /** Pixels for `FT_Outline_Embolden`, which grows an outline to the right and upwards. Not for fonts without outlines. */
  readonly bold: number;
  /** After emboldening, x grows by this times the height above the glyph's origin. Not for fonts without outlines. */
  readonly slant: number;
  /** `Infinity` for no wrapping. */
  readonly maxWidth: number;
  /** `Infinity` for no limit. */
  readonly maxLines: number;
  readonly ellipsis: string | null;
  readonly align: TextAlign;
  readonly direction: ParagraphDirection;
  /** In pixels. */
  readonly lineHeight: number | null;
  readonly lineMetrics: LineMetrics;
  readonly letterSpacing: number;
  readonly tabSize: number;
}

const ALIGNS: readonly TextAlign[] = ['start', 'end', 'left', 'center', 'right', 'justify'];
const DIRECTIONS: readonly ParagraphDirection[] = ['auto', 'ltr', 'rtl'];
export const LINE_METRICS: readonly LineMetrics[] = ['auto', 'hhea', 'typo', 'win'];
export const DEFAULT_SIZE = 16;
const MAX_ELLIPSIS_LENGTH = 256;
/** The strength of `FT_GlyphSlot_Embolden`, in ems. */
const USUAL_BOLD = 1 / 24;

function checkEllipsis(value: unknown): string {
  const ellipsis = checkString('ellipsis', value);
  if (ellipsis.length <= MAX_ELLIPSIS_LENGTH && !/[\p{Cc}\u2028\u2029]/u.test(ellipsis)) return ellipsis;
  throw rangeError('ellipsis', `at most ${String(MAX_ELLIPSIS_LENGTH)} characters on one line`, ellipsis);
}

/** An option that is a number, or a boolean for its usual strength or none. */
function checkStrength(name: string, value: unknown, usual: number, min: number, max: number): number {
  if (value === undefined || value === false) return 0;
  return value === true ? usual : checkNumber(`${name} (unless true or false)`, value, min, max);
}

/** Checks the copy that `checkOptions` made with {@link LAYOUT_OPTION_KEYS}, and perhaps with more keys. */
export function resolveLayoutOptions(given: Partial<Record<keyof LayoutOptions, unknown>>): ResolvedLayout {
  const faces = checkFaces(given.font);
  const { limits } = faces[0].library;
  const size = checkPixelSize('size', given.size ?? DEFAULT_SIZE, limits);
  const hinting = checkChoice('hinting', given.hinting ?? 'none', HINTINGS);
  const { maxWidth = Infinity, lineHeight, ellipsis } = given;
  return {
    limits,
    size,
    hinting,
    loadFlags: HINTING_FLAGS[hinting],
    features: checkFeatures(given.features),
    language: checkLanguage(given.language),
    script: checkScript(given.script),
    bold: size * checkStrength('bold', given.bold, USUAL_BOLD, 0, 0.5),
    slant: checkStrength('slant', given.slant, OBLIQUE_SLANT, -2, 2),
    maxWidth: maxWidth === Infinity ? maxWidth : checkNumber('maxWidth', maxWidth, 0),
    maxLines: checkCeiling('maxLines', given.maxLines ?? Infinity),
    ellipsis: ellipsis === undefined ? null : checkEllipsis(ellipsis),
    align: checkChoice('align', given.align ?? 'start', ALIGNS),
    direction: checkChoice('direction', given.direction ?? 'auto', DIRECTIONS),
    lineHeight:
      lineHeight === undefined ? null : size * checkNumber('lineHeight (a multiple of size)', lineHeight, 0, 100),
    lineMetrics: checkChoice('lineMetrics', given.lineMetrics ?? 'auto', LINE_METRICS),
    letterSpacing: checkNumber('letterSpacing', given.letterSpacing ?? 0, -MAX_COORDINATE, MAX_COORDINATE),
    tabSize: checkNumber('tabSize', given.tabSize ?? 8, 0, 1000),
    fonts: resolveFonts(faces, given.variations),
  };
}

/** A string within `maxTextLength`. */
export function checkText(value: unknown, limits: Limits): string {
  const text = checkString('text', value);
  enforceLimit(limits, 'maxTextLength', text.length, () => `The text has ${String(text.length)} UTF-16 units`);
  return text;
}
