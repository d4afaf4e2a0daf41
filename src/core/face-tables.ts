import { addon } from './addon.js';
import { checkInteger, checkString } from './check.js';
import { FaceInfo } from './face-info.js';
import { HANDLE } from './handle.js';
import { decodeName, pickName, type SfntName } from './sfnt-names.js';

/** What a {@link Face} reads from the tables and dictionaries of its format. */
export abstract class FaceTables extends FaceInfo {
  /** All entries of the `name` table, decoded (`FT_Get_Sfnt_Name`). Empty for a font that is not an SFNT. */
  getSfntNames(): SfntName[] {
    return addon.sfntNames(this[HANDLE].id).map(decodeName);
  }

  /** The text of one name: in the BCP 47 `language` if the font has it, else in English, else in any. */
  getSfntName(nameId: number, language = 'en-US'): string | null {
    return pickName(this.getSfntNames(), checkInteger('nameId', nameId, 0, 0xffff), checkString('language', language));
  }
}
