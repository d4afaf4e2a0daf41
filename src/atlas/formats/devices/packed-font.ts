// What the formats for small devices share: glyphs that hold their own pixels, and fields of a few bits.
import { formatCodePoint } from '../../select/ranges.js';
import type { AtlasContent, AtlasGlyph, AtlasPage } from '../../types.js';

/** A font as the text of one file. */
export interface DeviceFont {
  text: string;
  /** What it takes on a 32-bit device, or null for a file that is not compiled. */
  flashBytes: number | null;
}

/** A character with its coverage, the first pixel in the high bits of the first byte. */
export interface PackedGlyph extends Pick<AtlasGlyph, 'id' | 'width' | 'height' | 'left' | 'top' | 'advance'> {
  /** The same array for all the characters that share a picture. */
  bits: Uint8Array;
}

const NUL: PackedGlyph = { id: 0, width: 0, height: 0, left: 0, top: 0, advance: 0, bits: new Uint8Array(0) };

/** The least and the greatest value of a field. */
export type FieldRange = readonly [least: number, most: number];

export const unsigned = (bits: number): FieldRange => [0, 2 ** bits - 1];
export const signed = (bits: number): FieldRange => [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];

/** Returns a value that fits its field. `owner` is a character, or null for the font as a whole. */
export type FieldCheck = (owner: number | null, field: string, value: number, range: FieldRange) => number;

/** The check of one format's fields, whose error ends in `remedy`. */
export const fieldCheck =
  (format: string, remedy: string): FieldCheck =>
  (owner, field, value, [least, most]) => {
    if (value >= least && value <= most) return value + 0;
    const name = owner === null ? 'The font' : formatCodePoint(owner);
    throw new RangeError(
      `${name} does not fit ${format}: its ${field} is ${value}, and the field holds ${least} to ${most}; ${remedy}`,
    );
  };

/** Faint pixels are left out, because their colour is not exact. */
function hasSeveralColors({ pages }: AtlasContent, { page, x, y, width, height }: AtlasGlyph): boolean {
  const { data, width: stride } = pages[page] as AtlasPage;
  let first = -1;
  for (let row = y; row < y + height; row++) {
    for (let at = 4 * (row * stride + x), end = at + 4 * width; at < end; at += 4) {
      if ((data[at + 3] as number) < 32) continue;
      if (first < 0) first = at;
      const differs = (channel: number): boolean =>
        Math.abs((data[at + channel] as number) - (data[first + channel] as number)) > 8;
      if (differs(0) || differs(1) || differs(2)) return true;
    }
  }
  return false;
}

/** The coverage of a glyph's rectangle, row by row. */
function coverageOf({ pages }: AtlasContent, { page, x, y, width, height }: AtlasGlyph): Uint8Array {
  const { data, width: stride } = pages[page] as AtlasPage;
  const coverage = new Uint8Array(width * height);
  for (let row = 0, to = 0; row < height; row++) {
    for (let at = 4 * ((y + row) * stride + x) + 3, end = at + 4 * width; at < end; at += 4) {
      coverage[to++] = data[at] as number;
    }
  }
  return coverage;
}

/** A glyph that is fainter throughout than `faintest` would be blank, so its stronger pixels are raised to that. */
function keepVisible(coverage: Uint8Array, faintest: number): Uint8Array {
  if (coverage.some((level) => level >= faintest)) return coverage;
  const strongest = coverage.reduce((most, level) => Math.max(most, level), 0);
  return coverage.map((level) => (2 * level > strongest ? faintest : 0));
}

function packPixels(atlas: AtlasContent, glyph: AtlasGlyph, bpp: number, padRows: boolean): Uint8Array {
  const { width, height } = glyph;
  const faintest = 0x100 >> bpp;
  const coverage = keepVisible(coverageOf(atlas, glyph), faintest);
  const rowBits = padRows ? 8 * Math.ceil((width * bpp) / 8) : width * bpp;
  const bytes = new Uint8Array(Math.ceil((rowBits * height) / 8));
  for (let row = 0, pixel = 0; row < height; row++) {
    for (let bit = row * rowBits, end = bit + width * bpp; bit < end; bit += bpp) {
      (bytes[bit >>> 3] as number) |= ((coverage[pixel++] as number) & -faintest) >> (bit & 7);
    }
  }
  return bytes;
}

/**
 * Cuts each character out of its page, keeping the high `bpp` bits of its coverage.
 *
 * @param padRows Whether each row starts a new byte. Each glyph always does.
 */
export function packGlyphs(atlas: AtlasContent, format: string, bpp: number, padRows: boolean): PackedGlyph[] {
  if (atlas.type !== 'bitmap') throw new TypeError(`${format} holds bitmaps, but the atlas has type '${atlas.type}'`);
  // C has no empty arrays, so a font whose characters all proved impossible to draw holds one that is never printed.
  if (atlas.glyphs.length === 0 && atlas.style.undrawn.size > 0) return [NUL];
  if (atlas.glyphs.length === 0) throw new RangeError(`${format} needs a character, but the atlas has none`);
  const pictures = new Map<string, Uint8Array>();
  return atlas.glyphs.map((glyph) => {
    const { id, width, height, left, top, advance } = glyph;
    if (glyph.codePoint === null) {
      throw new TypeError(`${format} holds only characters, but the atlas has shaped glyphs or glyph indices`);
    }
    const place = width === 0 ? '' : `${glyph.page} ${glyph.x} ${glyph.y}`;
    let bits = pictures.get(place);
    if (bits === undefined) {
      if (atlas.style.colored && hasSeveralColors(atlas, glyph)) {
        throw new RangeError(
          `${formatCodePoint(id)} has several colours, but ${format} holds only coverage; ` +
            'draw colour glyphs in grey with colorGlyphs: false (--no-color-glyphs), and leave out strokes, shadows, gradients and the background',
        );
      }
      pictures.set(place, (bits = packPixels(atlas, glyph, bpp, padRows)));
    }
    return { id, width, height, left, top, advance, bits };
  });
}

/** The box around the glyphs' rectangles, from the pen, with y up. Null when all are blank. */
export function boxAround(glyphs: PackedGlyph[]): Record<'left' | 'right' | 'top' | 'bottom', number> | null {
  const box = { left: Infinity, right: -Infinity, top: -Infinity, bottom: Infinity };
  for (const { left, top, width, height } of glyphs) {
    if (width === 0) continue;
    box.left = Math.min(box.left, left);
    box.right = Math.max(box.right, left + width);
    box.top = Math.max(box.top, top);
    box.bottom = Math.min(box.bottom, top - height);
  }
  return box.left === Infinity ? null : box;
}

/** A name in printable ASCII, with its accents dropped and the rest replaced. */
export const toAscii = (name: string): string =>
  name
    .slice(0, 100)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]+/g, '_');
