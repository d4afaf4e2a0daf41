/**
 * Font atlases for game engines and WebGL, and glyph ranges for maps. Start with {@link buildAtlas}.
 *
 * @module freetype-napi/atlas
 */
export type { Atlas } from './atlas.js';
export { buildAtlas } from './build-atlas.js';
export { buildAtlases, type SheetAtlasOptions, type SheetOptions } from './build-atlases.js';
export type { AtlasSheet } from './sheet.js';
export type { SheetDescriptorOptions, SheetFileOptions } from './formats/sheet-files.js';
export { parseCharset, readCharsetFile, type CharsetFileOptions } from './select/charset.js';
export type { AtlasFileOptions, AtlasFormat } from './formats/file-options.js';
export type { LvglFileOptions } from './formats/devices/lvgl-options.js';
export type { AtlasFile } from './formats/files.js';
export type { AtlasOptions } from './options.js';
export type { AtlasGridOptions, AtlasPageOptions } from './page-options.js';
export type { AtlasDrawingOptions } from './draw/look.js';
export type { AtlasFont } from './select/fonts.js';
export type { AtlasSpanStyle } from './select/styles.js';
export type { FontStyleOptions } from './select/font-style.js';
export { DynamicAtlas, type DynamicAtlasOptions, type Placement } from './dynamic-atlas.js';
export type { DynamicAtlasPage, PageRectangle } from './place/page-pixels.js';
export type { QuadStrokes, TextQuads, TextRule } from './place/quads.js';
export { parseUnicodeRanges } from './select/ranges.js';
export type { AtlasGlyph, AtlasGrid, AtlasMetrics, AtlasPage, AtlasType, KerningPair } from './types.js';
export * from './maps/index.js';
