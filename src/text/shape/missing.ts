// The characters that are drawn as boxes.
import { codeOf, findGaps } from './fallback.js';
import type { StyledFont } from './font-stack.js';
import type { Run } from './run.js';
import { countGlyphs, shapeAlone } from './shaped-glyphs.js';

/** Asks the shaper, since it hides most invisible characters but not all, and makes do for some that a font lacks. */
function isBox(font: StyledFont, character: string): boolean {
  const glyphs = shapeAlone(font, font.style, character);
  return font.showsBoxes ? countGlyphs(glyphs) > 0 : glyphs.hasMissing;
}

/** The code points that some runs show as glyph 0, ascending. */
export function missingCharacters(runs: readonly Run[]): number[] {
  const missing = new Set<number>();
  const tried = new Map<StyledFont, Set<string>>();
  for (const run of runs) {
    const { font } = run;
    const characters = tried.get(font) ?? new Set();
    tried.set(font, characters);
    for (const { start, end } of findGaps(run)) {
      for (const character of run.source.styled.text.slice(start, end)) {
        if (!characters.has(character) && isBox(font, character)) missing.add(codeOf(character));
        characters.add(character);
      }
    }
  }
  return [...missing].sort((a, b) => a - b);
}
