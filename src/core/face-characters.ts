import { addon } from './addon.js';
import {
  checkCharacter,
  checkGlyphIndex,
  checkInteger,
  checkObject,
  checkString,
  choiceIndex,
  rangeError,
} from './check.js';
import { FaceColors } from './face-colors.js';
import type { Point } from './geometry.js';
import { HANDLE } from './handle.js';
import { result } from './results.js';
import { from16Dot16, from26Dot6, fromTag, to16Dot16, toTag } from './units.js';

/** What the codes of a charmap mean (`FT_Encoding`). */
export type Encoding =
  | 'unicode'
  | 'msSymbol'
  | 'sjis'
  | 'prc'
  | 'big5'
  | 'wansung'
  | 'johab'
  | 'adobeStandard'
  | 'adobeExpert'
  | 'adobeCustom'
  | 'adobeLatin1'
  | 'appleRoman';

const ENCODING_TAGS: Record<Encoding, string> = {
  unicode: 'unic',
  msSymbol: 'symb',
  sjis: 'sjis',
  prc: 'gb  ',
  big5: 'big5',
  wansung: 'wans',
  johab: 'joha',
  adobeStandard: 'ADOB',
  adobeExpert: 'ADBE',
  adobeCustom: 'ADBC',
  adobeLatin1: 'lat1',
  appleRoman: 'armn',
};
const ENCODINGS = Object.keys(ENCODING_TAGS) as Encoding[];

/** A map from character codes to glyphs (`FT_CharMap`). */
export interface Charmap {
  /** Its place in {@link Face.charmaps} (`FT_Get_Charmap_Index`). */
  readonly index: number;
  /** What its codes mean, or `null` when FreeType does not know. */
  readonly encoding: Encoding | null;
  /** 0 is Unicode, 1 Macintosh, 3 Windows and 7 Adobe. */
  readonly platformId: number;
  /** The platform's number for the encoding. */
  readonly encodingId: number;
  /** The `cmap` subtable's format, or `null` when it is not one (`FT_Get_CMap_Format`). 14 cannot be selected. */
  readonly format: number | null;
  /** A Macintosh language plus one, or 0 for any language (`FT_Get_CMap_Language_ID`). */
  readonly languageId: number;
}

/**
 * The unit of kerning (`FT_Kerning_Mode`): `'default'` is whole pixels, toned down at small sizes;
 * `'unfitted'` pixels with their fractions; `'unscaled'` font units.
 */
export type KerningMode = 'default' | 'unfitted' | 'unscaled';

/** How a {@link Face} gets from characters and names to glyphs, and from pairs of glyphs to kerning. */
export abstract class FaceCharacters extends FaceColors {
  /** All the charmaps. */
  get charmaps(): Charmap[] {
    return addon.charmaps(this[HANDLE].id).map(({ encoding, platformId, encodingId, format, language }, index) => ({
      index,
      encoding: ENCODINGS.find((name) => ENCODING_TAGS[name] === fromTag(encoding)) ?? null,
      platformId,
      encodingId,
      format: format < 0 ? null : format,
      languageId: format === 14 ? 0 : language,
    }));
  }

  /** The selected charmap. A face opens with its best Unicode one, else its symbol one, else its first. */
  get charmap(): Charmap | null {
    return this.charmaps[addon.charmapIndex(this[HANDLE].id)] ?? null;
  }

  /** Selects one of {@link charmaps}, or the one at an index (`FT_Set_Charmap`). */
  setCharmap(charmap: Charmap | number): void {
    const index = typeof charmap === 'number' ? charmap : checkObject('charmap', charmap).index;
    const checked = checkInteger("the charmap's index", index, 0, this.charmaps.length - 1);
    addon.setCharmap(this[HANDLE].id, checked);
  }

  /** Selects the charmap of an encoding (`FT_Select_Charmap`). */
  selectCharmap(encoding: Encoding): void {
    choiceIndex('encoding', encoding, ENCODINGS);
    if (addon.selectCharmap(this[HANDLE].id, toTag('encoding', ENCODING_TAGS[encoding]))) return;
    const present = new Set(this.charmaps.flatMap((charmap) => charmap.encoding ?? []));
    throw rangeError('encoding', `one that ${this.fields.label} has (${[...present].join(', ')})`, encoding);
  }

  /**
   * The glyph of a character in the selected charmap, or 0 when there is none (`FT_Get_Char_Index`).
   * In a symbol charmap the codes up to 255 are also tried at U+F000, where such fonts keep them.
   *
   * @param character A code, or a string of one code point.
   */
  getCharIndex(character: number | string): number {
    return addon.charIndex(this[HANDLE].id, checkCharacter('character', character));
  }

  /** Every code of the selected charmap, ascending, in one call (`FT_Get_First_Char`, `FT_Get_Next_Char`). */
  getCodePoints(): Uint32Array {
    return addon.characters(this[HANDLE].id).filter((_, place) => place % 2 === 0);
  }

  /** Each code of the selected charmap with its glyph, ascending: `new Map(face.characters())` maps one to the other. */
  characters(): IterableIterator<[code: number, glyph: number]> {
    const pairs = addon.characters(this[HANDLE].id);
    return (function* (): IterableIterator<[number, number]> {
      for (let place = 0; place < pairs.length; place += 2) yield [pairs[place] ?? 0, pairs[place + 1] ?? 0];
    })();
  }

  /** The glyph of a character followed by a variation selector, or 0 (`FT_Face_GetCharVariantIndex`). */
  getCharVariantIndex(character: number | string, selector: number | string): number {
    const [code, variant] = [checkCharacter('character', character), checkCharacter('selector', selector)];
    return addon.charVariantIndex(this[HANDLE].id, code, variant);
  }

  /** Whether that sequence shows the character's usual glyph; `null` when the font lacks it (`FT_Face_GetCharVariantIsDefault`). */
  getCharVariantIsDefault(character: number | string, selector: number | string): boolean | null {
    const [code, variant] = [checkCharacter('character', character), checkCharacter('selector', selector)];
    const answer = addon.charVariantIsDefault(this[HANDLE].id, code, variant);
    return answer < 0 ? null : answer > 0;
  }

  /** The variation selectors that the font knows (`FT_Face_GetVariantSelectors`). */
  getVariantSelectors(): Uint32Array {
    return addon.variantSelectors(this[HANDLE].id);
  }

  /** The variation selectors that the font knows for a character (`FT_Face_GetVariantsOfChar`). */
  getVariantsOfChar(character: number | string): Uint32Array {
    return addon.variantsOfChar(this[HANDLE].id, checkCharacter('character', character));
  }

  /** The characters for which the font knows a variation selector (`FT_Face_GetCharsOfVariant`). */
  getCharsOfVariant(selector: number | string): Uint32Array {
    return addon.charsOfVariant(this[HANDLE].id, checkCharacter('selector', selector));
  }

  /** A glyph's name, or `null` in a font without names (`FT_Get_Glyph_Name`). */
  getGlyphName(glyph: number): string | null {
    return addon.glyphName(this[HANDLE].id, checkGlyphIndex('the glyph index', glyph));
  }

  /** The glyph of a name, or 0 when there is none (`FT_Get_Name_Index`). */
  getNameIndex(name: string): number {
    return addon.nameIndex(this[HANDLE].id, checkString('name', name));
  }

  /**
   * What to add to the pen between two glyphs (`FT_Get_Kerning`), from the `kern` table, from GPOS pairs
   * or from attached metrics. HarfBuzz reads the pairs that FreeType skips, such as those of variable fonts.
   * Kerning that depends on script or context needs shaping: see `freetype-napi/text`.
   */
  getKerning(leftGlyph: number, rightGlyph: number, mode: KerningMode = 'default'): Point {
    addon.kerning(
      this[HANDLE].id,
      checkGlyphIndex('leftGlyph', leftGlyph),
      checkGlyphIndex('rightGlyph', rightGlyph),
      choiceIndex('mode', mode, ['default', 'unfitted', 'unscaled']),
    );
    const unit = mode === 'unscaled' ? 1 : from26Dot6(1);
    return { x: result(0) * unit, y: result(1) * unit };
  }

  /**
   * What to add between all letters, in points (`FT_Get_Track_Kerning`). `null` unless an AFM file is attached.
   *
   * @param degree Negative is tighter and positive looser; the AFM file lists the degrees that it has.
   */
  getTrackKerning(pointSize: number, degree: number): number | null {
    const [size, track] = [to16Dot16('pointSize', pointSize, 0), checkInteger('degree', degree, -32768, 32767)];
    const distance = addon.trackKerning(this[HANDLE].id, size, track);
    return distance === null ? null : from16Dot16(distance);
  }
}
