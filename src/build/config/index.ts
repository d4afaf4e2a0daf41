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
export { ConfigError } from './errors.js';
export { CONFIG_NAMES, displayPath, findConfig, loadConfig } from './load.js';
export { planJobs } from './plan.js';
