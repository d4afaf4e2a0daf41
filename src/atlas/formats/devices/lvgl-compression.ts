// LVGL's compressed bitmaps: runs of equal pixels, in rows that may each be XORed with the row above.
import { BitWriter } from './bit-writer.js';
import { encodePictures, oncePerPicture, type CutGlyph, type PackedBits, type PackedGlyph } from './packed-font.js';

/** A run is its pixel twice, and then a 1 for each further pixel. A 0 ends it, or else a count follows the last 1. */
const [MOST_ONES, COUNT_BITS] = [11, 6];
/** The pixel after the last 1 is the first that the count stands for, so a count of 0 stands for none. */
const SHORTEST_COUNTED = 2 + MOST_ONES;
const LONGEST_RUN = SHORTEST_COUNTED + 2 ** COUNT_BITS - 2;

function encodeRuns(levels: Uint8Array, bpp: number): PackedBits {
  const writer = new BitWriter(levels.length * (bpp + 1));
  for (let start = 0, end = 1; start < levels.length; start = end++) {
    const level = levels[start] as number;
    const limit = Math.min(levels.length, start + LONGEST_RUN);
    while (end < limit && levels[end] === level) end++;
    // The pixel that ends a run may equal it, and is shorter than a count of 1.
    if (end - start === SHORTEST_COUNTED) end--;
    const run = end - start;
    if (run === 1) {
      writer.write(level, bpp);
      continue;
    }
    writer.write((level << bpp) | level, 2 * bpp);
    if (run < SHORTEST_COUNTED) writer.write(~1, run - 1);
    else writer.write((~0 << COUNT_BITS) | (run - SHORTEST_COUNTED + 1), MOST_ONES + COUNT_BITS);
  }
  return { bits: writer.finish(), bitCount: writer.length };
}

function xorRows({ levels, width }: CutGlyph): Uint8Array {
  const filtered = levels.slice();
  for (let at = width; at < levels.length; at++) (filtered[at] as number) ^= levels[at - width] as number;
  return filtered;
}

/** The part of a picture that its few bits leave inked, with the columns and rows that are skipped before it. */
function findInk({ levels, width, height }: CutGlyph): Omit<CutGlyph, 'id' | 'advance'> {
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (levels[at++] === 0) continue;
      if (x < left) left = x;
      if (x >= right) right = x + 1;
      if (y < top) top = y;
      bottom = y + 1;
    }
  }
  if (right === 0) return { width: 0, height: 0, left: 0, top: 0, levels: new Uint8Array(0) };
  const size = { width: right - left, height: bottom - top };
  const inner = new Uint8Array(size.width * size.height);
  for (let y = top; y < bottom; y++)
    inner.set(levels.subarray(y * width + left, y * width + right), (y - top) * size.width);
  return { ...size, left, top, levels: inner };
}

function trim(glyphs: CutGlyph[]): CutGlyph[] {
  const inkOf = oncePerPicture(findInk);
  return glyphs.map((glyph) => {
    const { width, height, left, top, levels } = inkOf(glyph);
    return {
      id: glyph.id,
      width,
      height,
      left: glyph.left + left,
      top: glyph.top - top,
      advance: glyph.advance,
      levels,
    };
  });
}

const totalBytes = (glyphs: PackedGlyph[]): number => glyphs.reduce((sum, { bits }) => sum + bits.length, 0);

/** @param prefilter Whether rows are XORed, which holds for a whole font. Null for whichever is smaller. */
export function compressGlyphs(
  cut: CutGlyph[],
  bpp: number,
  prefilter: boolean | null,
): { glyphs: PackedGlyph[]; prefilter: boolean } {
  const trimmed = trim(cut);
  const encode = (xor: boolean): ReturnType<typeof compressGlyphs> => ({
    glyphs: encodePictures(trimmed, (glyph) => encodeRuns(xor ? xorRows(glyph) : glyph.levels, bpp)),
    prefilter: xor,
  });
  if (prefilter !== null) return encode(prefilter);
  const [filtered, unfiltered] = [encode(true), encode(false)];
  return totalBytes(filtered.glyphs) <= totalBytes(unfiltered.glyphs) ? filtered : unfiltered;
}
