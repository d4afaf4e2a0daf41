// Which font each character of an atlas comes from.
import { shapeCharacters } from '../../text/shape/characters.js';
import { orderFontsFor } from '../../text/shape/font-order.js';
import { supplies, type ListedFont } from './fonts.js';
import type { GlyphSieve } from './undrawn.js';

export interface Choice {
  readonly codePoint: number;
  readonly font: ListedFont;
  /** The code point in the font, which `map` may have moved. */
  readonly character: number;
  /** The charmap's glyph, or 0 where the shaper makes do with another. */
  readonly index: number;
}

const NO_TYPOGRAPHY = { features: new Uint32Array(0), language: '' };

/** The spaces and hyphens that the shaper makes from a font's plain ones. */
export const mayBeSynthesized = (code: number): boolean =>
  code === 0xa0 || (code >= 0x2000 && code <= 0x2011) || code === 0x202f || code === 0x205f || code === 0x3000;

function synthesizes(font: ListedFont, code: number, sieve: GlyphSieve): boolean {
  const glyph = mayBeSynthesized(code) ? shapeCharacters(font, NO_TYPOGRAPHY, [code])[0]?.glyph : 0;
  return Boolean(glyph && sieve.onlyAs(font, glyph) === null);
}

/** The first font that has a character, or with `makeDo` the first that can show it somehow. */
function firstWith(fonts: readonly ListedFont[], code: number, sieve: GlyphSieve, makeDo = false): Choice | null {
  for (const font of fonts) {
    if (!supplies(font, code)) continue;
    const index = sieve.indexIn(font, code);
    if (index !== 0 || (makeDo && synthesizes(font, code, sieve)))
      return { codePoint: code, font, character: code, index };
  }
  return null;
}

/** A set has chosen already. The sieve also hears of each font that the set passed over for the character. */
function takeAssigned(fonts: readonly ListedFont[], sieve: GlyphSieve): Choice[] {
  const choices = new Map<number, Choice>();
  for (const font of fonts) {
    for (const code of font.assigned ?? []) {
      const choice = firstWith([font], code, sieve, true);
      if (choice && !choices.has(code)) choices.set(code, choice);
    }
  }
  return [...choices.values()];
}

/** Mapped characters come first, then those that a font lists. `unmapped` are those to map that their font lacks. */
export function chooseFonts(
  fonts: readonly ListedFont[],
  wanted: readonly number[],
  presentation: boolean,
  sieve: GlyphSieve,
): { choices: Choice[]; unmapped: number[] } {
  const choices = takeAssigned(fonts, sieve);
  const unmapped: number[] = [];
  for (const font of fonts) {
    for (const [character, codePoint] of font.map) {
      const index = sieve.indexIn(font, character);
      if (index === 0) unmapped.push(character);
      else choices.push({ codePoint, font, character, index });
    }
  }
  const taken = new Set(choices.map(({ codePoint }) => codePoint));
  const listing = fonts.filter(({ unicodes }) => unicodes !== null);
  const open = fonts.filter(({ unicodes, assigned }) => unicodes === null && assigned === null);
  for (const code of wanted) {
    if (taken.has(code)) continue;
    const order = presentation && open.length > 1 ? orderFontsFor(open, String.fromCodePoint(code)) : open;
    const choice = firstWith(listing, code, sieve) ?? firstWith(order, code, sieve, presentation);
    const found = choice ?? (mayBeSynthesized(code) ? firstWith(fonts, code, sieve, true) : null);
    if (found) choices.push(found);
  }
  return { choices, unmapped };
}
