// The style of a call or a span: checked, inherited, and resolved into what shaping needs.
import { checkBoolean, checkChoice, checkNumber } from '../../check/arguments.js';
import type { Limits } from '../../check/limits.js';
import { MAX_COORDINATE } from '../../check/units.js';
import type { Face } from '../../core/face/face.js';
import { checkFaces } from '../../core/face/font-list.js';
import { checkPixelSize } from '../../core/face/size.js';
import { checkAxesExist, checkVariations } from '../../core/face/variations.js';
import { HINTING_FLAGS } from '../../core/glyph/hinting.js';
import { OBLIQUE_SLANT } from '../../core/glyph/outline.js';
import { REGULAR } from '../../core/sfnt/style.js';
import {
  chooseFont,
  chooseFonts,
  familiesMissingFrom,
  resizeFont,
  type ChosenFont,
  type ChosenFonts,
  type FontRequest,
} from './families.js';
import { checkFamily, type FamilyList } from './family-names.js';
import type { GivenLayoutOptions, LineMetrics } from './options.js';
import {
  checkFeatures,
  checkLanguage,
  mergeFeatures,
  resolveShapingStyle,
  type ShapingStyle,
} from './shaping-options.js';
import { supplyOf, type FontChain, type FontSupply } from './supply.js';

/** All that decides which glyphs a stretch of text becomes, and their advances. Paint is no part of it. */
export interface TextStyle extends ShapingStyle {
  /** A font without outlines is measured at its smallest strike that reaches `size`, else its largest. */
  readonly fonts: ChosenFonts;
  /** With a set, where the fonts come from. `fonts` then has only the first. */
  readonly supplied: { readonly chain: FontChain; readonly request: FontRequest } | null;
  readonly missingFamilies: readonly string[];
  /** Pixels for `FT_Outline_Embolden`, which grows an outline to the right and upwards. A bitmap keeps its advance. */
  readonly bold: number;
  /** Whether the bold leaves the advances of a fixed-pitch font as they are. */
  readonly keepsPitch: boolean;
  /** After emboldening, x grows by this times the height above the baseline. */
  readonly slant: number;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly lineMetrics: LineMetrics;
}

/** A style as spans inherit it. */
export interface DeclaredStyle extends FontRequest, Omit<TextStyle, 'fonts' | 'supplied' | 'missingFamilies'> {
  /** None with a set. */
  readonly faces: readonly Face[];
  readonly supply: FontSupply | null;
  readonly family: FamilyList | null;
  /** In ems. */
  readonly bold: number;
  /** A multiple of the size. */
  readonly lineHeight: number | null;
}

type Fonts = Pick<DeclaredStyle, 'faces' | 'supply'>;

const NONE: readonly never[] = [];

export const LINE_METRICS: readonly LineMetrics[] = ['auto', 'hhea', 'typo', 'win'];
const OPTICAL_SIZES = ['auto', 'none'];
/** The strength of `FT_GlyphSlot_Embolden`, in ems. */
const USUAL_BOLD = 1 / 24;

/** An option that is a number, or a boolean for its usual strength or none. */
function checkStrength(name: string, value: unknown, usual: number, min: number, max: number): number {
  if (value === undefined || value === false) return 0;
  return value === true ? usual : checkNumber(`${name} (unless true or false)`, value, min, max);
}

/** Synthetic bold, in ems. */
export const checkBold = (name: string, value: unknown): number => checkStrength(name, value, USUAL_BOLD, 0, 0.5);

export const checkSlant = (name: string, value: unknown): number => checkStrength(name, value, OBLIQUE_SLANT, -2, 2);

/** Pixels, either way. */
export const checkOffset = (name: string, value: unknown): number =>
  checkNumber(name, value, -MAX_COORDINATE, MAX_COORDINATE);

export const checkLineHeight = (name: string, value: unknown): number | null =>
  value === null ? null : checkNumber(`${name} (a multiple of size)`, value, 0, 100);

const isAbsent = (value: unknown): boolean => value === undefined || value === null;

/** The inherited axis values, less those that a nearer `weight`, `italic` or `opticalSize` replaces, and then the own. */
function inheritVariations(
  given: GivenLayoutOptions,
  inherited: Map<string, number> | null,
  faces: readonly Face[],
  prefix: string,
): Map<string, number> | null {
  if (inherited === null && given.variations === undefined) return null;
  const values = new Map(inherited);
  if (!isAbsent(given.weight)) values.delete('wght');
  if (!isAbsent(given.italic)) for (const tag of ['ital', 'slnt']) values.delete(tag);
  if (given.opticalSize === 'auto') values.delete('opsz');
  if (given.variations === undefined) return values;
  const own = checkVariations(given.variations, `${prefix}variations`);
  const labels = faces.map((face) => face.fields.label).join(' or ');
  const axes = faces.flatMap((face) => face.axes);
  // A set's axes are not known until all its files are open.
  if (faces.length > 0) checkAxesExist(own, axes, prefix ? `In ${prefix}variations, ${labels}` : labels);
  for (const [tag, value] of own) values.set(tag, value);
  return values;
}

/** What the call's options and a span's have in common. `prefix` goes before an option's name in errors. */
function declare(
  given: GivenLayoutOptions,
  outer: Omit<DeclaredStyle, keyof Fonts | keyof ShapingStyle>,
  { faces, supply }: Fonts,
  { size, loadFlags, features, language }: ShapingStyle,
  prefix: string,
): DeclaredStyle {
  const { weight, italic, synthesize, opticalSize, lineHeight, letterSpacing, wordSpacing, bold, slant } = given;
  return {
    faces,
    supply,
    family: isAbsent(given.family) ? outer.family : checkFamily(`${prefix}family`, given.family),
    size,
    loadFlags,
    features,
    language,
    lineMetrics: isAbsent(given.lineMetrics)
      ? outer.lineMetrics
      : checkChoice('lineMetrics', given.lineMetrics, LINE_METRICS),
    weight: isAbsent(weight) ? outer.weight : checkNumber(`${prefix}weight`, weight, 1, 1000),
    italic: isAbsent(italic) ? outer.italic : checkBoolean(`${prefix}italic`, italic),
    synthesize: isAbsent(synthesize) ? outer.synthesize : checkBoolean(`${prefix}synthesize`, synthesize),
    opticalSize: isAbsent(opticalSize)
      ? outer.opticalSize
      : checkChoice(`${prefix}opticalSize`, opticalSize, OPTICAL_SIZES) === 'auto',
    variations: inheritVariations(given, outer.variations, faces, prefix),
    lineHeight: lineHeight === undefined ? outer.lineHeight : checkLineHeight(`${prefix}lineHeight`, lineHeight),
    letterSpacing: isAbsent(letterSpacing) ? outer.letterSpacing : checkOffset(`${prefix}letterSpacing`, letterSpacing),
    wordSpacing: isAbsent(wordSpacing) ? outer.wordSpacing : checkOffset(`${prefix}wordSpacing`, wordSpacing),
    bold: bold === undefined ? outer.bold : checkBold(`${prefix}bold`, bold),
    keepsPitch: bold === undefined ? outer.keepsPitch : bold === true,
    slant: slant === undefined ? outer.slant : checkSlant(`${prefix}slant`, slant),
  };
}

const INITIAL = {
  family: null,
  lineMetrics: 'auto',
  weight: null,
  italic: null,
  synthesize: true,
  opticalSize: false,
  variations: null,
  lineHeight: null,
  letterSpacing: 0,
  wordSpacing: 0,
  bold: 0,
  keepsPitch: false,
  slant: 0,
} as const;

function checkFonts(font: unknown, name?: string): Fonts {
  const supply = supplyOf(font);
  if (Array.isArray(font) && font.some(supplyOf)) {
    throw new TypeError(
      `Expected a FontSet to be the whole of ${name ?? 'font'}, not in a list; give it other faces with add`,
    );
  }
  return { faces: supply ? NONE : checkFaces(font, name), supply };
}

/** Those of the set's library, or of the first face's. */
export const limitsOf = ({ faces, supply }: Fonts): Limits => (supply ?? (faces[0] as Face)).library.limits;

export function declareCallStyle(given: GivenLayoutOptions): DeclaredStyle {
  const fonts = checkFonts(given.font);
  return declare(given, INITIAL, fonts, resolveShapingStyle(given, limitsOf(fonts)), '');
}

/** The style of the span at a path such as `text[2]`. */
export function declareSpanStyle(
  given: GivenLayoutOptions,
  outer: DeclaredStyle,
  path: string,
  limits: Limits,
): DeclaredStyle {
  const { font, size, features, language } = given;
  const fonts = isAbsent(font) ? outer : checkFonts(font, `${path}.font`);
  const shaping: ShapingStyle = {
    size: isAbsent(size) ? outer.size : checkPixelSize(`${path}.size`, size, limits),
    loadFlags: outer.loadFlags,
    features: isAbsent(features)
      ? outer.features
      : mergeFeatures(outer.features, checkFeatures(features, `${path}.features`), `${path}.features`),
    language: isAbsent(language) ? outer.language : checkLanguage(language, `${path}.language`),
  };
  // With other fonts, the families that were named around it mean nothing.
  const hasSameFonts = fonts.faces === outer.faces && fonts.supply === outer.supply;
  return declare(given, hasSameFonts ? outer : { ...outer, family: null }, fonts, shaping, `${path}.`);
}

function chooseFrom(declared: DeclaredStyle): Pick<TextStyle, 'fonts' | 'supplied' | 'missingFamilies'> {
  const { faces, supply, family, size, weight, italic, language, synthesize, opticalSize, variations } = declared;
  if (supply === null) {
    const missingFamilies = family ? familiesMissingFrom(faces, family) : NONE;
    return { fonts: chooseFonts(declared), supplied: null, missingFamilies };
  }
  const request = { size, weight: weight ?? REGULAR, italic: italic ?? false, synthesize, opticalSize, variations };
  const chain = supply.chainFor(family, request.weight, request.italic, language);
  const { primary, missingFamilies } = chain;
  return {
    fonts: [chooseFont(primary.face, request, primary.declared)],
    supplied: { chain, request },
    missingFamilies,
  };
}

export function resolveStyle(declared: DeclaredStyle): TextStyle {
  const { size, loadFlags, features, language, keepsPitch, slant, letterSpacing, wordSpacing, lineMetrics } = declared;
  const { fonts, supplied, missingFamilies } = chooseFrom(declared);
  const bold = size * declared.bold;
  return {
    size,
    loadFlags,
    features,
    language,
    fonts,
    supplied,
    missingFamilies,
    bold,
    keepsPitch,
    slant,
    letterSpacing,
    wordSpacing,
    lineMetrics,
  };
}

/** The style in which one of its fonts is shaped and drawn: with the bold and italic that the font lacks. */
export function styleOfFont<Style extends Pick<TextStyle, 'size' | 'bold' | 'keepsPitch' | 'slant'>>(
  style: Style,
  { lacksBold, lacksItalic }: ChosenFont,
): Style {
  if (!lacksBold && !lacksItalic) return style;
  return {
    ...style,
    bold: style.bold || (lacksBold ? style.size * USUAL_BOLD : 0),
    keepsPitch: style.keepsPitch || style.bold === 0,
    slant: style.slant || (lacksItalic ? OBLIQUE_SLANT : 0),
  };
}

/** A style with each of its lengths through `scale`. */
export function scaleStyle(style: TextStyle, scale: (length: number) => number): TextStyle {
  const { loadFlags, features, language, supplied, missingFamilies, keepsPitch, slant, lineMetrics } = style;
  const size = Math.max(scale(style.size), Number.MIN_VALUE);
  // The fields are in the order of `resolveStyle`, since objects of one shape keep shaping quick.
  return {
    size,
    loadFlags,
    features,
    language,
    fonts: style.fonts.map((font) => resizeFont(font, size)) as unknown as ChosenFonts,
    supplied: supplied && { chain: supplied.chain, request: { ...supplied.request, size } },
    missingFamilies,
    bold: scale(style.bold),
    keepsPitch,
    slant,
    letterSpacing: scale(style.letterSpacing),
    wordSpacing: scale(style.wordSpacing),
    lineMetrics,
  };
}

export const isHinted = ({ loadFlags }: TextStyle): boolean => loadFlags !== HINTING_FLAGS.none;
