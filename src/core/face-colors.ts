import { addon } from './addon.js';
import { checkGlyphIndex, checkInteger, checkObject } from './check.js';
import { packColor, unpackColor, type Color, type ColorInput } from './color.js';
import { FaceTables } from './face-tables.js';
import type { Box } from './geometry.js';
import { HANDLE } from './handle.js';
import type { Paint } from './paint.js';
import { nameLookup } from './sfnt-names.js';
import { from26Dot6 } from './units.js';

/** A way in which a font stores colour glyphs. */
export type ColorFormat = 'COLRv0' | 'COLRv1' | 'CBDT' | 'sbix' | 'SVG';

/** One of a font's sets of colours (`FT_Palette_Data`). {@link Face.getPaletteColors} gives the colours. */
export interface Palette {
  /** Its place in {@link Face.palettes}. */
  readonly index: number;
  /** Its name, where the font gives one. */
  readonly name: string | null;
  /** The designer means it for a light background. */
  readonly forLightBackground: boolean;
  /** The designer means it for a dark background. */
  readonly forDarkBackground: boolean;
}

/** A layer of a COLRv0 glyph. */
export interface ColorLayer {
  /** The index of the glyph whose outline is filled. */
  readonly glyph: number;
  /** The palette's entry, or `null` for the text colour, which the font writes as 0xFFFF. */
  readonly paletteIndex: number | null;
}

/** The SVG document that holds a glyph, as the element whose id is "glyph" and the index (`FT_SVG_DocumentRec`). */
export interface SvgDocument {
  /** The document, unpacked. Its units are font units with y down. It is the font's own, and not made safe. */
  readonly text: string;
  /** The first glyph that the document serves. */
  readonly startGlyph: number;
  /** The last glyph that it serves. */
  readonly endGlyph: number;
}

const TEXT_COLOR = 0xffff;

/** FreeType reads these 32-bit words as 16-bit ones, and so gives each palette another's flags. */
function paletteFlags(cpal: Buffer | null, count: number): number[] {
  const word = (at: number): number => (cpal && at + 4 <= cpal.length ? cpal.readUInt32BE(at) : 0);
  const start = word(0) >>> 16 > 0 ? word(12 + 2 * count) : 0;
  return start > 0 ? Array.from({ length: count }, (_, palette) => word(start + 4 * palette)) : [];
}

/** What a {@link Face} knows of colour. To draw colour glyphs of every kind at any size, see `freetype-napi/text`. */
export abstract class FaceColors extends FaceTables {
  #selection: [index: number, overrides: number[]] = [0, []];

  /** The ways in which the font stores colour glyphs. */
  get colorFormats(): ColorFormat[] {
    const tables = this.getSfntTableInfo();
    const colr = this.loadSfntTable('COLR');
    const present: Record<ColorFormat, boolean> = {
      COLRv0: colr !== null && colr.length >= 4 && colr.readUInt16BE(2) > 0,
      COLRv1: colr !== null && colr.length >= 4 && colr.readUInt16BE(0) > 0,
      CBDT: tables.has('CBDT'),
      sbix: tables.has('sbix'),
      SVG: tables.has('SVG '),
    };
    return (Object.keys(present) as ColorFormat[]).filter((format) => present[format]);
  }

  /** The palettes of the `CPAL` table (`FT_Palette_Data_Get`). */
  get palettes(): Palette[] {
    const { count, nameIds } = addon.paletteData(this[HANDLE].id);
    const nameOf = nameLookup(nameIds.length > 0 ? this.getSfntNames() : []);
    const flags = paletteFlags(this.loadSfntTable('CPAL'), count);
    return Array.from({ length: count }, (_, index) => ({
      index,
      name: nameOf(nameIds[index] ?? -1),
      forLightBackground: ((flags[index] ?? 0) & 1) !== 0,
      forDarkBackground: ((flags[index] ?? 0) & 2) !== 0,
    }));
  }

  /** What each entry of the palettes is for, such as "Outline", where the font says (`FT_Palette_Data_Get`). */
  get paletteEntryNames(): (string | null)[] {
    const { entries, entryNameIds } = addon.paletteData(this[HANDLE].id);
    const nameOf = nameLookup(entryNameIds.length > 0 ? this.getSfntNames() : []);
    return Array.from({ length: entries }, (_, entry) => nameOf(entryNameIds[entry] ?? -1));
  }

  /** Checks a palette's index, and returns the number of its entries. */
  #checkPalette(index: unknown): number {
    const { count, entries } = addon.paletteData(this[HANDLE].id);
    if (count === 0) throw new RangeError(`${this.fields.label} has no palettes`);
    checkInteger("the palette's index", index, 0, count - 1);
    return entries;
  }

  /** The colours of a palette as the font has them. The selection stays as it is. */
  getPaletteColors(index = 0): Color[] {
    this.#checkPalette(index);
    const colors = addon.selectPalette(this[HANDLE].id, index, []);
    addon.selectPalette(this[HANDLE].id, ...this.#selection);
    return Array.from(colors, unpackColor);
  }

  /**
   * Chooses the colours in which loads with `color` and `render` draw COLRv0 layers (`FT_Palette_Select`).
   *
   * @param overrides Colours that take the place of some entries, by entry.
   */
  selectPalette(index: number, overrides: Readonly<Record<number, ColorInput>> = {}): void {
    const entries = this.#checkPalette(index);
    const pairs = Object.entries(checkObject('overrides', overrides)).flatMap(([entry, color]) => [
      checkInteger('a key of overrides', Number(entry), 0, entries - 1),
      packColor(`overrides[${entry}]`, color),
    ]);
    addon.selectPalette(this[HANDLE].id, index, pairs);
    this.#selection = [index, pairs];
  }

  /** Sets the text colour of such loads (`FT_Palette_Set_Foreground_Color`). It is black, or white in a dark palette, until then. */
  setForegroundColor(color: ColorInput): void {
    const packed = packColor('color', color);
    addon.setForegroundColor(this[HANDLE].id, packed);
  }

  /** A COLRv0 glyph's layers from the bottom up; empty for any other (`FT_Get_Color_Glyph_Layer`). */
  getColorGlyphLayers(glyph: number): ColorLayer[] {
    const pairs = addon.colorLayers(this[HANDLE].id, checkGlyphIndex('the glyph index', glyph));
    return Array.from({ length: pairs.length / 2 }, (_, layer) => {
      const entry = pairs[2 * layer + 1] ?? TEXT_COLOR;
      return { glyph: pairs[2 * layer] ?? 0, paletteIndex: entry === TEXT_COLOR ? null : entry };
    });
  }

  /**
   * A COLRv1 glyph's whole graph in font units, or `null` for any other (`FT_Get_Color_Glyph_Paint`, `FT_Get_Paint`).
   * A cycle throws a {@link FreeTypeError}, and a graph past `maxPaintDepth` or `maxPaintNodes` a {@link LimitError}.
   */
  getColorGlyphPaint(glyph: number): Paint | null {
    const { maxPaintDepth, maxPaintNodes } = this.library.limits;
    return addon.readPaintGraph(
      this[HANDLE].id,
      checkGlyphIndex('the glyph index', glyph),
      maxPaintDepth,
      maxPaintNodes,
    );
  }

  /** The box that clips a COLRv1 glyph, in font units, or `null` when the font gives none (`FT_Get_Color_Glyph_ClipBox`). */
  getColorGlyphClipBox(glyph: number): Box | null {
    const sides = addon.colorClipBox(this[HANDLE].id, checkGlyphIndex('the glyph index', glyph));
    if (sides === null) return null;
    const [xMin = 0, yMin = 0, xMax = 0, yMax = 0] = sides.map(from26Dot6);
    return { xMin, yMin, xMax, yMax };
  }

  /** The SVG document that holds a glyph, or `null` when there is none (`FT_Load_Glyph` with `FT_LOAD_COLOR`). */
  getSvgDocument(glyph: number): SvgDocument | null {
    const raw = addon.svgDocument(this[HANDLE].id, checkGlyphIndex('the glyph index', glyph));
    return raw && { text: raw.bytes.toString('utf8'), startGlyph: raw.startGlyph, endGlyph: raw.endGlyph };
  }
}
