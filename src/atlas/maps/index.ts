export { buildGlyphRange, type GlyphRangeOptions } from './glyph-range.js';
