/**
 * FreeType: fonts, glyphs, outlines and bitmaps. Start with {@link openFace}.
 *
 * @module freetype-napi
 */
/// <reference lib="esnext.disposable" preserve="true" />
export { Bitmap, type BitmapColors, type BitmapInit, type ImageDataLike, type PixelMode } from './bitmap.js';
export type { CachedBitmap, CachedGlyph, CacheLoadOptions } from './cache-glyphs.js';
export { CachedFont, type CachedFontOptions } from './cache-font.js';
export { CacheManager, type CacheOptions } from './cache.js';
export type { Color, ColorInput } from './color.js';
export type { CssColor } from './css-color.js';
export { defaultLibrary, openFace, openFaceAsync, type LibraryOption } from './default-library.js';
export { FreeTypeError, LimitError } from './errors.js';
export type { Charmap, Encoding, KerningMode } from './face-characters.js';
export type { ColorFormat, ColorLayer, Palette, SvgDocument } from './face-colors.js';
export type { FaceFlags, FontFormat, FsTypeFlags, Strike, StyleFlags } from './face-info.js';
export { Face, type FaceProperties, type RenderLoadOptions, type Transform } from './face.js';
export type * from './format-info.js';
export { findFace, type FindOptions } from './find.js';
export { Matrix, Vector, type Box, type MatrixFields, type Point } from './geometry.js';
export { GlyphBatch } from './glyph-batch.js';
export { Glyph, type GlyphFormat, type GlyphMetrics, type RenderedGlyph } from './glyph.js';
export type { Hinting } from './hinting.js';
export type { Progress } from './job.js';
export { Library, type LcdFilter, type LibraryOptions, type OpenOptions } from './library.js';
export { defaultLimits, type Limits } from './limits.js';
export type { HintingTarget, LoadOptions, RenderMode } from './load-options.js';
export type {
  DarkeningProperties,
  DriverName,
  ModuleName,
  ModuleProperties,
  PostScriptProperties,
  RendererName,
  SdfProperties,
  TrueTypeProperties,
} from './modules.js';
export { OutlineBuilder } from './outline-builder.js';
export {
  Outline,
  type LineCap,
  type LineJoin,
  type Orientation,
  type RenderOptions,
  type StrokeOptions,
  type SvgPathOptions,
} from './outline.js';
export type { OutlineFlags, OutlineInit } from './packed-outline.js';
export type * from './paint.js';
export type { PathSink } from './path.js';
export type { SfntName } from './sfnt-names.js';
export type { HeadTable, HheaTable, MaxpTable, Os2Table, PostTable, SfntTables, VheaTable } from './sfnt-tables.js';
export { Size, type SizeMetrics, type SizeRequest, type SizeRequestType } from './size.js';
export type { FontSource } from './source.js';
export type { Stroke } from './stroke.js';
export type { Subglyph, SubglyphFlags } from './subglyphs.js';
export type { NamedInstance, VariationAxis, Variations } from './variations.js';
export { versions, type Versions } from './versions.js';
