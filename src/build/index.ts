/**
 * A project's atlases, subsets, map glyphs and web fonts from one configuration. Start with {@link build}.
 *
 * @module freetype-napi/build
 */
export { build } from './build.js';
export { defineConfig } from './config/index.js';
export type {
  AtlasConfig,
  AtlasFontConfig,
  BuildConfig,
  FontConfig,
  MapConfig,
  SheetConfig,
  SubsetConfig,
  WebFontConfig,
  WebFontsConfig,
} from './config/index.js';
export { localeCharacters, readStrings, type ReadStringsOptions } from './strings/index.js';
export type { BuildOptions, BuildOutput, BuildResult, BuildStatus } from './types.js';
export { watch, type WatchOptions } from './watch.js';
