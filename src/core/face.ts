import { addon, type Id } from './addon.js';
import {
  checkBoolean,
  checkCharacter,
  checkGlyphIndex,
  checkInstance,
  checkInteger,
  checkList,
  checkOptions,
  checkPositive,
} from './check.js';
import { FaceVariations } from './face-variations.js';
import { Matrix, ORIGIN, toFixedTransform, Vector, type MatrixFields, type Point } from './geometry.js';
import { GlyphBatch } from './glyph-batch.js';
import type { Glyph, RenderedGlyph } from './glyph.js';
import { HANDLE } from './handle.js';
import type { Library } from './library.js';
import { flagsOf, LOAD_FLAGS, modeOf, parseLoadOptions, type LoadOptions, type RenderMode } from './load-options.js';
import { checkPixelSize, parseSizeRequest, readSizeMetrics, Size, type SizeMetrics, type SizeRequest } from './size.js';
import { snapshotGlyph } from './snapshot.js';
import { checkSource, consumeSource, readSource, type FontSource } from './source.js';
import { decodeSubglyphs, type Subglyph } from './subglyphs.js';
import { from16Dot16, from26Dot6 } from './units.js';

/** Load options that render, so that the glyph's `bitmap` is known not to be `null`. */
export interface RenderLoadOptions extends LoadOptions {
  /** `true` for the mode of the `target`, or a mode. */
  render: true | RenderMode;
}

/** What is applied to a face's glyphs as they are loaded. */
export interface Transform {
  /** The linear part. */
  readonly matrix: Matrix;
  /** The shift after it, in pixels with y up. */
  readonly delta: Vector;
}

/** What {@link Face.setProperties} takes. One that is left out stays as it is. */
export interface FaceProperties {
  /** Thickens stems at small sizes, for blending in linear light. `null` follows the driver. */
  stemDarkening?: boolean | null | undefined;
  /** The seed of the `random` operator in CFF and Type 1 glyphs. `null` follows the driver. */
  randomSeed?: number | null | undefined;
  /** Has the auto-hinter round the x-height up from 6 pixels per em to this size; 0 is off. Set it before the size. */
  increaseXHeight?: number | undefined;
}

/**
 * One typeface of a font file (`FT_Face`), from {@link openFace}. It owns a copy of the font's bytes.
 * Dispose of it when done, or leave that to the garbage collector.
 */
export class Face extends FaceVariations {
  #activeSize: Size | null = null;

  /** @internal */
  constructor(library: Library, id: Id, path: string | null) {
    if (typeof id !== 'number') throw new TypeError('A Face comes from openFace, and not from its constructor');
    super(library, id, path);
  }

  /**
   * Sets the em's size in pixels, kept to 1/64 (`FT_Request_Size`). TrueType hinting rounds it to whole pixels.
   * A font without outlines takes only the sizes of its {@link strikes}.
   */
  setPixelSize(size: number): void;
  /** Sets an em that is wider or narrower than it is high (`FT_Set_Pixel_Sizes`). */
  setPixelSize(width: number, height: number): void;
  setPixelSize(width: number, height: number = width): void {
    const { limits } = this.library;
    this.requestSize({
      width: checkPixelSize('size', width, limits),
      height: checkPixelSize('height', height, limits),
    });
  }

  /** Sets the em's size in points, kept to 1/64, at a resolution in dots per inch (`FT_Set_Char_Size`). */
  setCharSize(points: number, dpi = 72): void {
    this.requestSize({
      height: checkPositive('points', points, 2 ** 20),
      vertResolution: checkInteger('dpi', dpi, 1, 0xffff),
    });
  }

  /** Sets the size by any of FreeType's measures (`FT_Request_Size`). A failure leaves the size as it was. */
  requestSize(request: SizeRequest): void {
    const fields = parseSizeRequest(request);
    addon.requestSize(this[HANDLE].id, ...fields);
  }

  /** Sets the size to the strike at an index of {@link strikes} (`FT_Select_Size`). */
  selectSize(strike: number): void {
    const { strikes, label } = this.fields;
    if (strikes.length === 0) throw new RangeError(`${label} has no bitmap strikes`);
    addon.selectStrike(this[HANDLE].id, checkInteger('strike', strike, 0, strikes.length - 1));
  }

  /** The metrics of the active size, or `null` before one has been set. */
  get sizeMetrics(): SizeMetrics | null {
    return this.activeSize ? this.activeSize.metrics : readSizeMetrics(this[HANDLE].id, null);
  }

  /** Makes one more size (`FT_New_Size`). Activate it, then set it. */
  newSize(): Size {
    return new Size(this);
  }

  /** The size from {@link newSize} that is active, or `null` for the face's own. */
  get activeSize(): Size | null {
    return this[HANDLE].guard(this.#activeSize?.disposed === false ? this.#activeSize : null);
  }

  /** Makes a size from {@link newSize} the active one, or with `null` the face's own (`FT_Activate_Size`). */
  activateSize(size: Size | null): void {
    if (size !== null && checkInstance('size', size, Size, 'a Size or null').face !== this) {
      throw new RangeError('The size belongs to another face');
    }
    addon.activateSize(this[HANDLE].id, size && size[HANDLE].id);
    this.#activeSize = size;
  }

  /**
   * Transforms the outlines and advances of later loads, after hinting (`FT_Set_Transform`).
   *
   * @param matrix Kept to 1/65536. `null` is the identity.
   * @param delta A shift in pixels with y up, kept to 1/64.
   */
  setTransform(matrix: MatrixFields | null, delta: Point = ORIGIN): void {
    const fields = toFixedTransform(matrix === null ? Matrix.identity : matrix, delta);
    addon.setTransform(this[HANDLE].id, fields);
  }

  /** What {@link setTransform} set (`FT_Get_Transform`). */
  getTransform(): Transform {
    const [xx = 0, xy = 0, yx = 0, yy = 0, x = 0, y = 0] = addon.getTransform(this[HANDLE].id);
    return {
      matrix: new Matrix(from16Dot16(xx), from16Dot16(xy), from16Dot16(yx), from16Dot16(yy)),
      delta: new Vector(from26Dot6(x), from26Dot6(y)),
    };
  }

  /** Loads and renders the glyph at an index (`FT_Load_Glyph`, `FT_Render_Glyph`). */
  loadGlyph(index: number, options: RenderLoadOptions): RenderedGlyph;
  /** Loads the glyph at an index (`FT_Load_Glyph`). It needs a size, unless `noScale` is set. */
  loadGlyph(index: number, options?: LoadOptions): Glyph;
  loadGlyph(index: number, options?: LoadOptions): Glyph {
    const request = parseLoadOptions(options);
    return snapshotGlyph(this[HANDLE].id, checkGlyphIndex('the glyph index', index), false, request);
  }

  /** Loads and renders a character's glyph (`FT_Load_Char`, `FT_Render_Glyph`). */
  loadChar(character: number | string, options: RenderLoadOptions): RenderedGlyph;
  /** Loads the glyph of a code or of a string of one code point; glyph 0 when the font lacks it (`FT_Load_Char`). */
  loadChar(character: number | string, options?: LoadOptions): Glyph;
  loadChar(character: number | string, options?: LoadOptions): Glyph {
    const request = parseLoadOptions(options);
    return snapshotGlyph(this[HANDLE].id, checkCharacter('character', character), true, request);
  }

  /**
   * Renders many glyphs in one native call. `render` is on unless it names a mode.
   *
   * @param glyphs Glyph indices, or a string whose code points are looked up one by one, without shaping.
   */
  renderGlyphs(glyphs: ArrayLike<number> | string, options?: Partial<RenderLoadOptions>): GlyphBatch {
    const request = parseLoadOptions(options, true);
    if (modeOf(request) < 0) throw new TypeError('renderGlyphs always renders, so render cannot be false');
    const indices =
      glyphs instanceof Uint32Array
        ? glyphs.slice()
        : typeof glyphs === 'string'
          ? Uint32Array.from(glyphs, (character) => this.getCharIndex(character))
          : Uint32Array.from(checkList('glyphs', glyphs, checkGlyphIndex));
    const { maxImagePixels } = this.library.limits;
    const [table, data] = addon.renderGlyphs(
      this[HANDLE].id,
      indices,
      flagsOf(request),
      modeOf(request),
      maxImagePixels,
    );
    return new GlyphBatch(indices, table, data);
  }

  /** One glyph's advance: see {@link getAdvances} (`FT_Get_Advance`). */
  getAdvance(index: number, options?: Omit<LoadOptions, 'render'>): number {
    return this.getAdvances(checkGlyphIndex('the glyph index', index), 1, options)[0] ?? 0;
  }

  /**
   * The advances of a run of glyphs in pixels, or in font units with `noScale` (`FT_Get_Advances`).
   * With `noScale`, `noHinting` or the `'light'` target they are read from a table, without loading the glyphs.
   */
  getAdvances(first: number, count: number, options?: Omit<LoadOptions, 'render'>): Float64Array {
    const flags = flagsOf(parseLoadOptions(options)) & ~LOAD_FLAGS.noRecurse;
    const advances = addon.getAdvances(
      this[HANDLE].id,
      checkGlyphIndex('first', first),
      checkGlyphIndex('count', count),
      flags,
    );
    return flags & LOAD_FLAGS.noScale ? advances : advances.map(from16Dot16);
  }

  /** The components of a composite glyph; empty for any other (`FT_Get_SubGlyph_Info`). */
  getSubglyphs(index: number): Subglyph[] {
    return decodeSubglyphs(addon.getSubglyphs(this[HANDLE].id, checkGlyphIndex('the glyph index', index)));
  }

  /** Adds the kerning and metrics of an AFM or PFM file to a Type 1 font (`FT_Attach_File`, `FT_Attach_Stream`). */
  attach(source: FontSource): void {
    consumeSource(readSource(checkSource('source', source), this.library.limits), (bytes) => {
      this.forgetFields();
      addon.attach(this[HANDLE].id, bytes);
    });
  }

  /** Overrides properties of the library's modules for this face (`FT_Face_Properties`). */
  setProperties(properties: FaceProperties): void {
    const known = ['stemDarkening', 'randomSeed', 'increaseXHeight'] as const;
    const { stemDarkening, randomSeed, increaseXHeight } = checkOptions('the properties', properties, known);
    const { id } = this[HANDLE];
    if (stemDarkening !== undefined) {
      addon.setStemDarkening(id, stemDarkening === null ? -1 : Number(checkBoolean('stemDarkening', stemDarkening)));
    }
    if (randomSeed !== undefined) {
      addon.setRandomSeed(id, randomSeed === null ? null : checkInteger('randomSeed', randomSeed, 0, 2 ** 31 - 1));
    }
    if (increaseXHeight !== undefined) {
      addon.setIncreaseXHeight(id, checkInteger('increaseXHeight', increaseXHeight, 0, 0xffff));
    }
  }
}
