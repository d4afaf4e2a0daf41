// The fonts that a set gives characters that are not yet a text, as in an atlas.
import type { Coverage } from '../../core/sfnt/coverage.js';
import { chooseFont, type ChosenFont } from '../style/families.js';
import type { GivenLayoutOptions } from '../style/options.js';
import { ANY_FONT, SUPPLY, type FontSupply, type SuppliedFace } from '../style/supply.js';
import { declareCallStyle, resolveStyle, type TextStyle } from '../style/text-style.js';

type Choice = Pick<GivenLayoutOptions, 'family' | 'weight' | 'italic' | 'language' | 'variations'>;

export interface Assignment {
  /** The first is the one that sets the line's metrics, even if it gets no character. */
  readonly fonts: { readonly font: ChosenFont; readonly codePoints: number[] }[];
  readonly missingFamilies: string[];
}

function suppliedFor(supply: FontSupply, given: Choice, size?: number): NonNullable<TextStyle['supplied']> {
  const { family, weight, italic, language, variations } = given;
  const declared = declareCallStyle({ font: { [SUPPLY]: supply }, family, weight, italic, language, variations, size });
  return resolveStyle(declared).supplied as NonNullable<TextStyle['supplied']>;
}

/** Characters that no font has are left out. A font that has one but is not accepted for it gives way to the next. */
export function assignCharacters(
  supply: FontSupply,
  given: Choice,
  size: number,
  codePoints: Iterable<number>,
  accepts: (font: ChosenFont, code: number) => boolean = () => true,
): Assignment {
  const { chain, request } = suppliedFor(supply, given, size);
  const shares = new Map<SuppliedFace, Assignment['fonts'][number]>();
  const shareOf = (supplied: SuppliedFace): Assignment['fonts'][number] => {
    const share = shares.get(supplied) ?? {
      font: chooseFont(supplied.face, request, supplied.declared),
      codePoints: [],
    };
    shares.set(supplied, share);
    return share;
  };
  shareOf(chain.primary);
  for (const code of codePoints) {
    const isAccepted = (supplied: SuppliedFace): boolean => accepts(shareOf(supplied).font, code);
    const usual = chain.ownerOfCharacter(code);
    const owner = usual === null || (usual !== ANY_FONT && isAccepted(usual)) ? usual : chain.choose(code, isAccepted);
    if (owner) shareOf(owner).codePoints.push(code);
  }
  return {
    fonts: [...shares.values()].filter((share, place) => place === 0 || share.codePoints.length > 0),
    missingFamilies: [...chain.missingFamilies],
  };
}

/** All the characters of the first family that is found. */
export const namedCoverage = (supply: FontSupply, given: Choice): Coverage =>
  suppliedFor(supply, given).chain.coverage();
