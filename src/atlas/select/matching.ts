// The fonts and characters of one buildAtlas, which depend on each other when the fonts are a set.
import { supplyOf } from '../../text/style/supply.js';
import { mayBeSynthesized } from './font-choice.js';
import type { GivenStyle } from './font-style.js';
import { checkFonts, type MatchedFonts } from './fonts.js';
import {
  checkSelection,
  wantedCharacters,
  type CharacterSelection,
  type GivenSelection,
  type Selection,
} from './selection.js';
import { FontsOfSet } from './set-fonts.js';
import { GlyphSieve } from './undrawn.js';

type Given = GivenStyle & GivenSelection;
export type Matched = MatchedFonts & { readonly selection: Selection };

function matchSet(font: unknown, given: Given, needsOutlines: boolean): Matched {
  if (given.glyphs !== undefined) {
    throw new TypeError('Glyph indices belong to one font, so an atlas of them takes a Face and not a FontSet');
  }
  if (given.presentation === false) {
    throw new TypeError('A FontSet chooses fonts as text does, so presentation cannot be false');
  }
  const set = new FontsOfSet(font, given);
  const unicodes = given.unicodes === 'all' ? set.allCharacters() : given.unicodes;
  const asked = { ...given, unicodes, presentation: given.presentation ?? true };
  const selection = checkSelection(asked, set.matched.fonts) as CharacterSelection;
  const { shaped, text } = selection;
  set.assign(wantedCharacters(selection), new GlyphSieve({ needsOutlines, shaped }), mayBeSynthesized);
  if (shaped) set.addGraphemes(text);
  return { ...set.matched, selection };
}

export function matchFonts(font: unknown, given: Given, needsOutlines: boolean): Matched {
  if (supplyOf(font)) return matchSet(font, given, needsOutlines);
  const matched = checkFonts(font, given);
  return { ...matched, selection: checkSelection(given, matched.fonts) };
}
