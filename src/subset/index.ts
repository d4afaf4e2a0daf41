/**
 * Smaller fonts: subsetting, instancing, WOFF and WOFF2. Start with {@link subsetFont}.
 *
 * @module freetype-napi/subset
 */
export type { SubsetCompression, SubsetFormat, SubsetOptions, SubsetVariations } from './options.js';
export type { EmbeddingRestriction, Subset } from './result.js';
export { subsetFont } from './subset-font.js';
export { buildWebFonts } from './web/build-web-fonts.js';
export type {
  FontDisplay,
  WebFont,
  WebFontFile,
  WebFontOptions,
  WebFonts,
  WebFontSettings,
  WebFontSource,
  WebFontWriteOptions,
} from './web/types.js';
