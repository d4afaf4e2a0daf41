// Which glyphs of which fonts go into an atlas.
import { checkBoolean, checkString } from '../../check/arguments.js';
import { enforceLimit } from '../../check/limits.js';
import { shapeCharacters } from '../../text/shape/characters.js';
import type { ShapingStyle } from '../../text/style/shaping-options.js';
import type { AtlasGlyph, OnlyAs } from '../types.js';
import { findShapedGlyphs, isMadeOfParts } from './closure.js';
import { chooseFonts, type Choice } from './font-choice.js';
import type { ListedFont, ListedFonts } from './fonts.js';
import { ascending, checkCodePoints, checkNumbers, codePointsOf, expandRanges, parseGlyphRanges } from './ranges.js';
import type { GlyphSieve } from './undrawn.js';

export type Typography = Pick<ShapingStyle, 'features' | 'language'>;

export interface CharacterSelection {
  readonly text: string;
  readonly unicodes: number[];
  readonly presentation: boolean;
  readonly shaped: boolean;
}

/** Glyph indices, or else characters. */
export type Selection = { readonly glyphs: number[] } | CharacterSelection;

export interface Entry extends Pick<AtlasGlyph, 'id' | 'codePoint' | 'fontIndex' | 'index'> {
  /** The character as its font knows it, which `map` does not change. */
  readonly character: number | null;
  /** The glyph whose kerning it has. */
  readonly kernedAs: number;
  /** Ems that shaping adds to the glyph's own advance and position, y up. */
  readonly advanceChange: number;
  readonly xOffset: number;
  readonly yOffset: number;
}

export interface Resolved {
  /** Ascending by id. */
  readonly entries: Entry[];
  readonly missing: number[];
  /** Those of `missing` that a font has, with the form in which the first such font has each. */
  readonly undrawn: ReadonlyMap<number, OnlyAs>;
  /** The glyphs that a layout may hold although the atlas cannot draw them. */
  readonly leftOut: readonly LeftOut[];
}

/** A glyph, with the character that it stands for alone. */
export type LeftOut = Pick<Entry, 'fontIndex' | 'index' | 'character'>;

export type GivenSelection = Partial<Record<'text' | 'unicodes' | 'glyphs' | 'presentation' | 'shaped', unknown>>;

const PRINTABLE_ASCII = [0x20, 0x7e] as const;
const FIRST_SHAPED_ID = 0x110000;
const IDS_PER_FONT = 0x10000;

export function checkSelection(given: GivenSelection, fonts: ListedFonts): Selection {
  const { text, unicodes, glyphs } = given;
  const [{ face, unicodes: listed, map }] = fonts;
  const shaped = checkBoolean('shaped', given.shaped ?? false);
  const presentation = checkBoolean('presentation', given.presentation ?? shaped);
  if (shaped && !presentation)
    throw new TypeError('A shaped atlas chooses fonts as text does, so presentation cannot be false');
  if (glyphs !== undefined) {
    if (text !== undefined || unicodes !== undefined || fonts.length > 1 || listed || map.size > 0) {
      throw new TypeError('An atlas of glyph indices takes one font, and no characters beside them');
    }
    if (shaped) throw new TypeError('The option shaped needs characters, and has no use with glyph indices');
    const last = face.numGlyphs - 1;
    return {
      glyphs: glyphs === 'all' ? expandRanges([[0, last]]) : checkNumbers('glyphs', glyphs, parseGlyphRanges, last),
    };
  }
  const checked = checkString('text', text ?? '');
  enforceLimit(face.library.limits, 'maxTextLength', checked.length, () => `The text has ${checked.length} characters`);
  const open = fonts.filter((font) => font.unicodes === null);
  const codes =
    unicodes === 'all'
      ? open.flatMap((font) => checkCodePoints('unicodes', 'all', [font.face]).filter((code) => !font.map.has(code)))
      : unicodes === undefined || unicodes === null
        ? expandRanges(text === undefined && open.length > 0 ? [PRINTABLE_ASCII] : [])
        : checkCodePoints('unicodes', unicodes, []);
  const own = fonts.flatMap((font) => [...(font.unicodes ?? [])].filter((code) => !font.map.has(code)));
  return { text: checked, unicodes: codes.concat(own), presentation, shaped };
}

/** Normalizing takes the square of a run of marks, and none this long composes. */
const compose = (text: string): string => text.replace(/\p{M}{30}/gu, '$&\n').normalize('NFC');

const charactersOf = (text: string): number[] =>
  text === '' ? [] : codePointsOf(text.replace(/[\p{Cc}\u2028\u2029]/gu, ''));

/** The code points that a selection asks for, ascending. */
export const wantedCharacters = ({ text, unicodes }: Pick<CharacterSelection, 'text' | 'unicodes'>): number[] =>
  ascending([...charactersOf(text), ...charactersOf(text && compose(text)), ...unicodes]);

/** A part that the text has only inside composed characters is not missed, if the fonts have all of those. */
export function missingFromText(text: string, found: (code: number) => boolean): number[] {
  const lacking = charactersOf(text).filter((code) => !found(code) && !/\p{DI}/u.test(String.fromCodePoint(code)));
  if (lacking.length === 0) return [];
  const composed = new Set(charactersOf(compose(text)));
  const partsOf = (codes: number[]): Set<number> =>
    new Set(codes.flatMap((code) => codePointsOf(String.fromCodePoint(code).normalize('NFD'))));
  const covered = partsOf([...composed].filter(found));
  const uncovered = partsOf([...composed].filter((code) => !found(code)));
  return lacking.filter((code) => composed.has(code) || uncovered.has(code) || !covered.has(code));
}

const bareEntry = (id: number, fontIndex: number, index: number): Entry => ({
  id,
  codePoint: null,
  fontIndex,
  index,
  character: null,
  kernedAs: index,
  advanceChange: 0,
  xOffset: 0,
  yOffset: 0,
});

/** The entry of a glyph that only shaping can ask for. */
export const shapedEntry = (fontIndex: number, index: number): Entry =>
  bareEntry(FIRST_SHAPED_ID + IDS_PER_FONT * fontIndex + index, fontIndex, index);

/** The first font's glyph for missing characters, under the id that BMFont gives it. */
export const NOTDEF = bareEntry(-1, 0, 0);

/** Such a letter has its isolated form alone but not beside another, so its pairs are those of the charmap's glyph. */
const isJoining = (character: number): boolean => character >= 0x620 && character < 0x900;

/** Each character with the glyph that shaping gives it, ascending. */
function toEntries(choices: readonly Choice[], typography: Typography, sieve: GlyphSieve): Entry[] {
  const byFont = new Map<ListedFont, Choice[]>();
  for (const choice of choices) {
    if (!byFont.get(choice.font)?.push(choice)) byFont.set(choice.font, [choice]);
  }
  const entries = [...byFont].flatMap(([font, chosen]) => {
    // The codes of any other charmap mean nothing to the shaper.
    const isUnicode = (font.face.charmap?.encoding ?? 'unicode') === 'unicode';
    const characters = chosen.map(({ character }) => character);
    const shaped = shapeCharacters(font, typography, characters);
    return chosen.map(({ codePoint, character, index }, place): Entry => {
      const found = isUnicode || index === 0 ? shaped[place] : undefined;
      const alternate = found?.glyph || index;
      const glyph = alternate === index || sieve.onlyAs(font, alternate) === null ? alternate : index;
      return {
        id: codePoint,
        codePoint,
        fontIndex: font.fontIndex,
        index: glyph,
        character,
        kernedAs: isJoining(character) ? index : glyph,
        advanceChange: found?.advanceChange ?? 0,
        xOffset: found?.xOffset ?? 0,
        yOffset: found?.yOffset ?? 0,
      };
    });
  });
  return entries.sort((a, b) => a.id - b.id);
}

function resolveCharacters(
  selection: CharacterSelection,
  fonts: ListedFonts,
  typography: Typography,
  sieve: GlyphSieve,
): Resolved {
  const { text, unicodes, presentation, shaped } = selection;
  const wanted = wantedCharacters(selection);
  const { choices, unmapped } = chooseFonts(fonts, wanted, presentation, sieve);
  const entries = toEntries(choices, typography, sieve);
  const present = new Set(choices.map(({ codePoint }) => codePoint));
  const forms = new Map([...sieve.passedOver].reverse().map(({ character, onlyAs }) => [character, onlyAs]));
  const found = (code: number): boolean =>
    present.has(code) || (shaped && !forms.has(code) && fonts.some((font) => isMadeOfParts(font, code)));
  const missing = ascending([...missingFromText(text, found), ...unicodes.filter((code) => !found(code)), ...unmapped]);
  const undrawn = new Map(missing.filter((code) => forms.has(code)).map((code) => [code, forms.get(code) as OnlyAs]));
  const leftOut = sieve.passedOver.map(({ font: { fontIndex }, index, character }): LeftOut => ({
    fontIndex,
    index,
    character,
  }));
  for (const font of shaped ? fonts : []) {
    const { fontIndex } = font;
    const known = new Set(entries.filter((entry) => entry.fontIndex === fontIndex).map(({ index }) => index));
    const passed = sieve.passedOver.filter((each) => each.font === font).map(({ character }) => character);
    for (const index of findShapedGlyphs(font, wanted, choices, passed, typography)) {
      if (known.has(index)) continue;
      (sieve.onlyAs(font, index) === null ? entries : leftOut).push(shapedEntry(fontIndex, index));
    }
  }
  return { entries, missing, undrawn, leftOut };
}

function resolveGlyphs(glyphs: number[], font: ListedFont, sieve: GlyphSieve): Resolved {
  const [entries, leftOut]: [Entry[], Entry[]] = [[], []];
  const undrawn = new Map<number, OnlyAs>();
  for (const index of ascending(glyphs)) {
    const onlyAs = sieve.onlyAs(font, index);
    if (onlyAs !== null) undrawn.set(index, onlyAs);
    (onlyAs === null ? entries : leftOut).push(bareEntry(index, 0, index));
  }
  return { entries, missing: [...undrawn.keys()], undrawn, leftOut };
}

export const resolveSelection = (
  selection: Selection,
  fonts: ListedFonts,
  typography: Typography,
  sieve: GlyphSieve,
): Resolved =>
  'text' in selection
    ? resolveCharacters(selection, fonts, typography, sieve)
    : resolveGlyphs(selection.glyphs, fonts[0], sieve);
