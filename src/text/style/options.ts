// What users can ask of a layout.
import type { Face } from '../../core/face/face.js';
import type { FontSet } from '../fonts/font-set.js';
import { PAINT_KEYS, type BoxImage, type PaintOptions, type SpanPaintOptions } from './paint-options.js';
import { PLACEMENT_KEYS, type PlacementOptions } from './placement-options.js';
import type { ShapingOptions } from './shaping-options.js';

/**
 * Where lines sit. `'start'` and `'end'` follow each paragraph's direction. `'justify'` widens the spaces, and the gaps
 * around Chinese and Japanese characters, on every line but a paragraph's last, which goes to the start.
 * In vertical writing, `'left'` is the top.
 */
export type TextAlign = 'start' | 'end' | 'left' | 'center' | 'right' | 'justify';

/** The base direction of paragraphs. With `'auto'` each goes by its first letter that has a direction. */
export type ParagraphDirection = 'auto' | 'ltr' | 'rtl';

/**
 * Which of a font's three sets of ascender, descender and line gap is used: that of the `hhea` table, or the
 * typographic or Windows one of `OS/2`. `'auto'` is `'typo'` where the font sets `USE_TYPO_METRICS`, else `'hhea'`.
 */
export type LineMetrics = 'auto' | 'hhea' | 'typo' | 'win';

/** The font and spacing of a whole text or of a span. A span inherits what it leaves out. */
export interface TextStyleOptions extends Pick<ShapingOptions, 'variations' | 'features' | 'language'> {
  /** A face, several in order of preference, or a set. Each grapheme takes the first that has all of it. */
  font?: Face | readonly Face[] | FontSet | undefined;
  /**
   * The families to try first: a CSS list such as `'Brand, "Noto Sans", emoji'`, or an array of names. The other fonts
   * follow. Default: none.
   */
  family?: string | readonly string[] | undefined;
  /** Pixels per em. Default: 16. */
  size?: number | undefined;
  /**
   * From 1 to 1000, where 400 is regular and 700 is bold. It chooses among the faces of each family by CSS's rules,
   * and sets `wght` on a variable face. Default: 400 with a set, and otherwise the order of `font` decides.
   */
  weight?: number | undefined;
  /** Chooses each family's italic or upright face, and sets `ital` or `slnt` on a variable one. Default: the order of `font` decides. */
  italic?: boolean | undefined;
  /** Whether a `weight` of 600 or more, and `italic`, are synthesized where a family has no such face. Default: `true`. */
  synthesize?: boolean | undefined;
  /** With `'auto'`, the `opsz` axis of a variable face follows the size. Default: `'none'`. */
  opticalSize?: 'auto' | 'none' | undefined;
  /** The distance between baselines as a multiple of `size`. Default, or `null`: what the fonts on each line ask for. */
  lineHeight?: number | null | undefined;
  /** Pixels added between graphemes; may be negative. It turns `liga`, `clig` and `calt` off and leaves joined scripts whole. Default: 0. */
  letterSpacing?: number | undefined;
  /** Pixels added to each space and no-break space; may be negative. Default: 0. */
  wordSpacing?: number | undefined;
  /** Synthetic bold: ems added to the width of stems and to advances, or `true` for 1/24 that leaves a fixed pitch as it is (`FT_Outline_Embolden`). Default: 0. */
  bold?: boolean | number | undefined;
  /** Synthetic italic: the shift to the right for each unit of height, or `true` for 0.2126, which is 12°. Default: 0. */
  slant?: boolean | number | undefined;
}

/** What a span or a box can set. */
export interface SpanStyle extends TextStyleOptions, SpanPaintOptions {
  /** Pixels by which it is raised above the text around it; in vertical writing, moved to the right. Default: 0. */
  baselineShift?: number | undefined;
  /** With `'nowrap'`, no line breaks inside it, even if it then overflows. Default: `'wrap'`. */
  wrap?: 'wrap' | 'nowrap' | undefined;
  /** Any value of your own, which {@link TextLayout.getRuns} gives back with its glyphs. Default: that of the span around it. */
  data?: unknown;
}

/** A part of a text with a style of its own. */
export interface TextSpan extends SpanStyle {
  /** What it holds, which may be more spans. */
  text: RichText;
}

/** Room in a line for an icon or an avatar. It counts as one UTF-16 unit, and a line may break on either side of it. */
export interface InlineBox extends SpanStyle {
  /** Its size and its picture. */
  box: {
    /** In pixels. */
    width: number;
    /** In pixels. */
    height: number;
    /** Pixels from its top down to the text's baseline. In vertical writing it is centred instead. Default: its height. */
    baseline?: number | undefined;
    /** What is drawn in it. Default: nothing. */
    image?: BoxImage | null | undefined;
  };
}

/** One glyph by its index, such as an icon or an alternate that has no character. It counts as one UTF-16 unit. */
export interface InlineGlyph extends SpanStyle {
  /** Its index in the span's first font. */
  glyph: number;
}

/** A string, a span, a box, a glyph, or a list of these. A string is never read as markup. Indices count through the joined strings. */
export type RichText = string | TextSpan | InlineBox | InlineGlyph | readonly RichText[];

/** How far a text may shrink or grow, and what it must fit. */
export interface TextFit {
  /** The smallest `size`, in pixels. A text that does not fit even then is set at this size. Default: 1. */
  minSize?: number | undefined;
  /** The largest `size`, in pixels, which lets a short text grow. Default: `size`. */
  maxSize?: number | undefined;
  /**
   * What must fit: the lines, or with `'ink'` also the strokes, shadows and overhangs that the layout was given. The
   * lines then move in to make room for them. Default: `'lines'`.
   */
  bounds?: 'lines' | 'ink' | undefined;
  /** In pixels; in vertical writing, the width of all the columns. Default: an image's own, or else no limit. */
  maxHeight?: number | undefined;
}

/** How a text is broken into lines, and where they go. */
export interface ParagraphOptions {
  /** The length in pixels at which lines wrap, and within which they are aligned. Default: no wrapping. */
  maxWidth?: number | undefined;
  /** Text past this many lines is cut off, and the last line ends in the `ellipsis`. Default: no limit. */
  maxLines?: number | undefined;
  /** What marks cut-off text; may be empty. Default: "…", or three full stops where no font has that. */
  ellipsis?: string | undefined;
  /** Where lines sit within `maxWidth`, or else within the widest line. Default: `'start'`. */
  align?: TextAlign | undefined;
  /** The base direction of the Unicode bidi algorithm. Default: `'auto'`. */
  direction?: ParagraphDirection | undefined;
  /** With `'vertical-rl'`, lines are columns from right to left, and `maxWidth` is their length. Default: `'horizontal-tb'`. */
  writingMode?: 'horizontal-tb' | 'vertical-rl' | undefined;
  /** The distance between tab stops, in spaces of the first font. Default: 8. */
  tabSize?: number | undefined;
  /** Pixels before the first line of each paragraph; may be negative. Default: 0. */
  indent?: number | undefined;
  /** `'balance'` evens out the lines of each paragraph, without adding one. Default: `'wrap'`, which fills each line. */
  wrap?: 'wrap' | 'balance' | undefined;
  /** `'break-all'` lets a line break between any two letters, and `'keep-all'` between none. Default: `'normal'`. */
  wordBreak?: 'normal' | 'keep-all' | 'break-all' | undefined;
  /** Gives the parts of a word that does not fit its line. The line may end after any of them, with a hyphen. Default: none. */
  hyphenate?: ((word: string) => readonly string[]) | null | undefined;
  /** Scales all sizes in step, to the largest at which the text is whole within `maxWidth`, `maxLines` and a height. Default: none. */
  fit?: TextFit | null | undefined;
}

/** What {@link layoutText} takes. */
export interface LayoutOptions
  extends ShapingOptions, TextStyleOptions, ParagraphOptions, PaintOptions, PlacementOptions {
  /** A face, several in order of preference, or a set. Each grapheme takes the first that has all of it. */
  font: Face | readonly Face[] | FontSet;
  /** Which of the fonts' vertical metrics to use. Default: `'auto'`. */
  lineMetrics?: LineMetrics | undefined;
}

export const STYLE_KEYS = [
  'font',
  'family',
  'size',
  'weight',
  'italic',
  'synthesize',
  'opticalSize',
  'variations',
  'features',
  'language',
  'lineHeight',
  'letterSpacing',
  'wordSpacing',
  'bold',
  'slant',
] as const satisfies readonly (keyof TextStyleOptions)[];

export const PARAGRAPH_KEYS = [
  'maxWidth',
  'maxLines',
  'ellipsis',
  'align',
  'direction',
  'writingMode',
  'tabSize',
  'indent',
  'wrap',
  'wordBreak',
  'hyphenate',
  'fit',
] as const satisfies readonly (keyof ParagraphOptions)[];

/** The keys of {@link LayoutOptions}, for `checkOptions`. */
export const LAYOUT_OPTION_KEYS = [
  ...STYLE_KEYS,
  ...PARAGRAPH_KEYS,
  ...PAINT_KEYS,
  ...PLACEMENT_KEYS,
  'script',
  'hinting',
  'lineMetrics',
] as const satisfies readonly (keyof LayoutOptions)[];

/** The copy that `checkOptions` made with {@link LAYOUT_OPTION_KEYS}, and perhaps with more keys. */
export type GivenLayoutOptions = Partial<Record<keyof LayoutOptions, unknown>>;
