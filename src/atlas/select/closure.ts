// The glyphs that a shaped atlas needs. Layout takes a whole grapheme from one font, so a font can be asked for
// characters that come from another when they stand alone. Giving every font every character would be simpler, but
// would put the Latin letters of each fallback font in the atlas.
import { lazyPattern } from '../../text/analyze/pattern.js';
import { glyphClosure } from '../../text/shape/characters.js';
import type { ShapingStyle } from '../../text/style/shaping-options.js';
import type { Choice } from './font-choice.js';
import { indexIn, supplies, type ListedFont } from './fonts.js';
import { codePointsOf } from './ranges.js';

/** What joins a neighbour in one grapheme: marks, format characters, skin tones, two vowels and Hangul's jamo. */
const JOINS = lazyPattern(String.raw`[\p{M}\p{Cf}\p{EMod}\u0e33\u0eb3\uff9e\uff9f\u1100-\u11ff]`);
const INVISIBLE = lazyPattern(String.raw`\p{DI}`);
const EMOJI = lazyPattern(String.raw`[\p{Emoji}\p{ExtPict}]`);
const CHANGES_EMOJI = lazyPattern(String.raw`\p{EMod}|\u200d|\u20e3|\ufe0e|\ufe0f`);
const SELECTS_VARIANT = lazyPattern(String.raw`[\ufe00-\ufe0d\u{e0100}-\u{e01ef}]`);

const is = (pattern: () => RegExp, code: number): boolean => pattern().test(String.fromCodePoint(code));
const has = (font: ListedFont, code: number): boolean => indexIn(font, code) !== 0;
/** The block of a script whose consonants form conjuncts, or -1. */
const conjunctBlock = (code: number): number => (code >= 0x900 && code < 0x1d00 ? code >> 7 : -1);

/** Whether the shaper can put a character together from a letter and marks of this font. */
export function isMadeOfParts(font: ListedFont, code: number): boolean {
  const parts = codePointsOf(String.fromCodePoint(code).normalize('NFD'));
  return parts[0] !== code && supplies(font, code) && parts.every((part) => has(font, part));
}

/**
 * Every glyph that shaping can make in one font from the wanted characters, each of which has its choice or none.
 * `passedOver` are those that layout would take from this font, and the atlas did not.
 */
export function findShapedGlyphs(
  font: ListedFont,
  wanted: readonly number[],
  choices: readonly Choice[],
  passedOver: readonly number[],
  typography: Pick<ShapingStyle, 'features' | 'language'>,
): Uint32Array {
  const homes = new Map(choices.map((choice) => [choice.codePoint, choice.font]));
  const own = choices.filter((choice) => choice.font === font).map(({ character }) => character);
  const joiners = wanted.filter((code) => is(JOINS, code));
  const marks = joiners.filter((code) => !is(INVISIBLE, code) && supplies(font, code) && has(font, code));
  const lackingMarks = new Set([...new Set(homes.values())].filter((home) => marks.some((mark) => !has(home, mark))));
  const blocks = new Set(own.map(conjunctBlock).filter((block) => block >= 0));
  const emojiChange = joiners.some((code) => is(CHANGES_EMOJI, code));
  const selectors = joiners.filter((code) => is(SELECTS_VARIANT, code));

  const mayTakeOver = (code: number): boolean => {
    const home = homes.get(code);
    if (home === font || !supplies(font, code)) return false;
    if (!has(font, code)) return (home === undefined || home.fontIndex > font.fontIndex) && isMadeOfParts(font, code);
    return (
      (home !== undefined && lackingMarks.has(home)) ||
      blocks.has(conjunctBlock(code)) ||
      (emojiChange && is(EMOJI, code)) ||
      selectors.some((selector) => font.face.getCharVariantIndex(code, selector) !== 0)
    );
  };
  const characters = own.concat(passedOver, wanted.filter(mayTakeOver), [...(font.inGraphemes ?? [])]);
  if (characters.length === 0) return new Uint32Array(0);
  return glyphClosure(
    font,
    typography,
    characters.concat(
      marks,
      joiners.filter((code) => is(INVISIBLE, code)),
    ),
  );
}
