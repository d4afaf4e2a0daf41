import { addon } from '../../addon/addon.js';
import type { BitmapFields } from '../../addon/calls/glyphs.js';
import { Snapshot } from '../../addon/records/glyph.js';
import { result } from '../../addon/results.js';
import {
  checkChoice,
  checkInstance,
  checkInteger,
  checkOptions,
  rangeError,
  typeError,
} from '../../check/arguments.js';
import { packColor, type ColorInput } from '../../check/color.js';
import { MAX_COORDINATE, to26Dot6 } from '../../check/units.js';
import { libraryId, type LibraryOption } from './library-handle.js';

/**
 * How a {@link Bitmap} stores a pixel (`FT_Pixel_Mode`).
 *
 * - `'mono'`, `'gray2'`, `'gray4'`: 1, 2 or 4 bits of coverage, the leftmost pixel in a byte's highest bits.
 * - `'gray'`: a byte of coverage.
 * - `'lcd'`: three bytes side by side, red first. `'lcdV'`: three rows of bytes for each row of pixels.
 * - `'bgra'`: blue, green, red and alpha, premultiplied.
 */
export type PixelMode = 'mono' | 'gray' | 'gray2' | 'gray4' | 'lcd' | 'lcdV' | 'bgra';

/** In FreeType's order, which counts from 1. */
const PIXEL_MODES: readonly PixelMode[] = ['mono', 'gray', 'gray2', 'gray4', 'lcd', 'lcdV', 'bgra'];
const BITS: Record<PixelMode, number> = { mono: 1, gray: 8, gray2: 2, gray4: 4, lcd: 24, lcdV: 8, bgra: 32 };

/** What {@link Bitmap.from} takes. */
export interface BitmapInit {
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** Default: `'gray'`. */
  pixelMode?: PixelMode | undefined;
  /** Bytes from one row to the next. Default: the fewest that hold a row. */
  pitch?: number | undefined;
  /** The pixels, which are used in place and not copied. Default: new and blank. */
  data?: Uint8Array | Uint8ClampedArray | undefined;
  /** See {@link Bitmap.left}. Default: 0. */
  left?: number | undefined;
  /** See {@link Bitmap.top}. Default: `height`, which puts the origin at the bottom left. */
  top?: number | undefined;
}

/** The colours in which a bitmap's coverage is shown. */
export interface BitmapColors {
  /** The ink. A `'bgra'` bitmap keeps its own colours. Default: black. */
  color?: ColorInput | undefined;
  /** What lies under the ink. LCD bitmaps need an opaque one to show their subpixels. Default: transparent. */
  background?: ColorInput | undefined;
}

/** The fields of the web's `ImageData`: `new ImageData(image.data, image.width, image.height)` makes a real one. */
export interface ImageDataLike {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** Straight RGBA, rows from the top. */
  readonly data: Uint8ClampedArray<ArrayBuffer>;
  /** Always sRGB. */
  readonly colorSpace: 'srgb';
}

const BLACK: ColorInput = { red: 0, green: 0, blue: 0 };
const MAX_SIDE = 0xffff;
const MAX_BYTES = 2 ** 31 - 1;

/**
 * A glyph's pixels (`FT_Bitmap`), as plain data that outlives its face. Rows run from the top.
 *
 * @example
 * ```js
 * face.setPixelSize(24);
 * const { data, pitch, width } = face.loadChar('A', { render: true }).bitmap;
 * console.log(data.subarray(10 * pitch, 10 * pitch + width)); // the coverage of row 10
 * ```
 */
export class Bitmap {
  /** In pixels, for LCD modes too. */
  declare readonly width: number;
  /** In pixels, for LCD modes too. */
  declare readonly height: number;
  /** Pixels from the glyph's origin to the left edge. */
  declare readonly left: number;
  /** Pixels from the baseline up to the top edge. */
  declare readonly top: number;
  /** Bytes from one row of `data` to the next. Never negative. */
  declare readonly pitch: number;
  /** How `data` stores a pixel. */
  declare readonly pixelMode: PixelMode;
  /** The levels of a `'gray'` bitmap: 256, except after {@link convert}. */
  declare readonly numGrays: number;
  /** The pixels. Small bitmaps share an `ArrayBuffer`, as small Buffers do: mind `byteOffset`, and copy to transfer. */
  declare readonly data: Uint8Array;

  /** @internal Takes the fields of an `FT_Bitmap`, where LCD modes count subpixels. */
  constructor(
    width: number,
    rows: number,
    left: number,
    top: number,
    pitch: number,
    mode: number,
    numGrays: number,
    data: Uint8Array,
  ) {
    const pixelMode = PIXEL_MODES[mode - 1] ?? 'gray';
    this.width = pixelMode === 'lcd' ? width / 3 : width;
    this.height = pixelMode === 'lcdV' ? rows / 3 : rows;
    this.left = left;
    this.top = top;
    this.pitch = pitch;
    this.pixelMode = pixelMode;
    // FreeType leaves the count unset for some modes, and says 255 for distance fields.
    this.numGrays =
      pixelMode !== 'gray' ? 1 << Math.min(BITS[pixelMode], 8) : numGrays > 1 && numGrays < 255 ? numGrays : 256;
    this.data = data;
  }

  /**
   * A bitmap over the caller's pixels, or a blank one (`FT_Bitmap_Init`): a target for {@link Outline.renderInto}.
   *
   * @example
   * ```js
   * const screen = new Uint8Array((128 * 64) / 8); // a display with a bit a pixel
   * const target = Bitmap.from({ width: 128, height: 64, pixelMode: 'mono', data: screen });
   * face.setPixelSize(48);
   * face.loadChar('A', { target: 'mono' }).outline.renderInto(target);
   * ```
   */
  static from(init: BitmapInit): Bitmap {
    const given = checkOptions('the bitmap', init, ['width', 'height', 'pixelMode', 'pitch', 'data', 'left', 'top']);
    const width = checkInteger('width', given.width, 0, MAX_SIDE);
    const height = checkInteger('height', given.height, 0, MAX_SIDE);
    const pixelMode = checkChoice('pixelMode', given.pixelMode ?? 'gray', PIXEL_MODES);
    const rowBytes = Math.ceil((width * BITS[pixelMode]) / 8);
    const pitch = checkInteger('pitch', given.pitch ?? rowBytes, rowBytes, 2 ** 20);
    const rows = pixelMode === 'lcdV' ? 3 * height : height;
    const data = given.data ?? new Uint8Array(checkInteger('pitch × height', pitch * rows, 0, MAX_BYTES));
    if (!(data instanceof Uint8Array || data instanceof Uint8ClampedArray))
      throw typeError('data', 'a Uint8Array', data);
    if (data.length < pitch * rows) throw rangeError('data.length', `at least ${String(pitch * rows)}`, data.length);
    return new Bitmap(
      pixelMode === 'lcd' ? 3 * width : width,
      rows,
      checkInteger('left', given.left ?? 0, -MAX_COORDINATE, MAX_COORDINATE),
      checkInteger('top', given.top ?? height, -MAX_COORDINATE, MAX_COORDINATE),
      pitch,
      PIXEL_MODES.indexOf(pixelMode) + 1,
      256,
      new Uint8Array(data.buffer, data.byteOffset, pitch * rows),
    );
  }

  /**
   * The pixels as straight RGBA, four bytes each, rows from the top without gaps. Over 4 GiB it throws a `RangeError`.
   *
   * @example
   * ```js
   * face.setPixelSize(32);
   * const { bitmap } = face.loadChar('A', { render: true });
   * const texture = bitmap.toRgba({ color: { red: 255, green: 255, blue: 255 } }); // for gl.texImage2D
   * ```
   */
  toRgba(colors?: BitmapColors): Uint8ClampedArray<ArrayBuffer> {
    const { color = BLACK, background } = checkOptions('the colours', colors, ['color', 'background']);
    const [ink, paper] = [
      packColor('color', color),
      background === undefined ? 0 : packColor('background', background),
    ];
    return addon.bitmapToRgba(fieldsOf(this), this.data, ink, paper);
  }

  /**
   * The pixels in the shape of the web's `ImageData`.
   *
   * @example
   * ```js
   * import { createCanvas, ImageData } from '@napi-rs/canvas';
   *
   * face.setPixelSize(32);
   * const { data, width, height } = face.loadChar('A', { render: true }).bitmap.toImageData();
   * const context = createCanvas(40, 40).getContext('2d');
   * context.putImageData(new ImageData(data, width, height), 0, 0);
   * ```
   */
  toImageData(colors?: BitmapColors): ImageDataLike {
    return { width: this.width, height: this.height, data: this.toRgba(colors), colorSpace: 'srgb' };
  }

  /**
   * The pixels as a PNG file. PNG has no empty image, so a blank glyph such as the space gives one pixel.
   *
   * @example
   * ```js
   * face.setPixelSize(64);
   * const { bitmap } = face.loadChar('Q', { render: true });
   * fs.writeFileSync('q.png', bitmap.toPng({ background: { red: 255, green: 255, blue: 255 } }));
   * ```
   */
  toPng(colors?: BitmapColors): Buffer {
    const bitmap = this.width > 0 && this.height > 0 ? this : Bitmap.from({ width: 1, height: 1 });
    return addon.encodePng(bitmap.toRgba(colors), bitmap.width, bitmap.height, 4);
  }

  /**
   * A `'gray'` copy with a byte a pixel (`FT_Bitmap_Convert`). Values are kept and not scaled, so those of a
   * `'mono'` bitmap are 0 and 1: see {@link numGrays}. Each LCD subpixel becomes a pixel.
   *
   * @example
   * ```js
   * face.setPixelSize(16);
   * const { bitmap } = face.loadChar('T', { render: 'mono' });
   * const { data, width } = bitmap.convert();
   * console.log(data.subarray(width * 4, width * 5).join('')); // 0000110000, the fifth row
   * ```
   */
  convert(
    options?: LibraryOption & { /** Makes `pitch` a multiple of this. Default: 1. */ alignment?: number | undefined },
  ): Bitmap {
    const { alignment = 1, library } = checkOptions('the options', options, ['alignment', 'library']);
    const multiple = checkInteger('alignment', alignment, 1, 256);
    const data = addon.convertBitmap(libraryId(library), fieldsOf(this), this.data, multiple);
    return bitmapFromResults(data, this.left, this.top);
  }

  /**
   * A bolder copy, grown to the right and upwards by whole pixels (`FT_Bitmap_Embolden`).
   * `'gray2'` and `'gray4'` become `'gray'`, and `'bgra'` stays as it is.
   *
   * @example
   * ```js
   * face.setPixelSize(16);
   * const { bitmap } = face.loadChar('H', { render: 'mono' });
   * console.log(bitmap.width, bitmap.embolden(1, 0).width); // 8 9
   * ```
   */
  embolden(xStrength: number, yStrength: number = xStrength, options?: LibraryOption): Bitmap {
    const [x, y] = [to26Dot6('xStrength', xStrength, 0, 1024), to26Dot6('yStrength', yStrength, 0, 1024)];
    const library = libraryId(checkOptions('the options', options, ['library']).library);
    if (this.width === 0 || this.height === 0) return this;
    const data = addon.emboldenBitmap(library, fieldsOf(this), this.data, x, y);
    const grown = (result(Snapshot.BitmapRows) / (this.pixelMode === 'lcdV' ? 3 : 1) - this.height) | 0;
    return bitmapFromResults(data, this.left, this.top + grown);
  }

  /**
   * A `'bgra'` bitmap with this one's coverage painted in `color` over `target` (`FT_Bitmap_Blend`).
   * Both lie where their `left` and `top` say, and the result is large enough for both.
   *
   * @param target A `'bgra'` bitmap, such as an earlier result, or `null` to start with nothing.
   * @example
   * ```js
   * face.setPixelSize(64);
   * const { outline, bitmap } = face.loadChar('A', { render: true });
   * const border = outline.stroke({ radius: 3 }).render().blend(null, { red: 0, green: 0, blue: 0 });
   * fs.writeFileSync('outlined.png', bitmap.blend(border, { red: 255, green: 215, blue: 0 }).toPng());
   * ```
   */
  blend(target: Bitmap | null, color: ColorInput, options?: LibraryOption): Bitmap {
    const below =
      target === null
        ? Bitmap.from({ width: 0, height: 0, pixelMode: 'bgra' })
        : checkInstance('target', target, Bitmap, 'a Bitmap or null');
    checkChoice('target.pixelMode', below.pixelMode, ['bgra']);
    const ink = packColor('color', color);
    const library = libraryId(checkOptions('the options', options, ['library']).library);
    const corners = Int32Array.of(this.left, this.top, below.left, below.top);
    const data = addon.blendBitmap(library, fieldsOf(this), this.data, fieldsOf(below), below.data, corners, ink);
    return bitmapFromResults(data);
  }
}

/** A bitmap as FreeType counts it. */
export function fieldsOf({ width, height, pitch, pixelMode, numGrays }: Bitmap): BitmapFields {
  const [columns, rows] = [pixelMode === 'lcd' ? 3 * width : width, pixelMode === 'lcdV' ? 3 * height : height];
  // FreeType finds a row by a product of two `int`.
  checkInteger("the bitmap's pitch × height", pitch * rows, 0, MAX_BYTES);
  return Int32Array.of(columns, rows, pitch, PIXEL_MODES.indexOf(pixelMode) + 1, numGrays);
}

/** The bitmap whose numbers the last native call left in the results. */
export function bitmapFromResults(
  data: Uint8Array,
  left: number = result(Snapshot.BitmapLeft) | 0,
  top: number = result(Snapshot.BitmapTop) | 0,
): Bitmap {
  return new Bitmap(
    result(Snapshot.BitmapWidth) | 0,
    result(Snapshot.BitmapRows) | 0,
    left,
    top,
    result(Snapshot.BitmapPitch) | 0,
    result(Snapshot.PixelMode) | 0,
    result(Snapshot.NumGrays) | 0,
    data,
  );
}
