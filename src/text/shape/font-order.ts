// The order in which a list of fonts is tried for a grapheme. Text and atlases both go by it.
import { addon } from '../../addon/addon.js';
import { HANDLE } from '../../addon/handle.js';
import type { Face } from '../../core/face/face.js';
import type { ResolvedFont } from '../../core/face/font-list.js';
import { unicodeCodePoints } from '../../core/face/unicode.js';
import { HINTING_FLAGS } from '../../core/glyph/hinting.js';
import { lazyPattern } from '../analyze/pattern.js';
import { Presentation, presentationOf } from '../analyze/presentation.js';

const [LETTER_A, HYPHEN, NON_BREAKING_HYPHEN, KEYCAP, GRINNING_FACE] = [0x61, 0x2010, 0x2011, 0x20e3, 0x1f600];
/** Coverage is the same at every size. */
const ANY_SIZE = 16;
const PART_OF_EMOJI = lazyPattern(String.raw`[\p{Emoji}\p{Emoji_Component}]`);

const isHyphen = (code: number): boolean => code === HYPHEN || code === NON_BREAKING_HYPHEN;

const emojiFonts = new WeakMap<Face, boolean>();

/** Whether a font itself maps a character, or that character followed by a variation selector. */
export function fontHas({ face, coordinates }: ResolvedFont, character: number, selector = 0): boolean {
  return addon.textFontHas(face[HANDLE].id, coordinates, ANY_SIZE, HINTING_FLAGS.none, character, selector);
}

function isMostlyEmoji(face: Face): boolean {
  let balance = 0;
  for (const code of unicodeCodePoints(face[HANDLE])) {
    // Some emoji fonts map private codes to their sequences.
    if (code <= 0x20 || (code >= 0xe000 && code <= 0xf8ff) || code >= 0xf0000) continue;
    balance += PART_OF_EMOJI().test(String.fromCodePoint(code)) ? 1 : -1;
  }
  return balance > 0;
}

/** An emoji font, in colour or not, has digits and a space only as parts of its sequences. */
function isEmojiFont(font: ResolvedFont): boolean {
  const { face } = font;
  let known = emojiFonts.get(face);
  if (known === undefined) {
    known =
      (face.flags.color && (fontHas(font, KEYCAP) || fontHas(font, GRINNING_FACE))) ||
      (!fontHas(font, LETTER_A) && isMostlyEmoji(face));
    emojiFonts.set(face, known);
  }
  return known;
}

/** The fonts that pass a test, and then the others. */
const preferring = <Font>(fonts: readonly Font[], test: (font: Font) => boolean): readonly Font[] => [
  ...fonts.filter(test),
  ...fonts.filter((font) => !test(font)),
];

/** Whether a font is of the kind that a grapheme asks for. Its text matters only for `Exact`. */
export function suits(font: ResolvedFont, presentation: Presentation, grapheme: string): boolean {
  if (presentation === Presentation.Either) return true;
  if (presentation === Presentation.Emoji) return font.face.flags.color;
  if (presentation === Presentation.Text) return !font.face.flags.color;
  if (presentation !== Presentation.Exact) return !isEmojiFont(font);
  const [base = 0, selector = 0] = Array.from(grapheme, (character) => character.codePointAt(0) ?? 0);
  return isHyphen(base) ? fontHas(font, base) || fontHas(font, HYPHEN) : fontHas(font, base, selector);
}

/** The user's order, but with the fonts that suit a grapheme first. */
export function orderFonts<Font extends ResolvedFont>(
  fonts: readonly Font[],
  presentation: Presentation,
  grapheme: string,
): readonly Font[] {
  if (fonts.length === 1 || presentation === Presentation.Either) return fonts;
  if (presentation !== Presentation.Exact) return preferring(fonts, (font) => suits(font, presentation, grapheme));
  // The plain order stays, unless a font that has the very grapheme comes after one that would make do without.
  const plain = orderFonts(fonts, Presentation.Plain, '');
  const exact = plain.find((font) => suits(font, presentation, grapheme));
  const base = grapheme.codePointAt(0) ?? 0;
  if (exact === undefined || (!isHyphen(base) && exact === plain.find((font) => fontHas(font, base)))) return plain;
  return preferring(plain, (font) => font === exact);
}

/** The order in which layout tries fonts for one character that stands alone. */
export const orderFontsFor = <Font extends ResolvedFont>(fonts: readonly Font[], character: string): readonly Font[] =>
  orderFonts(fonts, presentationOf(character), character);
