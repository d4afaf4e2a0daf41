import type { Face } from '../../core/face/face.js';
import type { FontSource } from '../../core/face/source.js';
import type { SubsetOptions } from '../options.js';
import type { Subset } from '../result.js';

/** CSS's `font-display`: what a page shows while a font loads. */
export type FontDisplay = 'auto' | 'block' | 'swap' | 'fallback' | 'optional';

/** What can be set for all fonts, and for one. Those of `subsetFont` are among them, with `'woff2'` as the default format. */
export interface WebFontSettings extends Omit<SubsetOptions, 'threads' | 'signal' | 'onProgress' | 'limits'> {
  /** The rules' `font-family`. Default: the font's family name. */
  family?: string | undefined;
  /** The rules' `font-weight`: from 1 to 1000, or the lightest and the heaviest. Default: the font's. */
  weight?: number | readonly [lightest: number, heaviest: number] | undefined;
  /** Whether the rules' `font-style` is `italic`. Default: as the font says. */
  italic?: boolean | undefined;
  /** The rules' `font-display`. Default: `'swap'`. */
  display?: FontDisplay | undefined;
  /** Cuts the font into slices, of which a page downloads those whose `unicode-range` its text needs. */
  split?: boolean | undefined;
  /** The size that `split` aims at, in bytes before compression, from 4,096. Default: 65,536. */
  sliceBytes?: number | undefined;
  /** A sample of your pages. `split` puts its characters in the first slices, the most frequent first. */
  commonText?: string | undefined;
  /** A BCP 47 tag, which tells `split` which Han characters are common. Default: the font's language. */
  language?: string | undefined;
  /**
   * An installed font that is scaled to take the web font's room while that loads: `'Arial'`, `'Helvetica'`,
   * `'Times New Roman'` or `'Courier New'`, or any other as a path, bytes or a face.
   */
  fallback?: FontSource | Face | undefined;
}

/** A font with settings of its own, each of which replaces that of the options. */
export interface WebFontSource extends WebFontSettings {
  /** A path, a file URL, bytes or a face. */
  font: FontSource | Face;
}

/** What {@link buildWebFonts} takes. */
export interface WebFontOptions extends WebFontSettings, Pick<SubsetOptions, 'threads' | 'signal' | 'limits'> {
  /** The URL of the folder that the fonts are served from, like `'/fonts/'`. Default: that of the style sheet. */
  baseUrl?: string | undefined;
  /** Called as files are finished. It counts thousandths of each source, so `total` never changes. */
  onProgress?: ((progress: { readonly done: number; readonly total: number }) => void) | undefined;
}

/** A font file: a whole font, or a slice of one. */
export interface WebFontFile {
  /** Like `'inter-400.3f9a1c07be.woff2'`: small ASCII letters, digits and hyphens, then a hash of `data`. */
  readonly name: string;
  /** The file's bytes. */
  readonly data: Uint8Array;
  /** Where the style sheet looks for it, as a `<link rel="preload">` needs it. */
  readonly url: string;
  /** Its rule's `unicode-range`, like `'U+20-7E,U+E9'`, or `null` if the rule has none. */
  readonly unicodeRange: string | null;
}

/** What became of one source. The fields that a `Subset` has too are for all of its files together. */
export interface WebFont extends Omit<Subset, 'data' | 'glyphMap'> {
  /** Its rules' `font-family`. */
  readonly family: string;
  /** The value of `font-family` for a page's text, with the fallback if there is one: `'"Inter", "Inter Fallback"'`. */
  readonly fontFamily: string;
  /** The most characters that `split` had to keep in one slice because they shape together; `null` without `split`. */
  readonly largestGroup: number | null;
  /** Its files, the one with the commonest characters first. */
  readonly files: readonly WebFontFile[];
}

/** What {@link WebFonts.write} takes. */
export interface WebFontWriteOptions {
  /** The style sheet's file name. Default: `'fonts.css'`. */
  cssName?: string | undefined;
  /** Stops the writing, and leaves the folder as it was. */
  signal?: AbortSignal | undefined;
}

/** What {@link buildWebFonts} gives. */
export interface WebFonts {
  /** The font files of all sources. The style sheet is not among them. */
  readonly files: readonly WebFontFile[];
  /** The style sheet. */
  readonly css: string;
  /** One for each source, in their order. */
  readonly fonts: readonly WebFont[];
  /**
   * Writes the fonts and the style sheet into a folder, all or none, and gives their paths.
   * @throws If one of them would replace a font that was read.
   * @example
   * ```js
   * import { buildWebFonts } from 'freetype-napi/subset';
   *
   * const built = await buildWebFonts('DejaVuSans.ttf', { text: 'Coming soon' });
   * for (const path of await built.write('public/fonts')) console.log(path);
   * ```
   */
  write(folder: string | URL, options?: WebFontWriteOptions): Promise<string[]>;
}
