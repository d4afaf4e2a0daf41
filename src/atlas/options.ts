// What buildAtlas takes, and its checks.
import { checkBoolean, checkOptions } from '../check/arguments.js';
import type { Limits } from '../check/limits.js';
import type { Face } from '../core/face/face.js';
import { checkPixelSize } from '../core/face/size.js';
import type { Variations } from '../core/face/variations.js';
import { resolveShapingStyle, withoutRanges, type Features } from '../text/style/shaping-options.js';
import { checkBold, checkLineHeight, checkOffset, checkSlant } from '../text/style/text-style.js';
import { checkLook, LOOK_OPTIONS, type AtlasDrawingOptions, type AtlasLook } from './draw/look.js';
import { checkPageSettings, PAGE_OPTIONS, type AtlasPageOptions, type PageSettings } from './page-options.js';
import type { FontStyleOptions } from './select/font-style.js';
import type { ListedFonts } from './select/fonts.js';
import { matchFonts, type Matched } from './select/matching.js';
import type { Selection, Typography } from './select/selection.js';
import { matchStyles, type AtlasSpanStyle } from './select/styles.js';
import { GlyphSieve } from './select/undrawn.js';

/** What {@link buildAtlas} takes. Without `text`, `unicodes` and `glyphs` the atlas holds printable ASCII. */
export interface AtlasOptions extends AtlasDrawingOptions, FontStyleOptions, AtlasPageOptions {
  /** Pixels per em. Default: 32, or the first size of a font that has only plain bitmaps. */
  size?: number | undefined;
  /** Values for the axes of variable fonts. An axis that is left out stays where the face has it. */
  variations?: Variations | undefined;
  /** Takes this text's characters, and the composed forms of its decomposed ones. Control characters are left out. */
  text?: string | undefined;
  /** Takes these too: code points, ranges as {@link parseUnicodeRanges} reads them, or `'all'` that the fonts have, which in a font set are those of the first family. */
  unicodes?: ArrayLike<number> | string | undefined;
  /** Takes glyphs of a single font by index instead of characters: a list, ranges like `'0-99,120'`, or `'all'`. */
  glyphs?: ArrayLike<number> | string | undefined;
  /**
   * Adds every glyph that shaping can make from the characters, such as joined forms, conjuncts and ligatures, so
   * that `Atlas.place` can set any word of them. It implies `presentation`. Default: `false`.
   */
  shaped?: boolean | undefined;
  /**
   * With `shaped`: the styles of spans that `Atlas.place` serves beside the atlas's own. `true` means bold, italic
   * and both. Default: none; but without `weight` and `italic`, a list with several styles of a family gives all of
   * its styles and those three.
   */
  styles?: boolean | readonly AtlasSpanStyle[] | undefined;
  /** Chooses among the fonts as text does: emoji from a colour font, digits from a text font. Default: `false`, but a font set always does. */
  presentation?: boolean | undefined;
  /** OpenType features to turn on or off, as in text but without ranges: `{ tnum: true }` gives tabular digits. */
  features?: Features | undefined;
  /** Synthetic bold, as in text: `true`, or the ems by which outlines and advances grow. Default: none. */
  bold?: boolean | number | undefined;
  /** Synthetic italics, as in text: `true`, or the shift to the right for each unit of height. Default: none. */
  slant?: boolean | number | undefined;
  /**
   * Pixels added to the advance of each character, as in text: it may be negative, and leaves marks and joined scripts
   * as they are. `fit` scales it with the size. Default: 0.
   */
  letterSpacing?: number | undefined;
  /** The distance between baselines as a multiple of `size`. As in text, the font is centred in it. Default: the first font's. */
  lineHeight?: number | null | undefined;
  /** Adds the first font's glyph for missing characters, as `Atlas.notdef`. Default: `false`. */
  notdef?: boolean | undefined;
  /** Fails when no font can draw one of the characters, instead of listing it in `Atlas.missing`. Default: `false`. */
  failOnMissing?: boolean | undefined;
  /** Finds the kerning between the atlas's characters. Default: `true`. */
  kerning?: boolean | undefined;
}

export const ATLAS_OPTIONS = [
  ...LOOK_OPTIONS,
  ...(['size', 'family', 'weight', 'italic', 'variations', 'features', 'language', 'bold', 'slant'] as const),
  ...(['text', 'unicodes', 'glyphs', 'shaped', 'presentation', 'failOnMissing', 'kerning'] as const),
  ...(['letterSpacing', 'lineHeight', 'notdef', 'styles'] as const),
  ...PAGE_OPTIONS,
];
type Given = Partial<Record<(typeof ATLAS_OPTIONS)[number], unknown>>;

/** Checked options with their defaults. */
export interface Settings extends PageSettings {
  readonly fonts: ListedFonts;
  readonly missingFamilies: readonly string[];
  /** Those of the first font's library. */
  readonly limits: Limits;
  readonly look: AtlasLook;
  readonly size: number;
  /** In ems. */
  readonly bold: number;
  /** Whether the bold leaves the advances of a fixed-pitch font as they are. */
  readonly keepsPitch: boolean;
  readonly slant: number;
  /** In pixels at `size`. */
  readonly letterSpacing: number;
  /** A multiple of the size. */
  readonly lineHeight: number | null;
  readonly notdef: boolean;
  /** The fonts and characters of each further style. */
  readonly styles: readonly Matched[];
  readonly typography: Typography;
  readonly selection: Selection;
  readonly failOnMissing: boolean;
  readonly kerning: boolean;
}

function checkTypography({ features, language }: Given, size: number, limits: Limits): Typography {
  const style = resolveShapingStyle({ features, language, size }, limits);
  if (withoutRanges(style.features).length === style.features.length) return style;
  throw new RangeError('The features of an atlas apply to all its characters, and can have no start or end');
}

const defaultSize = ({ flags, strikes }: Face): number =>
  (flags.scalable || flags.color ? undefined : strikes[0]?.yPpem) ?? 32;

export function checkSettings(font: unknown, options: unknown): Settings {
  const given = checkOptions('the atlas options', options, ATLAS_OPTIONS);
  const look = checkLook(given, false);
  const needsOutlines = look.type !== 'bitmap';
  const matched = matchFonts(font, given, needsOutlines);
  const { fonts, missingFamilies, selection } = matched;
  const { limits } = fonts[0].face.library;
  const size = checkPixelSize('size', given.size ?? defaultSize(fonts[0].face), limits);
  for (const { scale, fontIndex } of fonts) {
    if (scale !== 1) checkPixelSize(`size times font[${fontIndex}].scale`, size * scale, limits);
  }
  return {
    fonts,
    missingFamilies,
    limits,
    look,
    size,
    bold: checkBold('bold', given.bold),
    keepsPitch: given.bold === true,
    slant: checkSlant('slant', given.slant),
    letterSpacing: checkOffset('letterSpacing', given.letterSpacing ?? 0),
    lineHeight: checkLineHeight('lineHeight', given.lineHeight ?? null),
    notdef: checkBoolean('notdef', given.notdef ?? false),
    styles: matchStyles(font, given, matched, needsOutlines),
    typography: checkTypography(given, size, limits),
    selection,
    failOnMissing: checkBoolean('failOnMissing', given.failOnMissing ?? false),
    kerning: checkBoolean('kerning', given.kerning ?? true),
    ...checkPageSettings(given),
  };
}

export const sieveFor = ({ fonts, look, selection }: Settings): GlyphSieve =>
  new GlyphSieve({
    // Distance fields of nothing but bitmap fonts are refused when they are drawn, which says more than an empty atlas.
    needsOutlines: look.type !== 'bitmap' && fonts.some(({ face }) => face.flags.scalable),
    shaped: 'shaped' in selection && selection.shaped,
  });
