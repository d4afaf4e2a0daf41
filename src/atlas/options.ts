// What buildAtlas takes, and its checks.
import { checkBoolean, checkChoice, checkFunction, checkInteger, checkOptions, checkPositive } from '../core/check.js';
import { checkCssColor, type CssColor } from '../core/css-color.js';
import type { Face } from '../core/face.js';
import { checkFaces, resolveFonts } from '../core/font-list.js';
import { HINTINGS, type Hinting } from '../core/hinting.js';
import { checkSignal, checkThreads, type Progress } from '../core/job.js';
import { checkPixelSize } from '../core/size.js';
import { checkStroke, type ResolvedStroke, type Stroke } from '../core/stroke.js';
import type { Variations } from '../core/variations.js';
import type { PageRules } from './page-size.js';
import { checkSelection, type Selection } from './selection.js';
import type { AtlasType } from './types.js';

/** What {@link buildAtlas} takes. Without `text`, `unicodes` and `glyphs` the atlas holds printable ASCII. */
export interface AtlasOptions {
  /** Default: `'bitmap'`. */
  type?: AtlasType | undefined;
  /** Pixels per em. Default: 32, or the first size of a font that has only plain bitmaps. */
  size?: number | undefined;
  /** Distance fields: the pixels that lie between the bytes 0 and 255, half on each side of the edge. Default: 4. */
  range?: number | undefined;
  /** Values for the axes of variable fonts. An axis that is left out stays where the face has it. */
  variations?: Variations | undefined;
  /** Takes this text's characters, and the composed forms of its decomposed ones. Control characters are left out. */
  text?: string | undefined;
  /** Takes these too: code points, ranges as {@link parseUnicodeRanges} reads them, or `'all'` that the fonts have. */
  unicodes?: ArrayLike<number> | string | undefined;
  /** Takes glyphs of a single font by index instead of characters: a list, ranges like `'0-99,120'`, or `'all'`. */
  glyphs?: ArrayLike<number> | string | undefined;
  /** Fails when no font has one of the characters, instead of listing it in {@link Atlas.missing}. Default: `false`. */
  failOnMissing?: boolean | undefined;
  /** Finds the kerning between the atlas's glyphs. Default: `true`. */
  kerning?: boolean | undefined;
  /** Bitmaps. Default: `'normal'`. */
  hinting?: Hinting | undefined;
  /** Bitmaps: the glyphs' colour, as channels or as CSS like `'#f80'` or `'tomato'`. Default: white, which an engine can tint. */
  color?: CssColor | undefined;
  /** Bitmaps: a border around each glyph that has no colours of its own. Default: none. */
  stroke?: Stroke | null | undefined;
  /** Bitmaps: draws COLR, CBDT and sbix glyphs in their own colours. Default: `true`. */
  colorGlyphs?: boolean | undefined;
  /** Bitmaps: the CPAL palette of colour glyphs. A font that lacks it uses its first. Default: 0. */
  palette?: number | undefined;
  /** Pixels added on each side of a glyph, inside its rectangle. Default: 0. */
  padding?: number | undefined;
  /** Pixels kept clear to the right of and below each rectangle. Default: 1. */
  spacing?: number | undefined;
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
  /** How many threads draw. The result is the same for any number. Default: one a processor, up to 8. */
  threads?: number | undefined;
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Called now and then while glyphs are drawn, and after the last. A throw stops the work. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

export const FIELD_TYPES = ['sdf', 'psdf', 'msdf', 'mtsdf'] as const;

const BITMAP_OPTIONS = ['hinting', 'color', 'stroke', 'colorGlyphs', 'palette'] as const;
const KNOWN = [
  ...(['type', 'size', 'range', 'variations', 'text', 'unicodes', 'glyphs', 'failOnMissing', 'kerning'] as const),
  ...BITMAP_OPTIONS,
  ...(['padding', 'spacing', 'width', 'height', 'maxWidth', 'maxHeight', 'square', 'powerOfTwo'] as const),
  ...(['threads', 'signal', 'onProgress'] as const),
];
type Given = Partial<Record<(typeof KNOWN)[number], unknown>>;

/** The largest side that BMFont's 16-bit fields and a 4 GiB buffer both hold. */
const MAX_SIDE = 2 ** 15;

/** Checked options with their defaults. Colours are 0xRRGGBBAA. */
export interface Settings {
  faces: [Face, ...Face[]];
  coordinates: number[][];
  type: AtlasType;
  size: number;
  range: number;
  selection: Selection;
  failOnMissing: boolean;
  kerning: boolean;
  hinting: Hinting;
  color: number;
  stroke: ResolvedStroke;
  palette: number | null;
  padding: number;
  spacing: number;
  pages: PageRules;
  threads: number;
  signal: AbortSignal | undefined;
  onProgress: AtlasOptions['onProgress'];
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

function checkType(given: Given): AtlasType {
  const type = checkChoice('type', given.type ?? 'bitmap', ['bitmap', ...FIELD_TYPES]);
  const foreign = type === 'bitmap' ? (['range'] as const) : BITMAP_OPTIONS;
  const misplaced = foreign.find((name) => given[name] !== undefined && given[name] !== null);
  if (misplaced) throw new TypeError(`The option ${misplaced} has no use with type '${type}'`);
  return type;
}

const defaultSize = ({ flags, strikes }: Face): number =>
  (flags.scalable || flags.color ? undefined : strikes[0]?.yPpem) ?? 32;

export function checkSettings(font: unknown, options: unknown): Settings {
  const faces = checkFaces(font);
  const given = checkOptions('the atlas options', options, KNOWN);
  const { limits } = faces[0].library;
  const palette = checkInteger('palette', given.palette ?? 0, 0, 0xffff);
  const onProgress = given.onProgress as AtlasOptions['onProgress'];
  return {
    faces,
    coordinates: resolveFonts(faces, given.variations).map(({ coordinates }) => [...coordinates]),
    type: checkType(given),
    size: checkPixelSize('size', given.size ?? defaultSize(faces[0]), limits),
    range: checkPositive('range', given.range ?? 4, MAX_SIDE),
    selection: checkSelection(given, faces),
    failOnMissing: checkBoolean('failOnMissing', given.failOnMissing ?? false),
    kerning: checkBoolean('kerning', given.kerning ?? true),
    hinting: checkChoice('hinting', given.hinting ?? 'normal', HINTINGS),
    color: checkCssColor('color', given.color ?? '#fff'),
    stroke: checkStroke(given.stroke),
    palette: checkBoolean('colorGlyphs', given.colorGlyphs ?? true) ? palette : null,
    padding: checkInteger('padding', given.padding ?? 0, 0, 127),
    spacing: checkInteger('spacing', given.spacing ?? 1, 0, 127),
    pages: checkPageRules(given),
    threads: checkThreads(given.threads),
    signal: checkSignal(given.signal),
    onProgress: onProgress === undefined ? undefined : checkFunction('onProgress', onProgress),
  };
}
