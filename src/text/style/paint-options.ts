// What users can say about the look of text. None of it moves a glyph.
import type { CssColor } from '../../check/css-color.js';
import type { Stroke } from '../../core/glyph/stroke.js';

/** A linear gradient, with the meaning of CSS's `linear-gradient()`. */
export interface Gradient {
  /** Where the colours run to, in degrees clockwise from the top: 90 is to the right. Default: 180, to the bottom. */
  angle?: number | undefined;
  /** Up to 256 pairs of a position, from 0 to 1, and a colour. Two at one position make a sharp edge. */
  stops: readonly (readonly [position: number, color: CssColor] | readonly (number | CssColor)[])[];
  /** What it is spread over: the box of the whole text, or that of the span that sets it. Default: `'text'`. */
  over?: 'text' | 'span' | undefined;
}

/** An underline or a strikethrough. */
export interface Decoration {
  /** Default: the colour or gradient of the text or span that sets the decoration. */
  color?: CssColor | Gradient | undefined;
  /** In pixels. Default: what the font asks for, in whole pixels. */
  thickness?: number | undefined;
  /** Pixels from the baseline down to the line's top edge; negative is above. Default: what the font asks for. */
  offset?: number | undefined;
}

/** A shadow of the glyphs, their stroke and their decorations, as in CSS's `text-shadow`. */
export interface Shadow {
  /** Pixels to the right. Default: 0. */
  x?: number | undefined;
  /** Pixels down. Default: 0. */
  y?: number | undefined;
  /** CSS's blur radius in pixels, up to 1,024: twice the standard deviation of the Gaussian. Default: 0. */
  blur?: number | undefined;
  /** Default: black. */
  color?: CssColor | undefined;
}

/** The paint of a whole text or of a span. A span inherits what it leaves out. */
export interface PaintOptions {
  /**
   * The text's colour, or a gradient over the box of its lines. Colour glyphs keep their palette, and take its
   * alpha, but its colour only where the font asks for it. Default: black.
   */
  color?: CssColor | Gradient | undefined;
  /** A border around the glyphs, or a list of up to 8, outermost last. Each width is measured from the glyphs. Default: none. */
  stroke?: Stroke | readonly Stroke[] | null | undefined;
  /** A line under the text, which skips descenders. In vertical writing it is on the left, or for Japanese and Korean on the right. Default: none. */
  underline?: boolean | Decoration | null | undefined;
  /** A line through the text. Default: none. */
  strikethrough?: boolean | Decoration | null | undefined;
  /** A shadow, or a list of up to 16 with the first on top. Default: none. */
  shadow?: Shadow | readonly Shadow[] | null | undefined;
}

/** A box behind a span, on each of its lines. It moves no glyph. */
export interface SpanBackground {
  /** What fills it. */
  color: CssColor | Gradient;
  /** Pixels added around the span: the same on all sides, or by side. Default: 0. */
  padding?: number | Partial<Record<'top' | 'right' | 'bottom' | 'left', number | undefined>> | undefined;
  /** Of its corners, in pixels. At most half of its shorter side is used. Default: 0. */
  radius?: number | undefined;
}

/** The paint of a span. */
export interface SpanPaintOptions extends PaintOptions {
  /** A colour, a gradient or a padded box behind this span, from its font's ascender to its descender. Default: none. */
  background?: CssColor | Gradient | SpanBackground | undefined;
}

/** The picture in a box, such as an `ImageData`. It is scaled to fill the box. */
export interface BoxImage {
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** Rows from the top of straight (not premultiplied) RGBA. They are read when the text is drawn. */
  data: Uint8Array | Uint8ClampedArray;
}

export const PAINT_KEYS = [
  'color',
  'stroke',
  'underline',
  'strikethrough',
  'shadow',
] as const satisfies readonly (keyof PaintOptions)[];

export const SPAN_PAINT_KEYS = [...PAINT_KEYS, 'background'] as const satisfies readonly (keyof SpanPaintOptions)[];
