// What the formats for small devices share: glyphs that hold their own pixels, and fields of a few bits.
import { formatCodePoint } from '../../select/ranges.js';
import type { AtlasContent, AtlasGlyph, AtlasPage } from '../../types.js';

/** A font as one file. */
export interface DeviceFont {
  content: string | Uint8Array;
  /** What it takes on a 32-bit device, or null for a file that no device holds. */
  flashBytes: number | null;
}

type GlyphBox = Pick<AtlasGlyph, 'id' | 'width' | 'height' | 'left' | 'top' | 'advance'>;

export interface CutGlyph extends GlyphBox {
  /** The high bits of each pixel's coverage, as a byte each, row by row. Characters that share a picture share it. */
  levels: Uint8Array;
}

/** The first pixel is in the high bits of the first byte. */
export interface PackedBits {
  bits: Uint8Array;
  bitCount: number;
}

export type PackedGlyph = GlyphBox & PackedBits;

const NUL: CutGlyph = { id: 0, width: 0, height: 0, left: 0, top: 0, advance: 0, levels: new Uint8Array(0) };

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

function levelsOf(atlas: AtlasContent, glyph: AtlasGlyph, bpp: number): Uint8Array {
  const levels = keepVisible(coverageOf(atlas, glyph), 0x100 >> bpp);
  for (let at = 0; at < levels.length; at++) (levels[at] as number) >>= 8 - bpp;
  return levels;
}

/** Plain pixels of 1, 2, 4 or 8 bits. Each row is padded to a multiple of `stride` bytes, unless that is 0. */
export function packRows({ width, height, levels }: CutGlyph, bpp: number, stride: number): PackedBits {
  const rowBits = stride > 0 ? 8 * stride * Math.ceil((width * bpp) / (8 * stride)) : width * bpp;
  const bits = new Uint8Array(Math.ceil((rowBits * height) / 8));
  for (let row = 0, pixel = 0; row < height; row++) {
    for (let bit = row * rowBits, end = bit + width * bpp; bit < end; bit += bpp) {
      (bits[bit >>> 3] as number) |= (levels[pixel++] as number) << (8 - bpp - (bit & 7));
    }
  }
  return { bits, bitCount: rowBits * height };
}

/** Works on each picture once, however many characters share it. */
export function oncePerPicture<Result>(work: (glyph: CutGlyph) => Result): (glyph: CutGlyph) => Result {
  const results = new Map<Uint8Array, Result>();
  return (glyph) => {
    if (!results.has(glyph.levels)) results.set(glyph.levels, work(glyph));
    return results.get(glyph.levels) as Result;
  };
}

export function encodePictures(glyphs: CutGlyph[], encode: (glyph: CutGlyph) => PackedBits): PackedGlyph[] {
  const encodeOnce = oncePerPicture(encode);
  return glyphs.map((glyph) => {
    const { id, width, height, left, top, advance } = glyph;
    const { bits, bitCount } = encodeOnce(glyph);
    return { id, width, height, left, top, advance, bits, bitCount };
  });
}

/** Each character at one bit a pixel. */
export const packMonoGlyphs = (atlas: AtlasContent, format: string, stride: number): PackedGlyph[] =>
  encodePictures(cutGlyphs(atlas, format, 1), (glyph) => packRows(glyph, 1, stride));

/** Cuts each character out of its page, keeping the high `bpp` bits of its coverage. */
export function cutGlyphs(atlas: AtlasContent, format: string, bpp: number): CutGlyph[] {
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
    let levels = pictures.get(place);
    if (levels === undefined) {
      if (atlas.style.colored && hasSeveralColors(atlas, glyph)) {
        throw new RangeError(
          `${formatCodePoint(id)} has several colours, but ${format} holds only coverage; ` +
            'draw colour glyphs in grey with colorGlyphs: false (--no-color-glyphs), and leave out strokes, shadows, gradients and the background',
        );
      }
      pictures.set(place, (levels = levelsOf(atlas, glyph, bpp)));
    }
    return { id, width, height, left, top, advance, levels };
  });
}

/** The box around the glyphs' rectangles, from the pen, with y up. Null when all are blank. */
export function boxAround(glyphs: GlyphBox[]): Record<'left' | 'right' | 'top' | 'bottom', number> | null {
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
