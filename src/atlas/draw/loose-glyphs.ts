// Draws the glyphs that a dynamic atlas lacks. There is often just one, so a call allocates and packs little.
import { addon, type Id } from '../../addon/addon.js';
import type { GlyphRefRecord, MeasuredGlyphRecord, PackedLook } from '../../addon/calls/atlases.js';
import { HANDLE } from '../../addon/handle.js';
import type { Limits } from '../../check/limits.js';
import type { ResolvedFont } from '../../core/face/font-list.js';
import type { AtlasLook } from './look.js';
import { GLYPH_REF, lineFor, MEASURED_GLYPH, packLook, type Pen } from './records.js';

export interface LooseFont {
  /** Equal for fonts that are drawn alike. */
  readonly key: string;
  readonly font: ResolvedFont;
  readonly pen: Omit<Pen, 'line'>;
}

/** Valid until glyphs are drawn again. */
export interface LooseGlyphs {
  /** Those after the one that passed the limit are blank. */
  readonly measured: Record<keyof MeasuredGlyphRecord, number>[];
  /** Their rectangles one after another, a word a pixel; or `null` if they had too many. */
  readonly words: Uint32Array | null;
}

/** No record is longer. */
const NUMBERS_A_GLYPH = 8;
const POOLED_GLYPHS = 128;
const POOLED_PIXELS = 2 ** 15;

let pool: { measures: Float64Array; bytes: Uint8Array; words: Uint32Array } | undefined;

/** A pixel is one word, in the machine's own order of bytes. */
export const toWords = ({ buffer, byteOffset, length }: Uint8Array): Uint32Array =>
  new Uint32Array(buffer, byteOffset, length / 4);

function createPool(): NonNullable<typeof pool> {
  const bytes = new Uint8Array(4 * POOLED_PIXELS);
  return { measures: new Float64Array(NUMBERS_A_GLYPH * POOLED_GLYPHS), bytes, words: toWords(bytes) };
}

export class LooseDrawer {
  readonly #look: AtlasLook;
  #latest: { limits: Limits; keys: string[]; ids: Id[]; packed: PackedLook } | undefined;

  constructor(look: AtlasLook) {
    this.#look = look;
  }

  draw(fonts: readonly LooseFont[], glyphs: readonly GlyphRefRecord[], limits: Limits, maxPixels: number): LooseGlyphs {
    const length = NUMBERS_A_GLYPH * glyphs.length;
    pool ??= createPool();
    const measures = glyphs.length > POOLED_GLYPHS ? new Float64Array(length) : pool.measures.fill(0, 0, length);
    const order = { look: this.#pack(fonts, limits), glyphs: GLYPH_REF.packAll(glyphs), maxPixels };
    const bytes = addon.drawAtlasGlyphs(order, measures, pool.bytes);
    return {
      measured: glyphs.map((_, place) => MEASURED_GLYPH.unpack(measures, place)),
      words: bytes === pool.bytes ? pool.words : bytes && toWords(bytes),
    };
  }

  #pack(fonts: readonly LooseFont[], limits: Limits): PackedLook {
    const latest = this.#latest;
    const isLatest = latest?.limits === limits && latest.keys.length === fonts.length;
    // A face that a font set has opened again has another handle.
    const ids = fonts.map(({ font }) => font.face[HANDLE].id);
    if (isLatest && fonts.every(({ key }, at) => key === latest.keys[at] && ids[at] === latest.ids[at]))
      return latest.packed;
    const pens = fonts.map(({ font, pen }) => ({ ...pen, line: lineFor(this.#look, font, pen.size, pen.loadFlags) }));
    this.#latest = {
      limits,
      keys: fonts.map(({ key }) => key),
      ids,
      packed: packLook(this.#look, pens, limits, 1, fonts),
    };
    return this.#latest.packed;
  }
}
