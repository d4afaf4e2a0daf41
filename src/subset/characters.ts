// The characters that a subset is asked for, and those that it needs beside them.
import { HANDLE } from '../addon/handle.js';
import { mayBeSynthesized } from '../atlas/select/font-choice.js';
import { ascending, checkCodePoints, codePointsOf, expandRanges } from '../atlas/select/ranges.js';
import { missingFromText, wantedCharacters } from '../atlas/select/selection.js';
import type { Face } from '../core/face/face.js';
import { unicodeIndex } from '../core/face/unicode.js';
import { shape } from '../text/shape/shape.js';
import type { SubsetSelection } from './options.js';

export interface ChosenCharacters {
  /** Those that the font can show, ascending. */
  readonly characters: number[];
  /** What layout takes from the font to show them, apart from those that native/shape/reachable.h finds. */
  readonly companions: number[];
  readonly missing: number[];
}

const SOFT_HYPHEN = 0xad;
const HYPHEN = 0x2010;
const NON_BREAKING_HYPHEN = 0x2011;
const FIGURE_SPACE = 0x2007;
const PUNCTUATION_SPACE = 0x2008;
const INVISIBLE = /\p{DI}/u;
/** The characters that have a presentation form for vertical text, and those forms. */
const TURNS_UPRIGHT = /[\u2013\u2014\u2025\u2026\u3001-\u3017\ufe4f\uff01-\uff5d]/u;
const VERTICAL_FORMS = [
  [0xfe10, 0xfe19],
  [0xfe30, 0xfe48],
] as const;

const textOf = (code: number): string => String.fromCodePoint(code);
const has = (face: Face, code: number): boolean => unicodeIndex(face[HANDLE], code) !== 0;

/** Whether shaping can show a character that the font lacks, from its parts or from a plainer one. */
function makesDo(face: Face, code: number): boolean {
  const character = textOf(code);
  if (!mayBeSynthesized(code) && character.normalize('NFD') === character) return false;
  if (!mayBeSynthesized(code) && !codePointsOf(character.normalize('NFD')).every((part) => has(face, part)))
    return false;
  return !shape(face, character).glyphs.includes(0);
}

/** HarfBuzz takes these for vertical text from a font without the feature `vert`. */
function verticalForms(face: Face, characters: readonly number[]): number[] {
  const plain = (code: number): string => textOf(code).normalize('NFKC');
  const turning = new Set(characters.filter((code) => TURNS_UPRIGHT.test(textOf(code))).map(plain));
  if (turning.size === 0) return [];
  const forms = expandRanges(VERTICAL_FORMS).filter((form) => turning.has(plain(form)) && has(face, form));
  return forms.length > 0 && face.getFeatures().some(({ tag }) => tag === 'vert') ? [] : forms;
}

function companionsOf(face: Face, text: string, wanted: readonly number[], shown: readonly number[]): number[] {
  const lacks = (code: number): boolean => wanted.includes(code) && !has(face, code);
  return codePointsOf(
    [
      // An invisible character becomes a space without width, and tab stops are measured in spaces.
      text.includes('\t') || wanted.some((code) => INVISIBLE.test(textOf(code))) ? ' ' : '',
      wanted.includes(SOFT_HYPHEN) || lacks(HYPHEN) || lacks(NON_BREAKING_HYPHEN) ? '-\u2010' : '',
      // A space that the font lacks takes its width from these.
      lacks(FIGURE_SPACE) ? '0' : '',
      lacks(PUNCTUATION_SPACE) ? '.' : '',
    ].join(''),
  ).concat(verticalForms(face, shown));
}

export function chooseCharacters(face: Face, { text, unicodes }: SubsetSelection): ChosenCharacters {
  const selectors = new Set(face.getVariantSelectors());
  const listed = unicodes === 'all' ? [...checkCodePoints('unicodes', unicodes, [face]), ...selectors] : unicodes;
  const wanted = wantedCharacters({ text, unicodes: listed });
  const characters = wanted.filter((code) => has(face, code) || selectors.has(code) || makesDo(face, code));
  const shown = new Set(characters);
  const found = (code: number): boolean => shown.has(code);
  return {
    characters,
    companions: companionsOf(face, text, wanted, characters),
    missing: ascending([...missingFromText(text, found), ...listed.filter((code) => !found(code))]),
  };
}
