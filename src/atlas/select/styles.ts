// The further styles of a shaped atlas. Each is matched as a span in that style is, and adds glyphs but no characters.
import { checkBoolean, checkList, checkNumber, checkOptions, typeError } from '../../check/arguments.js';
import { checkVariations } from '../../core/face/variations.js';
import { describeStyle } from '../../core/find/describe.js';
import { kinship } from '../../text/style/families.js';
import { supplyOf } from '../../text/style/supply.js';
import type { GivenStyle } from './font-style.js';
import type { ListedFont, ListedFonts } from './fonts.js';
import { matchFonts, type Matched } from './matching.js';
import { shapedEntry, type GivenSelection, type Resolved } from './selection.js';

/** A style that a layout's spans may have, in a span's own options. What it leaves out is as in the atlas. */
export interface AtlasSpanStyle {
  /** From 1 to 1000. */
  weight?: number | undefined;
  /** The family's italic, or else a slant. */
  italic?: boolean | undefined;
  /** Synthetic bold, of the usual strength. */
  bold?: boolean | undefined;
  /** Synthetic italics, of the usual slant. */
  slant?: boolean | undefined;
}

type Given = GivenStyle & GivenSelection & { styles?: unknown };

const BOLD_AND_ITALIC: readonly AtlasSpanStyle[] = [{ weight: 700 }, { italic: true }, { weight: 700, italic: true }];
const MAX_STYLES = 64;

function checkStyle(name: string, value: unknown): AtlasSpanStyle {
  const given = checkOptions(name, value ?? null, ['weight', 'italic', 'bold', 'slant']);
  const flag = (key: 'italic' | 'bold' | 'slant'): boolean | undefined =>
    given[key] === undefined ? undefined : checkBoolean(`${name}.${key}`, given[key]);
  const weight = given.weight === undefined ? undefined : checkNumber(`${name}.weight`, given.weight, 1, 1000);
  return { weight, italic: flag('italic'), bold: flag('bold'), slant: flag('slant') };
}

/** Whoever lists a family's bold beside its regular, and picks neither, means it for spans. */
function stylesOfList(fonts: ListedFonts): AtlasSpanStyle[] {
  const faces = fonts.filter(({ unicodes }) => unicodes === null).map(({ face }) => face);
  const kin = faces.filter((face) => faces.some((other) => kinship(face, other) === 'family'));
  const own = new Map<string, AtlasSpanStyle>();
  for (const { lightest, heaviest, italic, upright } of kin.map(describeStyle)) {
    const style = { weight: lightest === heaviest ? lightest : undefined, italic: italic && !upright };
    own.set(JSON.stringify(style), style);
  }
  return own.size > 0 ? [...own.values(), ...BOLD_AND_ITALIC] : [];
}

function checkStyles(font: unknown, given: Given, { fonts, selection }: Matched): readonly AtlasSpanStyle[] {
  const { styles, weight, italic } = given;
  const shaped = 'shaped' in selection && selection.shaped;
  if (styles === undefined) {
    return shaped && supplyOf(font) === null && (weight ?? italic ?? null) === null ? stylesOfList(fonts) : [];
  }
  if (styles === false) return [];
  if (!shaped) {
    throw new TypeError(
      'The option styles needs shaped: true; for engines, give each style an atlas with buildAtlases',
    );
  }
  if (styles === true) return BOLD_AND_ITALIC;
  if (!Array.isArray(styles)) throw typeError('styles', 'true or a list like [{ weight: 700 }]', styles);
  if (styles.length > MAX_STYLES) throw new RangeError(`An atlas holds at most ${MAX_STYLES} further styles`);
  return checkList('styles', styles, checkStyle);
}

/** As in a span, a weight or a slope replaces the inherited value of its axis. */
function restyle(given: Given, { weight, italic }: AtlasSpanStyle): Given {
  const replaced = [...(weight === undefined ? [] : ['wght']), ...(italic === undefined ? [] : ['ital', 'slnt'])];
  const kept = [...checkVariations(given.variations ?? {})].filter(([tag]) => !replaced.includes(tag));
  const variations = kept.length > 0 ? Object.fromEntries(kept) : undefined;
  return { ...given, weight: weight ?? given.weight, italic: italic ?? given.italic, variations };
}

/** The fonts and characters of each style beside the atlas's own, which are `own`. */
export const matchStyles = (font: unknown, given: Given, own: Matched, needsOutlines: boolean): Matched[] =>
  checkStyles(font, given, own).map((style) => {
    const matched = matchFonts(font, restyle(given, style), needsOutlines);
    const fonts = matched.fonts.map((each) => ({
      ...each,
      lacksBold: each.lacksBold || style.bold === true,
      lacksItalic: each.lacksItalic || style.slant === true,
    }));
    return { ...matched, fonts: fonts as unknown as ListedFonts };
  });

const drawsAlike = (a: ListedFont, b: ListedFont): boolean =>
  a.face === b.face &&
  a.scale === b.scale &&
  a.lacksBold === b.lacksBold &&
  a.lacksItalic === b.lacksItalic &&
  a.coordinates.every((value, axis) => value === b.coordinates[axis]);

/** Fonts, and the glyphs that were chosen from them. */
export interface Chosen extends Resolved {
  readonly fonts: ListedFonts;
}

/** Adds a style's glyphs as shaped ones. Its fonts follow the others, unless one of those draws the same. */
export function addStyle(whole: Chosen, style: Chosen): Chosen {
  const fonts: [ListedFont, ...ListedFont[]] = [...whole.fonts];
  const places = new Map<number, number>();
  const placeOf = (fontIndex: number): number => {
    let place = places.get(fontIndex);
    if (place === undefined) {
      const font = style.fonts[fontIndex] as ListedFont;
      place = fonts.findIndex((known) => drawsAlike(known, font));
      if (place < 0) place = fonts.push({ ...font, fontIndex: fonts.length }) - 1;
      places.set(fontIndex, place);
    }
    return place;
  };
  const entries = [...whole.entries];
  const known = new Set(entries.map(({ fontIndex, index }) => shapedEntry(fontIndex, index).id));
  for (const { fontIndex, index } of style.entries) {
    const entry = shapedEntry(placeOf(fontIndex), index);
    if (!known.has(entry.id)) entries.push(entry);
    known.add(entry.id);
  }
  const leftOut = style.leftOut.map((each) => ({ ...each, fontIndex: placeOf(each.fontIndex) }));
  return { ...whole, fonts, entries: entries.sort((a, b) => a.id - b.id), leftOut: whole.leftOut.concat(leftOut) };
}
