// Chooses among the faces of a family by weight and italic, as CSS Fonts 4 does, and sets their axes.
import type { Face } from '../../core/face/face.js';
import { coordinatesOf, type ResolvedFont } from '../../core/face/font-list.js';
import { toDesignCoordinate, type VariationAxis } from '../../core/face/variations.js';
import { REGULAR, SEMIBOLD, styleRank, widthOf, type FaceStyle } from '../../core/sfnt/style.js';
import { familyOf, weightOf } from '../../core/sfnt/weight-names.js';

/** What a style asks of its fonts. */
export interface FontRequest {
  readonly faces: readonly [Face, ...Face[]];
  readonly size: number;
  readonly weight: number | null;
  readonly italic: boolean | null;
  readonly synthesize: boolean;
  readonly opticalSize: boolean;
  /** They win over the axes that the other fields set. */
  readonly variations: Map<string, number> | null;
}

export interface ChosenFont extends ResolvedFont {
  /** Whether bold and italic must be synthesized. */
  readonly lacksBold: boolean;
  readonly lacksItalic: boolean;
  /** Whether its `opsz` axis follows the size. */
  readonly followsSize: boolean;
}

export type ChosenFonts = readonly [ChosenFont, ...ChosenFont[]];

interface Traits extends FaceStyle {
  /** A face without a name is a family by itself. */
  readonly family: string | null;
  /** The axis that makes it italic. */
  readonly italicAxis: 'ital' | 'slnt' | null;
}

/** The `slnt` of CSS's `oblique`. */
const OBLIQUE_ANGLE = -14;

const knownTraits = new WeakMap<Face, Traits>();

const axisOf = (face: Face, tag: string): VariationAxis | undefined => face.axes.find((axis) => axis.tag === tag);

function readTraits(face: Face): Traits {
  const { usWeightClass = 0, usWidthClass = 0 } = face.getSfntTable('OS/2') ?? {};
  const { bold, italic } = face.styleFlags;
  const weight = weightOf(usWeightClass, bold, face.familyName ?? '', face.styleName ?? '');
  const [wght, ital, slnt] = ['wght', 'ital', 'slnt'].map((tag) => axisOf(face, tag));
  const italicAxis = ital && ital.maximum > 0 ? 'ital' : slnt && slnt.minimum < 0 ? 'slnt' : null;
  return {
    family: face.familyName && familyOf(face.familyName, weight).toLowerCase(),
    width: widthOf(usWidthClass),
    lightest: wght?.minimum ?? weight,
    heaviest: wght?.maximum ?? weight,
    upright: italicAxis === null ? !italic : italicAxis === 'ital' ? ital?.minimum === 0 : (slnt?.maximum ?? 0) >= 0,
    italic: italic || italicAxis !== null,
    italicAxis,
  };
}

function traitsOf(face: Face): Traits {
  let traits = knownTraits.get(face);
  if (traits === undefined) knownTraits.set(face, (traits = readTraits(face)));
  return traits;
}

/** Whether two faces are slices of one font, or other styles of one family, or neither. */
export function kinship(first: Face, second: Face): 'slice' | 'family' | null {
  const [a, b] = [traitsOf(first), traitsOf(second)];
  if (a.family === null || a.family !== b.family) return null;
  const keys = ['width', 'lightest', 'heaviest', 'upright', 'italic'] as const;
  return keys.every((key) => a[key] === b[key]) ? 'slice' : 'family';
}

/** The best faces of each family, with the families in the list's order; and then the other faces, as a last resort. */
function matchFaces({ faces, weight, italic }: FontRequest): readonly Face[] {
  if (faces.length === 1 || (weight === null && italic === null)) return faces;
  const families = new Map<string | Face, { rank: number; best: Face[] }>();
  for (const face of faces) {
    const traits = traitsOf(face);
    const rank = styleRank(traits, weight ?? REGULAR, italic === true);
    const family = families.get(traits.family ?? face);
    // Faces of one style are subsets of one font, as on the web, so all of them stay.
    if (rank === family?.rank) family.best.push(face);
    else if (rank < (family?.rank ?? Infinity)) families.set(traits.family ?? face, { rank, best: [face] });
  }
  return [...new Set([...[...families.values()].flatMap(({ best }) => best), ...faces])];
}

function chooseFont(
  face: Face,
  { size, weight, italic, synthesize, opticalSize, variations }: FontRequest,
): ChosenFont {
  if (weight === null && italic === null && !opticalSize) {
    const coordinates = coordinatesOf(face, variations);
    return { face, coordinates, lacksBold: false, lacksItalic: false, followsSize: false };
  }
  const traits = traitsOf(face);
  const values = new Map<string, number>();
  if (weight !== null) values.set('wght', weight);
  if (italic === false) values.set('ital', 0).set('slnt', 0);
  if (italic && traits.italicAxis) values.set(traits.italicAxis, traits.italicAxis === 'ital' ? 1 : OBLIQUE_ANGLE);
  if (opticalSize) values.set('opsz', size);
  for (const [tag, value] of variations ?? []) values.set(tag, value);
  return {
    face,
    coordinates: coordinatesOf(face, values),
    // An emoji cannot get bolder, and should not get wider.
    lacksBold: synthesize && (weight ?? 0) >= SEMIBOLD && traits.heaviest < SEMIBOLD && !face.flags.color,
    lacksItalic: synthesize && italic === true && !traits.italic,
    followsSize: opticalSize && variations?.has('opsz') !== true && axisOf(face, 'opsz') !== undefined,
  };
}

/** A style's fonts, in the order in which they are tried. */
export const chooseFonts = (request: FontRequest): ChosenFonts =>
  matchFaces(request).map((face) => chooseFont(face, request)) as unknown as ChosenFonts;

/** The same font for another size. */
export function resizeFont(font: ChosenFont, size: number): ChosenFont {
  if (!font.followsSize) return font;
  const { axes } = font.face;
  const coordinates = font.coordinates.map((value, place) => {
    const axis = axes[place];
    return axis?.tag === 'opsz' ? toDesignCoordinate(axis, size) : value;
  });
  return { ...font, coordinates };
}
