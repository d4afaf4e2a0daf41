/**
 * Text: shaping, layout and drawing. Start with {@link layoutText} or {@link renderText}.
 *
 * @module freetype-napi/text
 */
export type {
  InlineBox,
  InlineGlyph,
  LayoutOptions,
  LineMetrics,
  ParagraphDirection,
  ParagraphOptions,
  RichText,
  SpanStyle,
  TextAlign,
  TextFit,
  TextSpan,
  TextStyleOptions,
} from './style/options.js';
export type { LayoutBox, LineBox, Rectangle } from './layout/placed-text.js';
export type { FeatureRange, Features, ShapingOptions } from './style/shaping-options.js';
export type {
  ColorGlyphOptions,
  ImageFormat,
  LayoutImageOptions,
  Padding,
  PngCompression,
  PngOptions,
  TextImageOptions,
  RenderPngOptions,
  RenderTextOptions,
  VerticalAlign,
} from './output/render-options.js';
export type { RunGlyph, TextRun } from './output/runs.js';
export { renderPng, renderText, type TextImage } from './render.js';
export { shape, type GlyphRun, type RunDirection, type ShapeOptions } from './shape/shape.js';
export type { SvgOptions } from './output/svg/document.js';
export type { Affinity, TextPosition } from './query/carets.js';
export type { LayoutGlyph, LayoutLine } from './query/lines.js';
export type { FontDescriptors } from './fonts/descriptors.js';
export type { FontLoader } from './fonts/downloads.js';
export {
  FontSet,
  type FontSetEntry,
  type FontSetOptions,
  type SkippedFont,
  type StyleSheetSource,
} from './fonts/font-set.js';
export type { MergeOptions } from './output/merge.js';
export type { Polygon, PolygonOptions } from './output/polygons.js';
export { prepareText, PreparedText } from './prepared-text.js';
export { layoutText, TextLayout, type DrawOptions, type TextSvgPathOptions } from './text-layout.js';
export type {
  BoxImage,
  Decoration,
  Gradient,
  PaintOptions,
  Shadow,
  SpanBackground,
  SpanPaintOptions,
} from './style/paint-options.js';
export type { GeometryOptions, PlacementOptions, TextCircle, TextPathData } from './style/placement-options.js';
