import { checkChoice, checkNumber, checkOptions } from '../../check/arguments.js';
import type { Bitmap } from './bitmap.js';
import type { Point } from './geometry.js';
import { RENDER_MODES } from './load-options.js';
import type { Outline, RenderOptions } from './outline.js';

/** What a glyph slot held (`FT_Glyph_Format`). A rendered glyph is a `'bitmap'`. */
export type GlyphFormat = 'outline' | 'bitmap' | 'composite' | 'svg';

/**
 * A glyph's box and advances (`FT_Glyph_Metrics`), in pixels, or in font units after a `noScale` load.
 * Hinting rounds them to whole pixels, and the face's transform does not touch them.
 */
export interface GlyphMetrics {
  /** Of the glyph's box. */
  readonly width: number;
  /** Of the glyph's box. */
  readonly height: number;
  /** From the origin right to the box's left side. */
  readonly horiBearingX: number;
  /** From the baseline up to the box's top. */
  readonly horiBearingY: number;
  /** The pen's step in horizontal text. */
  readonly horiAdvance: number;
  /** From the vertical origin right to the box's left side. */
  readonly vertBearingX: number;
  /** From the vertical origin down to the box's top. */
  readonly vertBearingY: number;
  /** The pen's step down in vertical text. */
  readonly vertAdvance: number;
}

/** A {@link Glyph} that was loaded with `render`. */
export type RenderedGlyph = Glyph & {
  /** The pixels. */
  readonly bitmap: Bitmap;
};

/**
 * A snapshot of the glyph slot (`FT_GlyphSlot`): plain data that stays right after the next load and after the
 * face is disposed of. Lengths are pixels, or font units after a `noScale` load.
 *
 * @example
 * ```js
 * face.setPixelSize(24);
 * const glyph = face.loadChar('A').embolden(1).slant();
 * console.log(glyph.advance.x, glyph.render({ origin: { x: 0.5, y: 0 } }).width);
 * ```
 */
export class Glyph {
  /** The glyph's index in its face. */
  declare readonly index: number;
  /** What was loaded, or `'bitmap'` after rendering. */
  declare readonly format: GlyphFormat;
  /** The glyph's box and advances. */
  declare readonly metrics: GlyphMetrics;
  /** The pen's step, hinted and transformed. With `verticalLayout` it is in `y`, and positive. */
  declare readonly advance: Point;
  /** The horizontal advance without hinting; in font units with `linearDesign`. 0 for most bitmap fonts. */
  declare readonly linearHoriAdvance: number;
  /** The vertical advance without hinting; in font units with `linearDesign`. */
  declare readonly linearVertAdvance: number;
  /** How far the auto-hinter moved the left side bearing. */
  declare readonly lsbDelta: number;
  /** How far the auto-hinter moved the right side bearing. */
  declare readonly rsbDelta: number;
  /** The shape, kept after rendering too. Empty for an embedded bitmap: load with `noBitmap` to get the outline. */
  declare readonly outline: Outline;
  /** The pixels of a glyph that was rendered or is an embedded bitmap. */
  declare readonly bitmap: Bitmap | null;

  /** @internal */
  constructor(fields: Omit<Glyph, 'render' | 'embolden' | 'slant'>) {
    this.index = fields.index;
    this.format = fields.format;
    this.metrics = fields.metrics;
    this.advance = fields.advance;
    this.linearHoriAdvance = fields.linearHoriAdvance;
    this.linearVertAdvance = fields.linearVertAdvance;
    this.lsbDelta = fields.lsbDelta;
    this.rsbDelta = fields.rsbDelta;
    this.outline = fields.outline;
    this.bitmap = fields.bitmap;
  }

  /**
   * Renders the kept outline, in any mode and at any subpixel origin (`FT_Glyph_To_Bitmap`).
   * A glyph with pixels and no outline gives those pixels as they are.
   *
   * @example
   * ```js
   * face.setPixelSize(16);
   * const glyph = face.loadChar('e', { target: 'light' });
   * const phases = [0, 0.25, 0.5, 0.75].map((x) => glyph.render({ origin: { x, y: 0 } })); // for subpixel positions
   * ```
   */
  render(options?: RenderOptions): Bitmap {
    if (this.bitmap === null || !this.outline.isEmpty)
      return this.outline.renderAs(`glyph ${String(this.index)}`, options);
    checkChoice(
      'mode',
      checkOptions('the render options', options, ['mode', 'origin', 'library']).mode ?? 'normal',
      RENDER_MODES,
    );
    return this.bitmap;
  }

  /**
   * A bolder glyph with its metrics and advance grown to match (`FT_GlyphSlot_AdjustWeight`). The strengths are in
   * the glyph's unit, and not fractions of the em as in C; `FT_GlyphSlot_Embolden` uses just under 1/24 of the size.
   * An outline comes back unrendered; an embedded bitmap grows by whole pixels, at least one sideways.
   *
   * @example
   * ```js
   * face.setPixelSize(48);
   * const regular = face.loadChar('B');
   * const bold = regular.embolden(48 / 24);
   * console.log(regular.advance.x, bold.advance.x); // 33 35
   * ```
   */
  embolden(xStrength: number, yStrength: number = xStrength): Glyph {
    const source = this.outline.isEmpty ? this.bitmap : null;
    const step = source ? 1 : 1 / 64;
    const snap = (name: string, value: number): number => Math.floor(checkNumber(name, value) / step) * step;
    const x = source ? Math.max(1, snap('xStrength', xStrength)) : snap('xStrength', xStrength);
    const y = snap('yStrength', yStrength);
    const { metrics, advance } = this;
    return this.#with({
      ...(source ? { bitmap: source.embolden(x, y) } : unrendered(this.outline.embolden(x, y))),
      advance: { x: advance.x && advance.x + x, y: advance.y && advance.y + y },
      metrics: {
        ...metrics,
        width: metrics.width + x,
        height: metrics.height + y,
        horiBearingY: metrics.horiBearingY + y,
        horiAdvance: metrics.horiAdvance + x,
        vertAdvance: metrics.vertAdvance + y,
      },
    });
  }

  /**
   * The glyph with its outline slanted, unrendered: see {@link Outline.slant} (`FT_GlyphSlot_Slant`).
   * As in FreeType, the metrics stay, and an embedded bitmap is not changed.
   *
   * @example
   * ```js
   * face.setPixelSize(48);
   * fs.writeFileSync('oblique.png', face.loadChar('f').slant().render().toPng());
   * ```
   */
  slant(xSlant?: number, ySlant?: number): Glyph {
    const outline = this.outline.slant(xSlant, ySlant);
    return outline.isEmpty ? this : this.#with(unrendered(outline));
  }

  #with(changes: Partial<Glyph>): Glyph {
    return Object.assign(new Glyph(this), changes);
  }
}

const unrendered = (outline: Outline): Partial<Glyph> => ({ format: 'outline', outline, bitmap: null });
