// The fonts that a FontSet gives to an atlas or a range of map glyphs.
import { checkFaces } from '../../core/face/font-list.js';
import { boundaryFrom, findGraphemes } from '../../text/analyze/graphemes.js';
import { chooseFont } from '../../text/style/families.js';
import { ANY_FONT, supplyOf, type SuppliedFace } from '../../text/style/supply.js';
import type { TextStyle } from '../../text/style/text-style.js';
import { styleAsText, type GivenStyle } from './font-style.js';
import { checkFonts, listFont, type ListedFont, type ListedFonts, type MatchedFonts } from './fonts.js';
import { codePointsOf, isSurrogate } from './ranges.js';
import { GlyphSieve } from './undrawn.js';

type GrowingFont = ListedFont & Record<'assigned' | 'inGraphemes', Set<number>>;

/** Gathers fonts as characters ask for them, and opens no others. The first is the one that sets the line's metrics. */
export class FontsOfSet {
  readonly #supplied: NonNullable<TextStyle['supplied']>;
  readonly #fonts = new Map<SuppliedFace, GrowingFont>();

  constructor(set: unknown, style: GivenStyle) {
    this.#supplied = styleAsText(set, style).supplied as NonNullable<TextStyle['supplied']>;
    this.#list(this.#supplied.chain.primary);
  }

  get matched(): MatchedFonts {
    const fonts = [...this.#fonts.values()] as unknown as ListedFonts;
    return { fonts, missingFamilies: [...this.#supplied.chain.missingFamilies] };
  }

  /** The characters of the first family that is found. */
  allCharacters(): number[] {
    const edges = this.#supplied.chain.coverage();
    const codes: number[] = [];
    for (let at = 0; at < edges.length; at += 2) {
      for (let code = edges[at] ?? 0; code < (edges[at + 1] ?? 0); code++) codes.push(code);
    }
    return codes;
  }

  /**
   * Gives each character to the font that layout takes it from. Where that font has no one glyph for it that can be
   * drawn, the next that has gets it too; the first stays, so that the atlas can say why and can place its layouts.
   * `makesDo` tells the characters that need no glyph of their own.
   */
  assign(codes: Iterable<number>, sieve: GlyphSieve, makesDo: (code: number) => boolean = () => false): void {
    const { chain, request } = this.#supplied;
    for (const code of codes) {
      const found = isSurrogate(code) ? null : chain.ownerOfCharacter(code);
      const owner = found === ANY_FONT ? chain.choose(code, () => true) : found;
      if (owner === null) continue;
      const font = this.#list(owner);
      font.assigned.add(code);
      if (sieve.indexIn(font, code) !== 0 || makesDo(code)) continue;
      const next = chain.choose(code, ({ face }) => sieve.indexIn(listFont(chooseFont(face, request), 0), code) !== 0);
      if (next !== null) this.#list(next).assigned.add(code);
    }
  }

  /** Adds the fonts of a text's graphemes, which may be in other slices than their characters are alone. */
  addGraphemes(text: string): void {
    const graphemes = findGraphemes(text);
    for (let start = 0, end; graphemes && start < text.length; start = end) {
      end = boundaryFrom(graphemes, start + 1);
      const owner = end > start + 1 ? this.#supplied.chain.ownerOf(text.slice(start, end)) : null;
      if (owner === null || owner === ANY_FONT) continue;
      for (const code of codePointsOf(text.slice(start, end))) this.#list(owner).inGraphemes.add(code);
    }
  }

  #list(supplied: SuppliedFace): GrowingFont {
    let listed = this.#fonts.get(supplied);
    if (listed === undefined) {
      supplied.noteUse();
      const font = chooseFont(supplied.face, this.#supplied.request, supplied.declared);
      listed = { ...listFont(font, this.#fonts.size), assigned: new Set(), inGraphemes: new Set() };
      this.#fonts.set(supplied, listed);
    }
    return listed;
  }
}

/** The fonts of a list, or those of a set that have outlines for some characters. */
export function matchOutlineFonts(font: unknown, style: GivenStyle, codes: Iterable<number>): MatchedFonts {
  if (supplyOf(font) === null) return checkFonts(checkFaces(font), style);
  const set = new FontsOfSet(font, style);
  set.assign(codes, new GlyphSieve({ needsOutlines: true, shaped: false }));
  return set.matched;
}
