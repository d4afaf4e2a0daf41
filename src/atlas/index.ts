/**
 * Font atlases for game engines and WebGL, and glyph ranges for maps. Start with {@link buildAtlas}.
 *
 * @module freetype-napi/atlas
 */
export type { Atlas } from './atlas.js';
export { buildAtlas } from './build-atlas.js';
export { parseCharset, readCharsetFile, type CharsetFileOptions } from './charset.js';
export type { AtlasFile, AtlasFileOptions, AtlasFormat } from './files.js';
export type { AtlasOptions } from './options.js';
export { parseUnicodeRanges } from './ranges.js';
export type { AtlasGlyph, AtlasMetrics, AtlasPage, AtlasType, KerningPair } from './types.js';
export * from './maps/index.js';
