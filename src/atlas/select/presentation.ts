import { checkSettings, sieveFor } from '../options.js';
import { chooseFonts } from './font-choice.js';
import { wantedCharacters } from './selection.js';

/** The code points that `presentation: true` would take from another font. The arguments are those of `buildAtlas`. */
export function findPresentationChanges(font: unknown, options: unknown): number[] {
  const settings = checkSettings(font, options);
  const { fonts, selection } = settings;
  if ('glyphs' in selection || selection.presentation || fonts.length === 1) return [];
  const wanted = wantedCharacters(selection);
  const sieve = sieveFor(settings);
  const plain = new Map(
    chooseFonts(fonts, wanted, false, sieve).choices.map((choice) => [choice.codePoint, choice.font]),
  );
  return chooseFonts(fonts, wanted, true, sieve)
    .choices.filter((choice) => choice.font !== plain.get(choice.codePoint))
    .map(({ codePoint }) => codePoint);
}
