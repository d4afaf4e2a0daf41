import { checkSignal, checkThreads, type Progress } from '../addon/job.js';
import { checkCodePoints, checkNumbers, parseGlyphRanges } from '../atlas/select/ranges.js';
import {
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInteger,
  checkList,
  checkNumber,
  checkObject,
  checkOptions,
  checkString,
  rangeError,
  typeError,
} from '../check/arguments.js';
import { defaultLimits, enforceLimit, mergeLimits, type Limits } from '../check/limits.js';
import { fromTag, toTag } from '../check/units.js';

/** A font file's wrapping. `'sfnt'` is none: a TTF or an OTF, as the font's outlines decide. */
export type SubsetFormat = 'sfnt' | 'woff' | 'woff2';

/** How hard WOFF and WOFF2 are compressed. */
export type SubsetCompression = 'fast' | 'default' | 'best';

/** For some axes, by tag: a number pins the axis, and a pair narrows it. `{ opsz: 14, wght: [400, 700] }`. */
export type SubsetVariations = Readonly<Record<string, number | readonly [minimum: number, maximum: number]>>;

/**
 * What {@link subsetFont} takes. `text`, `unicodes`, `glyphs` and `ligatures` add up. With none of them every glyph
 * is kept, which converts or instances the font.
 */
export interface SubsetOptions {
  /** Keeps this text's characters, and all that shaping can make of them. Control characters are left out. */
  text?: string | undefined;
  /** Keeps these too: code points, ranges like `'U+20-7E, U+E9'`, or `'all'` that the font has. */
  unicodes?: ArrayLike<number> | string | undefined;
  /** Keeps glyphs by index, with their characters and what features make of them: a list, ranges like `'0-99,120'`, or `'all'`. */
  glyphs?: ArrayLike<number> | string | undefined;
  /** Keeps the icons that these names shape to, and no others that their letters could spell. */
  ligatures?: readonly string[] | undefined;
  /** Default: the source's. */
  format?: SubsetFormat | undefined;
  /** It has no effect on `'sfnt'`. Default: `'default'`. */
  compression?: SubsetCompression | undefined;
  /** Pins or narrows axes, in design units. An axis that is left out stays variable. */
  variations?: SubsetVariations | undefined;
  /** The tags of the only OpenType features to keep, like `['kern', 'liga']`. Default: all. */
  features?: readonly string[] | undefined;
  /** `false` drops TrueType instructions and CFF hints. Default: `true`. */
  hinting?: boolean | undefined;
  /** The tags of tables to leave out, like `['MATH']`. */
  dropTables?: readonly string[] | undefined;
  /** Leaves each kept glyph at its index, with empty glyphs between. Default: `false`. */
  keepGlyphIds?: boolean | undefined;
  /**
   * Shapes and draws the selection in both fonts, with each feature and language, and throws an error that names the
   * first difference. With no selection it takes every character and glyph. Default: `false`.
   */
  verify?: boolean | undefined;
  /** The face's place in a collection, from 0. A `Face` has its own. Default: 0. */
  index?: number | undefined;
  /** How many threads compress. The result is the same for any number. Default: one a processor, up to 8. */
  threads?: number | undefined;
  /** Changes to the limits. `maxFontBytes` holds for the source and the result, `maxTextLength` for `text` and for `ligatures`. */
  limits?: Partial<Limits> | undefined;
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Called now and then, and once at the end, with the share of the kept glyphs that is written. A throw stops the work. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

/** What a user chose to keep. */
export interface SubsetSelection {
  readonly text: string;
  readonly unicodes: number[] | 'all';
  readonly glyphs: number[] | 'all';
  readonly ligatures: readonly string[];
}

/** The options, checked and copied. Tags of features and tables have four characters. */
export interface SubsetSettings {
  /** `null` keeps everything. */
  readonly selection: SubsetSelection | null;
  readonly format: SubsetFormat | null;
  readonly compression: SubsetCompression;
  /** A pinned axis has two equal values. */
  readonly variations: ReadonlyMap<string, readonly [number, number]>;
  readonly features: readonly string[] | null;
  readonly hinting: boolean;
  readonly dropTables: readonly string[];
  readonly keepGlyphIds: boolean;
  readonly verify: boolean;
  readonly index: number | null;
  readonly threads: number;
  readonly limits: Limits;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((progress: Progress) => void) | undefined;
}

/** In the order of `Container` and of `Effort` in native/subset/pack/pack.h. */
export const FORMATS = ['sfnt', 'woff', 'woff2'] as const;
export const COMPRESSIONS = ['fast', 'default', 'best'] as const;

export const SUBSET_OPTIONS = [
  ...(['text', 'unicodes', 'glyphs', 'ligatures', 'format', 'compression', 'variations', 'features'] as const),
  ...(['hinting', 'dropTables', 'keepGlyphIds', 'verify', 'index', 'threads', 'limits'] as const),
  ...(['signal', 'onProgress'] as const),
];

type Given = Partial<Record<(typeof SUBSET_OPTIONS)[number], unknown>>;

const LAST_GLYPH = 0xffff;

function checkStrings(name: string, value: unknown, check: (name: string, element: unknown) => string): string[] {
  if (!Array.isArray(value)) throw typeError(name, 'an array of strings', value);
  return [...new Set(checkList(name, value, check))];
}

const checkTags = (name: string, value: unknown): string[] =>
  checkStrings(name, value, (label, tag) => fromTag(toTag(label, tag)));

function checkSelection({ text, unicodes, glyphs, ligatures }: Given, limits: Limits): SubsetSelection | null {
  if ([text, unicodes, glyphs, ligatures].every((given) => given === undefined)) return null;
  const checked = text === undefined ? '' : checkString('text', text);
  enforceLimit(limits, 'maxTextLength', checked.length, () => `The text has ${checked.length} characters`);
  const names = checkStrings('ligatures', ligatures ?? [], checkString);
  const letters = names.reduce((sum, name) => sum + name.length, 0);
  enforceLimit(limits, 'maxTextLength', letters, () => `The ligatures have ${letters} characters`);
  return {
    text: checked,
    unicodes: unicodes === 'all' ? unicodes : checkCodePoints('unicodes', unicodes ?? [], []),
    glyphs: glyphs === 'all' ? glyphs : checkNumbers('glyphs', glyphs ?? [], parseGlyphRanges, LAST_GLYPH),
    ligatures: names,
  };
}

function checkAxisRange(name: string, value: unknown): [number, number] {
  if (typeof value === 'number') return [checkNumber(name, value), value];
  if (!Array.isArray(value) || value.length !== 2) throw typeError(name, 'a number or a pair of numbers', value);
  const [minimum, maximum] = checkList(name, value, checkNumber) as [number, number];
  if (minimum > maximum) throw rangeError(`${name}[1]`, `at least ${minimum}`, maximum);
  return [minimum, maximum];
}

/** Reads each option once. `limits` are those that the option of that name changes. */
export function checkSubsetOptions(options: unknown, baseLimits: Limits = defaultLimits): SubsetSettings {
  const given: Given = { ...checkOptions('the subset options', options, SUBSET_OPTIONS) };
  const limits = mergeLimits(baseLimits, given.limits);
  const axes = Object.entries(checkObject('variations', given.variations ?? {}));
  const onProgress = given.onProgress as SubsetOptions['onProgress'];
  return {
    selection: checkSelection(given, limits),
    format: given.format === undefined ? null : checkChoice('format', given.format, FORMATS),
    compression: checkChoice('compression', given.compression ?? 'default', COMPRESSIONS),
    variations: new Map(axes.map(([tag, value]) => [tag.trimEnd(), checkAxisRange(`variations.${tag}`, value)])),
    features: given.features === undefined ? null : checkTags('features', given.features),
    hinting: checkBoolean('hinting', given.hinting ?? true),
    dropTables: checkTags('dropTables', given.dropTables ?? []),
    keepGlyphIds: checkBoolean('keepGlyphIds', given.keepGlyphIds ?? false),
    verify: checkBoolean('verify', given.verify ?? false),
    index: given.index === undefined ? null : checkInteger('index', given.index, 0, 0xffff),
    threads: checkThreads(given.threads),
    limits,
    signal: checkSignal(given.signal),
    onProgress: onProgress === undefined ? undefined : checkFunction('onProgress', onProgress),
  };
}
