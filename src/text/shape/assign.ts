// The fonts that a set gives characters that are not yet a text, for the command's flags and warnings.
import type { Coverage } from '../../core/sfnt/coverage.js';
import { chooseFont, type ChosenFont } from '../style/families.js';
import type { GivenLayoutOptions } from '../style/options.js';
import { ANY_FONT, SUPPLY, type FontSupply } from '../style/supply.js';
import { declareCallStyle, resolveStyle, type TextStyle } from '../style/text-style.js';

type Choice = Pick<GivenLayoutOptions, 'family' | 'weight' | 'italic' | 'language' | 'variations'>;

export interface Assignment {
  /** The first is the one that sets the line's metrics, even if it gets no character. */
  readonly fonts: ChosenFont[];
  readonly missingFamilies: string[];
}

function suppliedFor(supply: FontSupply, given: Choice, size?: number): NonNullable<TextStyle['supplied']> {
  const { family, weight, italic, language, variations } = given;
  const declared = declareCallStyle({ font: { [SUPPLY]: supply }, family, weight, italic, language, variations, size });
  return resolveStyle(declared).supplied as NonNullable<TextStyle['supplied']>;
}

/** Characters that no font has, and invisible ones, are left out. */
export function assignCharacters(
  supply: FontSupply,
  given: Choice,
  size: number,
  codePoints: Iterable<number>,
): Assignment {
  const { chain, request } = suppliedFor(supply, given, size);
  const owners = new Set([chain.primary, ...Array.from(codePoints, (code) => chain.ownerOfCharacter(code))]);
  return {
    fonts: [...owners].flatMap((owner) =>
      owner === null || owner === ANY_FONT ? [] : chooseFont(owner.face, request, owner.declared),
    ),
    missingFamilies: [...chain.missingFamilies],
  };
}

/** All the characters of the first family that is found. */
export const namedCoverage = (supply: FontSupply, given: Choice): Coverage =>
  suppliedFor(supply, given).chain.coverage();
