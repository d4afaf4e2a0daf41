import { addon } from './addon.js';
import { checkGlyphIndex, checkInteger, checkString, choiceIndex } from './check.js';
import { FaceInfo } from './face-info.js';
import type {
  BdfCharsetId,
  CidInfo,
  GaspFlags,
  PsFontDictionary,
  PsFontInfo,
  PsFontPrivate,
  WinFntHeader,
} from './format-info.js';
import { HANDLE } from './handle.js';
import { decodeNames, pickName, type SfntName } from './sfnt-names.js';
import { decodeTable, PARSED_TABLES, type SfntTables } from './sfnt-tables.js';
import { from16Dot16, fromFlags, fromTag, toTag } from './units.js';

/** What a {@link Face} reads from the tables and dictionaries of its format. */
export abstract class FaceTables extends FaceInfo {
  /** All entries of the `name` table, decoded (`FT_Get_Sfnt_Name`). Empty for a font that is not an SFNT. */
  getSfntNames(): SfntName[] {
    return decodeNames(addon.sfntNames(this[HANDLE].id), () => this.loadSfntTable('name'));
  }

  /** The text of one name: in the BCP 47 `language` if the font has it, else in English, else in any. */
  getSfntName(nameId: number, language = 'en-US'): string | null {
    return pickName(this.getSfntNames(), checkInteger('nameId', nameId, 0, 0xffff), checkString('language', language));
  }

  /** The length in bytes of each table, by tag (`FT_Sfnt_Table_Info`). Empty for a font that is not an SFNT. */
  getSfntTableInfo(): Map<string, number> {
    const entries = addon.sfntDirectory(this[HANDLE].id);
    const lengths = new Map<string, number>();
    for (let at = 0; at < entries.length; at += 2) lengths.set(fromTag(entries[at] ?? 0), entries[at + 1] ?? 0);
    return lengths;
  }

  /** One of the tables that FreeType parses, or `null` when the font lacks it (`FT_Get_Sfnt_Table`). */
  getSfntTable<Tag extends keyof SfntTables>(tag: Tag): SfntTables[Tag] | null {
    const raw = addon.sfntTable(this[HANDLE].id, choiceIndex('tag', tag, PARSED_TABLES));
    // FreeType answers with zeros for these. Bitmap fonts may have their header under another tag.
    const present = tag === 'head' || this.getSfntTableInfo().has(tag);
    return raw && present ? (decodeTable(tag, raw) as unknown as SfntTables[Tag]) : null;
  }

  /**
   * A copy of any table's bytes, or `null` when the font lacks it (`FT_Load_Sfnt_Table`).
   *
   * @param tag A short one is padded with spaces. Without one, the whole font, unpacked from WOFF or WOFF2.
   */
  loadSfntTable(tag?: string): Buffer | null {
    return addon.loadSfntTable(this[HANDLE].id, tag === undefined ? 0 : toTag('tag', tag));
  }

  /** How the font wants to be drawn at a size in pixels, or `null` when it does not say (`FT_Get_Gasp`). */
  getGasp(pixelSize: number): GaspFlags | null {
    const flags = addon.gasp(this[HANDLE].id, checkInteger('pixelSize', pixelSize, 0, 0xffff));
    return flags < 0 ? null : fromFlags(flags, { doGridfit: 1, doGray: 2, symmetricGridfit: 4, symmetricSmoothing: 8 });
  }

  /** The `FontInfo` dictionary, or `null` for a font that is not PostScript (`FT_Get_PS_Font_Info`). */
  getPsFontInfo(): PsFontInfo | null {
    return addon.psFontInfo(this[HANDLE].id);
  }

  /** The `Private` dictionary, or `null` for a font that is not Type 1 (`FT_Get_PS_Font_Private`). */
  getPsFontPrivate(): PsFontPrivate | null {
    const raw = addon.psFontPrivate(this[HANDLE].id);
    return (
      raw && {
        ...raw,
        blueValues: [...raw.blueValues],
        otherBlues: [...raw.otherBlues],
        familyBlues: [...raw.familyBlues],
        familyOtherBlues: [...raw.familyOtherBlues],
        stemSnapH: [...raw.stemSnapH],
        stemSnapV: [...raw.stemSnapV],
        // FreeType keeps it a thousand times as large, for precision.
        blueScale: from16Dot16(raw.blueScale) / 1000,
        expansionFactor: from16Dot16(raw.expansionFactor),
      }
    );
  }

  /** The top dictionary, or `null` for a font that is not Type 1 (`FT_Get_PS_Font_Value`). */
  getPsFontDictionary(): PsFontDictionary | null {
    const raw = addon.psFontDictionary(this[HANDLE].id);
    if (raw === null) return null;
    const { encodingType, encoding, fontBBox, ...plain } = raw;
    const [xMin = 0, yMin = 0, xMax = 0, yMax = 0] = fontBBox.map(from16Dot16);
    const encodings = [null, encoding, 'standard', 'isoLatin1', 'expert'] as const;
    return { ...plain, fontBBox: { xMin, yMin, xMax, yMax }, encoding: encodings[encodingType] ?? null };
  }

  /** The character collection, or `null` for a font that is not CID-keyed (`FT_Get_CID_Registry_Ordering_Supplement`). */
  getCidInfo(): CidInfo | null {
    return addon.cidInfo(this[HANDLE].id);
  }

  /** A glyph's CID, or `null` in a font that is not CID-keyed (`FT_Get_CID_From_Glyph_Index`). */
  getCidFromGlyphIndex(glyph: number): number | null {
    return addon.cidOfGlyph(this[HANDLE].id, checkGlyphIndex('the glyph index', glyph));
  }

  /** The character set of a BDF or PCF font, or `null` for any other (`FT_Get_BDF_Charset_ID`). */
  getBdfCharsetId(): BdfCharsetId | null {
    return addon.bdfCharsetId(this[HANDLE].id);
  }

  /** A property of a BDF or PCF font, such as "FOUNDRY", or `null` when there is none (`FT_Get_BDF_Property`). */
  getBdfProperty(name: string): string | number | null {
    return addon.bdfProperty(this[HANDLE].id, checkString('name', name));
  }

  /** The header of a Windows FNT font, or `null` for any other (`FT_Get_WinFNT_Header`). */
  getWinFntHeader(): WinFntHeader | null {
    return addon.winFntHeader(this[HANDLE].id);
  }
}
