// What buildAtlas takes, and its checks.
import { checkSignal, checkThreads, type Progress } from '../addon/job.js';
import {
  checkBoolean,
  checkFunction,
  checkInteger,
  checkOptions,
  checkPositive,
  typeError,
} from '../check/arguments.js';
import { checkCeiling, type Limits } from '../check/limits.js';
import type { Face } from '../core/face/face.js';
import { checkPixelSize } from '../core/face/size.js';
import type { Variations } from '../core/face/variations.js';
import { resolveShapingStyle, withoutRanges, type Features } from '../text/style/shaping-options.js';
import { checkBold, checkSlant } from '../text/style/text-style.js';
import { checkLook, LOOK_OPTIONS, MAX_SIDE, type AtlasDrawingOptions, type AtlasLook } from './draw/look.js';
import type { PackingRules } from './pack/arrange.js';
import type { GridRules } from './pack/grid.js';
import type { PageRules } from './pack/page-size.js';
import type { FontStyleOptions } from './select/font-style.js';
import type { ListedFonts } from './select/fonts.js';
import { matchFonts } from './select/matching.js';
import type { Selection, Typography } from './select/selection.js';
import { GlyphSieve } from './select/undrawn.js';

/** What can be fixed of an atlas's grid. */
export interface AtlasGridOptions {
  /** Cells across a page. Default: what makes the page about square, or fills its `width`. */
  columns?: number | undefined;
  /** In pixels, without the spacing. Default: what the glyphs need. */
  cellWidth?: number | undefined;
  /** In pixels, without the spacing. Default: what the glyphs need. */
  cellHeight?: number | undefined;
}

/** What {@link buildAtlas} takes. Without `text`, `unicodes` and `glyphs` the atlas holds printable ASCII. */
export interface AtlasOptions extends AtlasDrawingOptions, FontStyleOptions {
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
   * that {@link Atlas.place} can set any word of them. It implies `presentation`. Default: `false`.
   */
  shaped?: boolean | undefined;
  /** Chooses among the fonts as text does: emoji from a colour font, digits from a text font. Default: `false`, but a font set always does. */
  presentation?: boolean | undefined;
  /** OpenType features to turn on or off, as in text but without ranges: `{ tnum: true }` gives tabular digits. */
  features?: Features | undefined;
  /** Synthetic bold, as in text: `true`, or the ems by which outlines and advances grow. Default: none. */
  bold?: boolean | number | undefined;
  /** Synthetic italics, as in text: `true`, or the shift to the right for each unit of height. Default: none. */
  slant?: boolean | number | undefined;
  /** Fails when no font can draw one of the characters, instead of listing it in {@link Atlas.missing}. Default: `false`. */
  failOnMissing?: boolean | undefined;
  /** Finds the kerning between the atlas's characters. Default: `true`. */
  kerning?: boolean | undefined;
  /** The pages' exact width in pixels. Default: as the glyphs need. */
  width?: number | undefined;
  /** The pages' exact height in pixels. Default: as the glyphs need. */
  height?: number | undefined;
  /** The largest width of a page in pixels. Default: 2,048. */
  maxWidth?: number | undefined;
  /** The largest height of a page in pixels. Default: 2,048. */
  maxHeight?: number | undefined;
  /** Makes the pages square. Default: `false`. */
  square?: boolean | undefined;
  /** Makes each side of the pages a power of two. Default: `false`. */
  powerOfTwo?: boolean | undefined;
  /** More pages than this are a `RangeError` whose `code` is `'ATLAS_FULL'`. Default: any number, or 1 with `fit`. */
  maxPages?: number | undefined;
  /** Takes the largest whole size from `size` down to `minSize` at which the pages, and a grid's cells, suffice. */
  fit?:
    | {
        /** The smallest size to try, in pixels per em. */
        minSize: number;
      }
    | null
    | undefined;
  /** Puts the glyphs in equal cells in the order of their ids, all with the same origin. Default: `false`. */
  grid?: boolean | AtlasGridOptions | null | undefined;
  /** How many threads draw. The result is the same for any number. Default: one a processor, up to 8. */
  threads?: number | undefined;
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Called now and then while glyphs are drawn, and after the last. A throw stops the work. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

const KNOWN = [
  ...LOOK_OPTIONS,
  ...(['size', 'family', 'weight', 'italic', 'variations', 'features', 'language', 'bold', 'slant'] as const),
  ...(['text', 'unicodes', 'glyphs', 'shaped', 'presentation', 'failOnMissing', 'kerning'] as const),
  ...(['width', 'height', 'maxWidth', 'maxHeight', 'square', 'powerOfTwo', 'maxPages', 'fit', 'grid'] as const),
  ...(['threads', 'signal', 'onProgress'] as const),
];
type Given = Partial<Record<(typeof KNOWN)[number], unknown>>;

/** Checked options with their defaults. */
export interface Settings {
  readonly fonts: ListedFonts;
  readonly missingFamilies: readonly string[];
  /** Those of the first font's library. */
  readonly limits: Limits;
  readonly look: AtlasLook;
  readonly size: number;
  /** Equal to `size` without `fit`. */
  readonly minSize: number;
  /** In ems. */
  readonly bold: number;
  /** Whether the bold leaves the advances of a fixed-pitch font as they are. */
  readonly keepsPitch: boolean;
  readonly slant: number;
  readonly typography: Typography;
  readonly selection: Selection;
  readonly failOnMissing: boolean;
  readonly kerning: boolean;
  readonly packing: PackingRules;
  readonly threads: number;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: AtlasOptions['onProgress'];
}

function checkPageRules(given: Given): PageRules {
  const side = (name: keyof Given): number | null =>
    given[name] === undefined ? null : checkInteger(name, given[name], 1, MAX_SIDE);
  const square = checkBoolean('square', given.square ?? false);
  const powerOfTwo = checkBoolean('powerOfTwo', given.powerOfTwo ?? false);
  const width = side('width') ?? (square ? side('height') : null);
  const height = side('height') ?? (square ? width : null);
  if (square && width !== height) throw new RangeError(`A page of ${width ?? 0} by ${height ?? 0} is not square`);
  const ceiling = (fixed: number | null, name: string, most: number | null): number => {
    if (fixed === null) return powerOfTwo ? 2 ** Math.floor(Math.log2(most ?? 2048)) : (most ?? 2048);
    if (powerOfTwo && (fixed & (fixed - 1)) !== 0) throw new RangeError(`The ${name} ${fixed} is no power of two`);
    if (most !== null && fixed > most) throw new RangeError(`The ${name} ${fixed} is above its maximum of ${most}`);
    return fixed;
  };
  const maxWidth = ceiling(width, 'width', side('maxWidth') ?? (square ? side('maxHeight') : null));
  const maxHeight = ceiling(height, 'height', side('maxHeight') ?? (square ? side('maxWidth') : null));
  return {
    maxWidth: square ? Math.min(maxWidth, maxHeight) : maxWidth,
    maxHeight: square ? Math.min(maxWidth, maxHeight) : maxHeight,
    fixedWidth: width !== null,
    fixedHeight: height !== null,
    square,
    powerOfTwo,
  };
}

function checkGrid(value: unknown): GridRules | null {
  if (value === undefined || value === null || value === false) return null;
  if (value !== true && typeof value !== 'object')
    throw typeError('grid', 'true or { columns, cellWidth, cellHeight }', value);
  const given = checkOptions('grid', value === true ? {} : value, ['columns', 'cellWidth', 'cellHeight']);
  const length = (name: keyof GridRules): number | null =>
    given[name] === undefined ? null : checkInteger(`grid.${name}`, given[name], 1, MAX_SIDE);
  return { columns: length('columns'), cellWidth: length('cellWidth'), cellHeight: length('cellHeight') };
}

function checkTypography({ features, language }: Given, size: number, limits: Limits): Typography {
  const style = resolveShapingStyle({ features, language, size }, limits);
  if (withoutRanges(style.features).length === style.features.length) return style;
  throw new RangeError('The features of an atlas apply to all its characters, and can have no start or end');
}

const defaultSize = ({ flags, strikes }: Face): number =>
  (flags.scalable || flags.color ? undefined : strikes[0]?.yPpem) ?? 32;

export function checkSettings(font: unknown, options: unknown): Settings {
  const given = checkOptions('the atlas options', options, KNOWN);
  const look = checkLook(given, false);
  const { fonts, missingFamilies, selection } = matchFonts(font, given, look.type !== 'bitmap');
  const { limits } = fonts[0].face.library;
  const size = checkPixelSize('size', given.size ?? defaultSize(fonts[0].face), limits);
  for (const { scale, fontIndex } of fonts) {
    if (scale !== 1) checkPixelSize(`size times font[${fontIndex}].scale`, size * scale, limits);
  }
  const fit = given.fit === undefined || given.fit === null ? null : checkOptions('fit', given.fit, ['minSize']);
  const onProgress = given.onProgress as AtlasOptions['onProgress'];
  return {
    fonts,
    missingFamilies,
    limits,
    look,
    size,
    minSize: fit ? checkPixelSize('fit.minSize', checkPositive('fit.minSize', fit.minSize, size), limits) : size,
    bold: checkBold('bold', given.bold),
    keepsPitch: given.bold === true,
    slant: checkSlant('slant', given.slant),
    typography: checkTypography(given, size, limits),
    selection,
    failOnMissing: checkBoolean('failOnMissing', given.failOnMissing ?? false),
    kerning: checkBoolean('kerning', given.kerning ?? true),
    packing: {
      pages: checkPageRules(given),
      maxPages: checkCeiling('maxPages', given.maxPages ?? (fit ? 1 : Infinity)),
      spacing: look.spacing,
      grid: checkGrid(given.grid),
    },
    threads: checkThreads(given.threads),
    signal: checkSignal(given.signal),
    onProgress: onProgress === undefined ? undefined : checkFunction('onProgress', onProgress),
  };
}

export const sieveFor = ({ fonts, look, selection }: Settings): GlyphSieve =>
  new GlyphSieve({
    // Distance fields of nothing but bitmap fonts are refused when they are drawn, which says more than an empty atlas.
    needsOutlines: look.type !== 'bitmap' && fonts.some(({ face }) => face.flags.scalable),
    shaped: 'shaped' in selection && selection.shaped,
  });
