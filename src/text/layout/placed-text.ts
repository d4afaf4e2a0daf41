// The fourth stage's result: lines of runs in visual order, each in its place.
import type { Graphemes } from '../analyze/graphemes.js';
import type { StyledFont } from '../shape/font-stack.js';
import type { ResolvedImage } from '../style/paint.js';
import type { ParagraphStyle } from '../style/paragraph-style.js';
import type { Span, StyledText } from '../style/styled-text.js';

/** A rectangle in pixels, with y down. */
export interface Rectangle {
  /** The left side. */
  readonly x: number;
  /** The top. */
  readonly y: number;
  /** From left to right. */
  readonly width: number;
  /** From top to bottom. */
  readonly height: number;
}

/** Where a line is, in the text and in the layout. */
export interface LineBox {
  /** The string index of its first character. */
  readonly start: number;
  /** The string index after its last character. Spaces at a wrap are inside; a line break character is not. */
  readonly end: number;
  /** Its left edge, in pixels. */
  readonly x: number;
  /** Its top edge, in pixels. */
  readonly y: number;
  /** The sum of its advances in pixels, without the spaces at a wrap. In vertical writing, the column's width. */
  readonly width: number;
  /** Pixels from its top to the top of the next line. In vertical writing, the sum of its advances. */
  readonly height: number;
  /** The y of its baseline, in pixels. In vertical writing, the x of its centre line. */
  readonly baseline: number;
  /** The base direction of its paragraph. */
  readonly direction: 'ltr' | 'rtl';
}

/** A share of the arrays of {@link PlacedText}. */
interface GlyphRange {
  readonly firstGlyph: number;
  readonly endGlyph: number;
}

/** Where one of the text's boxes is. */
export interface LayoutBox extends Rectangle {
  /** Its string index. */
  readonly index: number;
}

export interface PlacedBox extends LayoutBox {
  readonly image: ResolvedImage | null;
  readonly span: Span;
}

/** Glyphs of one font, span and bidi level on a line; or a tab or a box, which has none. */
export interface PlacedRun extends GlyphRange {
  readonly font: StyledFont;
  /** Odd for right to left. */
  readonly level: number;
  /** Its string indices. For an ellipsis or a hyphen, both are the index at which it is added. */
  readonly start: number;
  readonly end: number;
  /** The innermost one. An ellipsis or a hyphen has that of the text that it follows. */
  readonly span: Span;
  /** Its left edge and its width; in vertical writing, its top edge and its height. */
  readonly offset: number;
  readonly advance: number;
  /** A y, with the span's shift; in vertical writing, the x of its centre line. */
  readonly baseline: number;
  /** Whether each glyph is turned a quarter clockwise about its origin. */
  readonly sideways: boolean;
  readonly box: PlacedBox | null;
}

export interface PlacedLine extends LineBox, GlyphRange {
  /** From the left, or from the top. */
  readonly runs: readonly PlacedRun[];
  /** The same, but not cut where only the span changes, so that ligatures are whole. */
  readonly shapedRuns: readonly PlacedRun[];
}

/** Glyphs line by line in visual order. The arrays are equally long, and belong to this object alone. */
export interface PlacedGlyphs {
  readonly glyphs: number[];
  /** Each glyph's origin, in pixels from the top left with y down. */
  readonly x: number[];
  readonly y: number[];
  /** With letter spacing and justification. */
  readonly advances: number[];
  readonly clusters: number[];
}

export interface PlacedText extends PlacedGlyphs {
  /** With the sizes that `fit` found. */
  readonly styled: StyledText;
  readonly graphemes: Graphemes;
  readonly paragraph: ParagraphStyle;
  /** That of the text's own style. */
  readonly size: number;
  readonly lines: readonly PlacedLine[];
  readonly boxes: readonly PlacedBox[];
  /** The widest line, or `maxWidth` if that is wider and some line is not aligned left. */
  readonly width: number;
  readonly height: number;
  readonly truncated: boolean;
  /** Code points that no font has, ascending. */
  readonly missing: number[];
}
