// Chooses among the faces of a family by weight and italic, as CSS Fonts 4 does, and sets their axes.
import type { Face } from '../../core/face/face.js';
import { coordinatesOf, type ResolvedFont } from '../../core/face/font-list.js';
import { toDesignCoordinate, type VariationAxis } from '../../core/face/variations.js';
import { describeFace, describeStyle, type FaceDescription } from '../../core/find/describe.js';
import type { FamilyStyle } from '../../core/find/identity.js';
import { foldName } from '../../core/find/pattern.js';
import { OBLIQUE_ANGLE, REGULAR, SEMIBOLD, styleRank, type FaceStyle } from '../../core/sfnt/style.js';
import { answersTo, findMissing, type FamilyList } from './family-names.js';

/** What a style asks of each of its fonts. */
export interface FontRequest {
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

const styles = new WeakMap<Face, FamilyStyle>();
const familyKeys = new WeakMap<Face, string | Face>();
const descriptions = new WeakMap<Face, FaceDescription>();

const axisOf = (face: Face, tag: string): VariationAxis | undefined => face.axes.find((axis) => axis.tag === tag);

function styleOf(face: Face): FamilyStyle {
  let style = styles.get(face);
  if (style === undefined) styles.set(face, (style = describeStyle(face)));
  return style;
}

export function descriptionOf(face: Face): FaceDescription {
  let description = descriptions.get(face);
  if (description === undefined) descriptions.set(face, (description = describeFace(face)));
  return description;
}

/** A face without a name is a family by itself. */
function familyKey(face: Face): string | Face {
  let key = familyKeys.get(face);
  if (key === undefined) familyKeys.set(face, (key = foldName(styleOf(face).family) || face));
  return key;
}

/** Whether two faces are slices of one font, or other styles of one family, or neither. */
export function kinship(first: Face, second: Face): 'slice' | 'family' | null {
  if (familyKey(first) !== familyKey(second)) return null;
  const [a, b] = [styleOf(first), styleOf(second)];
  const keys = ['width', 'lightest', 'heaviest', 'upright', 'italic'] as const;
  return keys.every((key) => a[key] === b[key]) ? 'slice' : 'family';
}

/** The members of a family that are nearest to a style. Those of one style are slices of one font, so all of them stay. */
export function nearestStyle<Member>(
  members: readonly Member[],
  describe: (member: Member) => FaceStyle,
  weight: number,
  italic: boolean,
): Member[] {
  const ranks = members.map((member) => styleRank(describe(member), weight, italic));
  const best = ranks.reduce((least, rank) => Math.min(least, rank), Infinity);
  return members.filter((_, place) => ranks[place] === best);
}

/** Lists of those that have one key, in the order of the first of each. */
export function groupBy<Member, Key>(members: Iterable<Member>, keyOf: (member: Member) => Key): Map<Key, Member[]> {
  const groups = new Map<Key, Member[]>();
  for (const member of members) {
    const key = keyOf(member);
    if (groups.get(key)?.push(member) === undefined) groups.set(key, [member]);
  }
  return groups;
}

/** The best faces of the named families, then of the others in the list's order; and then all faces, as a last resort. */
function matchFaces(
  faces: readonly Face[],
  family: FamilyList | null,
  { weight, italic }: FontRequest,
): readonly Face[] {
  const isPlain = weight === null && italic === null;
  if (faces.length === 1 || (isPlain && family === null)) return faces;
  const named = (family?.names ?? []).map((name) => faces.filter((face) => answersTo(descriptionOf(face), name)));
  const best = [...named, faces]
    .flatMap((some) => [...groupBy(some, familyKey).values()])
    .flatMap((members) => nearestStyle(members, styleOf, weight ?? REGULAR, italic === true));
  return [...new Set([...best, ...faces])];
}

export const familiesMissingFrom = (faces: readonly Face[], family: FamilyList): string[] =>
  findMissing(family, (name) => faces.some((face) => answersTo(descriptionOf(face), name)));

/** A face with its axes set for a style. As in CSS, a declared weight or slope bounds them, and is not synthesized. */
export function chooseFont(
  face: Face,
  { size, weight, italic, synthesize, opticalSize, variations }: FontRequest,
  declared: Partial<FaceStyle> = {},
): ChosenFont {
  if (weight === null && italic === null && !opticalSize) {
    const coordinates = coordinatesOf(face, variations);
    return { face, coordinates, lacksBold: false, lacksItalic: false, followsSize: false };
  }
  const own = styleOf(face);
  const { lightest = own.lightest, heaviest = own.heaviest } = declared;
  let values: Map<string, number> | null = null;
  if (face.axes.length > 0) {
    values = new Map();
    const italicAxis = italic && declared.italic !== false ? own.italicAxis : null;
    if (weight !== null) values.set('wght', Math.min(Math.max(weight, lightest), heaviest));
    if (italic === false) values.set('ital', 0).set('slnt', 0);
    if (italicAxis) values.set(italicAxis, italicAxis === 'ital' ? 1 : OBLIQUE_ANGLE);
    if (opticalSize) values.set('opsz', size);
    for (const [tag, value] of variations ?? []) values.set(tag, value);
  }
  const isItalic = declared.italic === true || (own.italic && (declared.italic === undefined || !own.upright));
  return {
    face,
    coordinates: coordinatesOf(face, values),
    // An emoji cannot get bolder, and should not get wider.
    lacksBold:
      synthesize && (weight ?? 0) >= SEMIBOLD && Math.max(heaviest, own.lightest) < SEMIBOLD && !face.flags.color,
    lacksItalic: synthesize && italic === true && !isItalic,
    followsSize: opticalSize && variations?.has('opsz') !== true && axisOf(face, 'opsz') !== undefined,
  };
}

/** A list's fonts, in the order in which they are tried. */
export const chooseFonts = (
  request: FontRequest & { readonly faces: readonly Face[]; readonly family?: FamilyList | null },
): ChosenFonts =>
  matchFaces(request.faces, request.family ?? null, request).map((face) =>
    chooseFont(face, request),
  ) as unknown as ChosenFonts;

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
