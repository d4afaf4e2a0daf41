import { checkInteger } from '../../check/arguments.js';
import { from26Dot6 } from '../../check/units.js';
import { Bitmap } from './bitmap.js';

/**
 * Many rendered glyphs, from {@link Face.renderGlyphs}: plain data, with one entry a glyph in each array.
 * Lengths are pixels.
 *
 * @example
 * ```js
 * face.setPixelSize(16);
 * const { xAdvances } = face.renderGlyphs('Wil');
 * console.log([...xAdvances]); // [16, 4, 4]
 * ```
 */
export class GlyphBatch implements Iterable<Bitmap> {
  /** The number of glyphs. */
  readonly length: number;
  /** The glyphs' indices in their face. */
  readonly glyphs: Uint32Array;
  /** The pen's steps to the right. */
  readonly xAdvances: Float64Array;
  /** The pen's steps with `verticalLayout` or a transform. */
  readonly yAdvances: Float64Array;
  /** The pixels of all the glyphs, end to end. */
  readonly data: Uint8Array;
  /** Where each glyph's pixels start in `data`. */
  readonly offsets: Int32Array;
  /** One column after another: offset, the seven numbers that a Bitmap is made from, and the two advances. */
  readonly #table: Int32Array;

  /** @internal */
  constructor(glyphs: Uint32Array, table: Int32Array, data: Uint8Array) {
    const { length } = glyphs;
    const advances = new Float64Array(table.subarray(8 * length));
    for (let i = 0; i < advances.length; i++) advances[i] = from26Dot6(advances[i] ?? 0);
    this.length = length;
    this.glyphs = glyphs;
    this.xAdvances = advances.subarray(0, length);
    this.yAdvances = advances.subarray(length);
    this.data = new Uint8Array(data.buffer, data.byteOffset, data.length);
    this.offsets = table.subarray(0, length);
    this.#table = table;
  }

  /**
   * The bitmap of the glyph at a place in the batch: a view of `data`, not a copy.
   *
   * @example
   * ```js
   * face.setPixelSize(16);
   * const digits = face.renderGlyphs('0123456789');
   * fs.writeFileSync('seven.png', digits.getBitmap(7).toPng());
   * ```
   */
  getBitmap(position: number): Bitmap {
    checkInteger('position', position, 0, this.length - 1);
    const field = (column: number): number => this.#table[column * this.length + position] ?? 0;
    const data = this.data.subarray(field(0), this.offsets[position + 1]);
    return new Bitmap(field(1), field(2), field(3), field(4), field(5), field(6), field(7), data);
  }

  /** The bitmaps in order. */
  *[Symbol.iterator](): Iterator<Bitmap> {
    for (let position = 0; position < this.length; position++) yield this.getBitmap(position);
  }
}
