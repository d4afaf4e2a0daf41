/**
 * FreeType: fonts, glyphs, outlines and bitmaps. Start with {@link openFace}.
 *
 * @module freetype-napi
 */
/// <reference lib="esnext.disposable" preserve="true" />
export { Bitmap, type BitmapColors, type BitmapInit, type ImageDataLike, type PixelMode } from './glyph/bitmap.js';
export type { CachedBitmap, CachedGlyph, CacheLoadOptions } from './cache/glyphs.js';
export { CachedFont, type CachedFontOptions } from './cache/font.js';
export { CacheManager, type CacheOptions } from './cache/cache.js';
export type { Color, ColorInput } from '../check/color.js';
export type { CssColor } from '../check/css-color.js';
export { defaultLibrary, openFace, openFaceAsync } from './library/default-library.js';
export type { LibraryOption } from './glyph/library-handle.js';
export { FreeTypeError } from '../check/errors.js';
export type { Charmap, Encoding, KerningMode } from './face/characters.js';
export type { ColorFormat, ColorLayer, Palette, SvgDocument } from './face/colors.js';
export type { FaceFlags, FontFormat, FsTypeFlags, Strike, StyleFlags } from './face/info.js';
export { Face, Size } from './face/face.js';
export type { RenderLoadOptions } from './face/glyphs.js';
export type { OpenOptions } from './face/open.js';
export type { FaceProperties, Transform } from './face/settings.js';
export type * from '../addon/records/format-info.js';
export { findFace, type FindOptions } from './find/find.js';
export { Matrix, Vector, type Box, type MatrixFields, type Point } from './glyph/geometry.js';
export { GlyphBatch } from './glyph/glyph-batch.js';
export { Glyph, type GlyphFormat, type GlyphMetrics, type RenderedGlyph } from './glyph/glyph.js';
export type { Hinting } from './glyph/hinting.js';
export type { Progress } from '../addon/job.js';
export { Library, type LcdFilter, type LibraryOptions } from './library/library.js';
export { defaultLimits, LimitError, type Limits } from '../check/limits.js';
export type { HintingTarget, LoadOptions, RenderMode } from './glyph/load-options.js';
export type {
  DarkeningProperties,
  DriverName,
  ModuleName,
  ModuleProperties,
  PostScriptProperties,
  RendererName,
  SdfProperties,
  TrueTypeProperties,
} from './library/modules.js';
export { OutlineBuilder } from './glyph/outline-builder.js';
export {
  Outline,
  type LineCap,
  type LineJoin,
  type Orientation,
  type RenderOptions,
  type StrokeOptions,
  type SvgPathOptions,
} from './glyph/outline.js';
export type { OutlineFlags, OutlineInit } from './glyph/packed-outline.js';
export type * from '../addon/records/paint.js';
export type { PathSink } from './glyph/path.js';
export type { SfntName } from './sfnt/names.js';
export type { HeadTable, HheaTable, MaxpTable, Os2Table, PostTable, SfntTables, VheaTable } from './sfnt/tables.js';
export type { SizeMetrics, SizeRequest, SizeRequestType } from './face/size.js';
export type { FontSource } from './face/source.js';
export type { Stroke } from './glyph/stroke.js';
export type { Subglyph, SubglyphFlags } from './face/subglyphs.js';
export type { FontFeature, FontLineMetrics, FontScript } from './face/typography.js';
export type { NamedInstance, VariationAxis, Variations } from './face/variations.js';
export { backend, versions, type Versions } from './versions.js';
