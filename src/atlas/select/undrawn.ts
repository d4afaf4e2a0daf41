// Glyphs that a font has, but that would come out blank in an atlas. They count as absent, so the next font gets its turn.
import { addon } from '../../addon/addon.js';
import { HANDLE } from '../../addon/handle.js';
import type { OnlyAs } from '../types.js';
import { indexIn, type ListedFont } from './fonts.js';

/** In the order of `OnlyAs` in native/field/undrawn.h. */
const FORMS = [null, 'svg', 'color', 'bitmap', 'partOfEmoji'] as const;

/** A character that was not taken from a font which has it. */
export interface PassedOver {
  readonly font: ListedFont;
  /** The code point in the font. */
  readonly character: number;
  readonly index: number;
  readonly onlyAs: OnlyAs;
}

export interface DrawingNeeds {
  /** As distance fields do. */
  readonly needsOutlines: boolean;
  /** A shaped atlas has a use for the blank parts of emoji. */
  readonly shaped: boolean;
}

/** Tells which glyphs one atlas can draw, and remembers the characters that it had to turn down. */
export class GlyphSieve {
  readonly passedOver: PassedOver[] = [];
  readonly #needsOutlines: boolean;
  readonly #shaped: boolean;

  constructor({ needsOutlines, shaped }: DrawingNeeds) {
    this.#needsOutlines = needsOutlines;
    this.#shaped = shaped;
  }

  /** Why a glyph cannot be drawn, or `null` if it can. */
  onlyAs({ face, coordinates }: ListedFont, index: number, character = 0): OnlyAs | null {
    const { scalable, color, svg } = face.flags;
    if (scalable && !color && !svg && face.strikes.length === 0) return null;
    return FORMS[addon.findUndrawn(face[HANDLE].id, coordinates, index, character, this.#needsOutlines)] ?? null;
  }

  /** The glyph that a font's charmap has for a code point, or 0 if it has none that can be drawn. */
  indexIn(font: ListedFont, character: number): number {
    const index = indexIn(font, character);
    const onlyAs = index === 0 ? null : this.onlyAs(font, index, this.#shaped ? 0 : character);
    if (onlyAs === null) return index;
    this.passedOver.push({ font, character, index, onlyAs });
    return 0;
  }
}
