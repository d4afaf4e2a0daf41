export type * from './jobs.js';
export { defineConfig } from './types.js';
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
} from './types.js';
