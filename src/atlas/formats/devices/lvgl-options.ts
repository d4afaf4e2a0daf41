// The file options of LVGL's two formats, and their checks.
import { checkBoolean, checkInteger, checkString, rangeError } from '../../../check/arguments.js';
import { checkIdentifier } from './c-source.js';

/** The part of {@link AtlasFileOptions} that only `'lvgl'` and `'lvgl-bin'` have a use for. */
export interface LvglFileOptions {
  /** Compresses bitmaps of 2, 3 or 4 bits a pixel, for `LV_USE_FONT_COMPRESSED`. Default: `false`. */
  compress?: boolean | undefined;
  /** With `compress`: whether each row is first XORed with the row above. Default: whichever is smaller. */
  prefilter?: boolean | undefined;
  /** Stores kerning as classes, which LVGL looks up faster, even where pairs are smaller. Default: `false`. */
  fastKerning?: boolean | undefined;
  /** Allows glyphs over 255 pixels and bitmaps over 1 MiB, with `LV_FONT_FMT_TXT_LARGE`. Default: `false`. */
  large?: boolean | undefined;
  /** For `'lvgl'`: the name in C of the font that supplies the characters which this one lacks. Default: none. */
  fallback?: string | undefined;
  /** For `'lvgl'`: LVGL's header, unless `LV_LVGL_H_INCLUDE_SIMPLE` is defined. Default: `lvgl.h` if found, or else `lvgl/lvgl.h`. */
  include?: string | undefined;
  /** For `'lvgl'`: a macro that leaves the font out of the build where it is defined as 0. Default: none. */
  enableMacro?: string | undefined;
  /** For `'lvgl'` without `compress`: pads each row to a multiple of this many bytes, for LVGL 9.3 and later. Default: 0, for no padding. */
  stride?: number | undefined;
  /** For `'lvgl'`: starts each glyph's bitmap at a multiple of this many bytes. Default: 1. */
  align?: number | undefined;
}

/** Checked options. A default that depends on the atlas is null. */
export interface LvglSettings {
  bpp: number | null;
  compress: boolean;
  prefilter: boolean | null;
  fastKerning: boolean;
  large: boolean;
  fallback: string | null;
  include: string | null;
  enableMacro: string | null;
  stride: number;
  align: number;
}

/** LVGL draws 3 bits only from compressed bitmaps, and cannot unpack those of 1 or 8. */
function checkBpp(value: unknown, compress: boolean): number {
  const bpp = checkInteger('bpp', value);
  if ((compress ? [2, 3, 4] : [1, 2, 4, 8]).includes(bpp)) return bpp;
  throw rangeError('bpp', compress ? '2, 3 or 4 with compress' : '1, 2, 4 or 8, or 3 with compress', value);
}

function checkInclude(value: unknown): string {
  const header = checkString('include', value);
  if (/^[^"\p{Cc}]+$/u.test(header) && !header.includes('??')) return header;
  throw rangeError('include', `a header's path without quotes, like lvgl/lvgl.h`, value);
}

export function checkLvglOptions(given: Partial<Record<keyof LvglSettings, unknown>>): LvglSettings {
  const compress = checkBoolean('compress', given.compress ?? false);
  const stride = checkInteger('stride', given.stride ?? 0, 0, 64);
  if (compress && stride > 0) throw new TypeError('The option stride has no use with compress');
  if (!compress && given.prefilter !== undefined)
    throw new TypeError('The option prefilter has no use without compress');
  return {
    bpp: given.bpp === undefined ? null : checkBpp(given.bpp, compress),
    compress,
    prefilter: given.prefilter === undefined ? null : checkBoolean('prefilter', given.prefilter),
    fastKerning: checkBoolean('fastKerning', given.fastKerning ?? false),
    large: checkBoolean('large', given.large ?? false),
    fallback: given.fallback === undefined ? null : checkIdentifier('fallback', given.fallback),
    include: given.include === undefined ? null : checkInclude(given.include),
    enableMacro: given.enableMacro === undefined ? null : checkIdentifier('enableMacro', given.enableMacro),
    stride,
    align: checkInteger('align', given.align ?? 1, 1, 1024),
  };
}
