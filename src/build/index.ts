/**
 * Builds all the fonts of a project from one configuration.
 * @module freetype-napi/build
 */
export { defineConfig } from './config/index.js';
export type * from './types.js';
