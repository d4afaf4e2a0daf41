// The faces that a set chooses, for the flags and warnings that depend on what a face has.
import type { Face } from '../../core/index.js';
import type { FontSet } from '../../text/index.js';
// eslint-disable-next-line no-restricted-imports -- Atlases choose by these calls, and the command must agree with them.
import { assignCharacters, namedCoverage } from '../../text/shape/assign.js';
// eslint-disable-next-line no-restricted-imports -- As above.
import { supplyOf } from '../../text/style/supply.js';
// eslint-disable-next-line no-restricted-imports -- As above.
import { familiesMissingFrom } from '../../text/style/families.js';
// eslint-disable-next-line no-restricted-imports -- As above.
import { checkFamily } from '../../text/style/family-names.js';
import { pick } from '../flags.js';

/** What text and atlases take as their font. */
export type Fonts = Face[] | FontSet;

export interface Choice {
  family?: string | string[] | undefined;
  weight?: number | undefined;
  italic?: boolean | undefined;
  language?: string | undefined;
}

/** It matters only to the choice of a strike. */
const ANY_SIZE = 24;

export const readChoice = (values: Choice): Choice => pick(values, ['family', 'weight', 'italic', 'language']);

type Supply = NonNullable<ReturnType<typeof supplyOf>>;

const assign = (set: FontSet, choice: Choice, codePoints: Iterable<number>): ReturnType<typeof assignCharacters> =>
  assignCharacters(supplyOf(set) as Supply, readChoice(choice), ANY_SIZE, codePoints);

/** All of a list, or the faces of a set that some characters come from, with its primary font first. */
export function chooseFaces(
  fonts: Fonts,
  choice: Choice,
  codePoints: Iterable<number>,
): { faces: Face[]; missingFamilies: string[] } {
  if (Array.isArray(fonts)) {
    const missing = choice.family === undefined ? [] : familiesMissingFrom(fonts, checkFamily('family', choice.family));
    return { faces: fonts, missingFamilies: [...missing] };
  }
  const chosen = assign(fonts, choice, codePoints);
  return { faces: [...new Set(chosen.fonts.map(({ face }) => face))], missingFamilies: chosen.missingFamilies };
}

export function withoutFamilies(choice: Choice, unwanted: readonly string[]): Choice {
  if (unwanted.length === 0) return choice;
  const kept = checkFamily('family', choice.family).names.filter(({ name }) => !unwanted.includes(name));
  return { ...choice, family: kept.length > 0 ? kept.map(({ name }) => name) : undefined };
}

/** A face of one's own for a set's primary font, at the variation that the set gives it. */
export function openPrimary(set: FontSet, choice: Choice): Face {
  const [primary] = assign(set, choice, []).fonts;
  if (primary === undefined) throw new Error('There is no font to choose from');
  const { face, coordinates } = primary;
  const own = face.path === null ? face : face.library.openFace(face.path, { index: face.index });
  const values = own.axes.map(({ tag }, axis): [string, number] => [tag, (coordinates[axis] ?? 0) / 65536]);
  if (values.length > 0) own.setVariations(Object.fromEntries(values));
  return own;
}

/** The characters of the first family that is found, which is what "all" means for a set. */
export function unicodesOfFamily(set: FontSet, choice: Choice): number[] {
  const edges = namedCoverage(supplyOf(set) as Supply, readChoice(choice));
  const codes: number[] = [];
  for (let at = 0; at < edges.length; at += 2) {
    for (let code = edges[at] ?? 0; code < (edges[at + 1] ?? 0); code++) codes.push(code);
  }
  return codes;
}

/** The characters of all the families of a set. */
export function unicodesOfSet(set: FontSet, choice: Choice): number[] {
  const families = new Set(set.list().map(({ family }) => family));
  return [...new Set([...families].flatMap((family) => unicodesOfFamily(set, { ...choice, family: [family] })))];
}
