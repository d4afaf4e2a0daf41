/**
 * Text: shaping, layout and drawing. Start with {@link layoutText} or {@link renderText}.
 *
 * @module freetype-napi/text
 */
export type { LayoutOptions, LineMetrics, ParagraphDirection, TextAlign } from './layout-options.js';
export type { LineBox, Rectangle } from './placed-text.js';
export type { FeatureRange, Features, ShapingOptions } from './shaping-options.js';
export * from './render/index.js';
export { shape, type GlyphRun, type RunDirection, type ShapeOptions } from './shape.js';
export type { SvgOptions } from './svg.js';
export { layoutText, TextLayout, type LayoutGlyph, type LayoutLine } from './text-layout.js';
