// Face and Size, which refer to each other. A method that takes more than a few lines calls a function in the
// file of its subject.
import { addon, type Id } from '../../addon/addon.js';
import { HANDLE, Resource, type Handle } from '../../addon/handle.js';
import type {
  BdfCharsetId,
  CidInfo,
  GaspFlags,
  PsFontDictionary,
  PsFontInfo,
  PsFontPrivate,
  WinFntHeader,
} from '../../addon/records/format-info.js';
import type { Paint } from '../../addon/records/paint.js';
import {
  checkCharacter,
  checkGlyphIndex,
  checkInstance,
  checkInteger,
  checkList,
  checkPositive,
  checkString,
} from '../../check/arguments.js';
import { packColor, type Color, type ColorInput } from '../../check/color.js';
import { from16Dot16, fromFlags, to16Dot16 } from '../../check/units.js';
import { Matrix, ORIGIN, toFixedTransform, type Box, type MatrixFields, type Point } from '../glyph/geometry.js';
import type { GlyphBatch } from '../glyph/glyph-batch.js';
import type { Glyph, RenderedGlyph } from '../glyph/glyph.js';
import { parseLoadOptions, type LoadOptions } from '../glyph/load-options.js';
import { CodeKind, snapshotGlyph } from '../glyph/snapshot.js';
import type { Library } from '../library/library.js';
import { pickName, type SfntName } from '../sfnt/names.js';
import type { SfntTables } from '../sfnt/tables.js';
import * as characters from './characters.js';
import type { Charmap, Encoding, KerningMode } from './characters.js';
import * as colors from './colors.js';
import type { ColorFormat, ColorLayer, Palette, SvgDocument } from './colors.js';
import { readAdvances, renderGlyphs, type RenderLoadOptions } from './glyphs.js';
import * as info from './info.js';
import type { FaceFlags, FontFormat, FsTypeFlags, Strike, StyleFlags } from './info.js';
import { readTransform, setProperties, type FaceProperties, type Transform } from './settings.js';
import { checkPixelSize, parseSizeRequest, readSizeMetrics, type SizeMetrics, type SizeRequest } from './size.js';
import { checkSource, consumeSource, readSource, type FontSource } from './source.js';
import { decodeSubglyphs, type Subglyph } from './subglyphs.js';
import * as tables from './tables.js';
import * as typography from './typography.js';
import type { FontFeature, FontLineMetrics, FontScript } from './typography.js';
import {
  decodeVariationSpace,
  findInstance,
  toDesignCoordinates,
  toNormalizedCoordinates,
  toVariations,
  type NamedInstance,
  type VariationAxis,
  type Variations,
  type VariationSpace,
} from './variations.js';

function disposeIfDependent(this: Handle, module: string): void {
  if (addon.needsModule(this.id, module)) this.dispose();
}

/**
 * One typeface of a font file (`FT_Face`), from {@link openFace}. It owns a copy of the font's bytes.
 * Dispose of it when done, or leave that to the garbage collector. Its metrics follow its variation.
 *
 * @example
 * ```js
 * face.setPixelSize(32);
 * const { advance, metrics } = face.loadChar('g');
 * console.log(advance.x, metrics.height, face.sizeMetrics?.ascender);
 * ```
 */
export class Face extends Resource {
  readonly #library: Library;
  readonly #path: string | null;
  /** Read on first use, and again after anything that changes them. */
  #fields: info.Fields | undefined;
  #space: VariationSpace | undefined;
  #activeSize: Size | null = null;
  #palette: colors.PaletteSelection = [0, []];

  /** @internal */
  constructor(library: Library, id: Id, path: string | null) {
    if (typeof id !== 'number') throw new TypeError('A Face comes from openFace, and not from its constructor');
    super('face', id, library[HANDLE]);
    this[HANDLE].beforeModuleRemoval = disposeIfDependent;
    this.#library = library;
    this.#path = path;
  }

  /** @internal The fields as the addon gives them. */
  get fields(): info.Fields {
    const { id } = this[HANDLE];
    return (this.#fields ??= info.readFields(id));
  }

  // Fields

  /** The library that opened the face. */
  get library(): Library {
    return this[HANDLE].guard(this.#library);
  }

  /** The file that the face came from, or `null` for bytes. */
  get path(): string | null {
    return this[HANDLE].guard(this.#path);
  }

  /** The format of the glyphs (`FT_Get_Font_Format`). */
  get format(): FontFormat {
    return this.fields.format as FontFormat;
  }

  /** What the font was packed in, if anything. */
  get container(): 'woff' | 'woff2' | 'gzip' | null {
    return (this.fields.container || null) as 'woff' | 'woff2' | 'gzip' | null;
  }

  /** The number of faces in the file: more than 1 for a collection. */
  get numFaces(): number {
    return this.fields.numFaces;
  }

  /** The face's place in its file, from 0. */
  get index(): number {
    return this.fields.index;
  }

  /** The number of glyphs. Their indices run from 0, which is the glyph for missing characters. */
  get numGlyphs(): number {
    return this.fields.numGlyphs;
  }

  /** The family, such as "Inter". */
  get familyName(): string | null {
    return info.unmangled(this[HANDLE], this.fields.familyName, [21, 16, 1]);
  }

  /** The style, such as "Bold Italic". */
  get styleName(): string | null {
    return info.unmangled(this[HANDLE], this.fields.styleName, [22, 17, 2]);
  }

  /** The PostScript name, of the current instance in a variable font (`FT_Get_Postscript_Name`). */
  get postscriptName(): string | null {
    return addon.postscriptName(this[HANDLE].id);
  }

  /** What the face has. */
  get flags(): FaceFlags {
    return this.fields.flags;
  }

  /** Whether it is bold or italic. */
  get styleFlags(): StyleFlags {
    return fromFlags(this.fields.styleFlags, { italic: 1, bold: 2 });
  }

  /** The embedding rights (`FT_Get_FSType_Flags`). */
  get fsType(): FsTypeFlags {
    return info.decodeFsType(this.fields.fsType);
  }

  /** The sizes at which the face has bitmaps (`available_sizes`). */
  get strikes(): Strike[] {
    return info.decodeStrikes(this.fields);
  }

  /** Font units in an em. It and the metrics below are 0 in a font without outlines: see {@link Face.sizeMetrics}. */
  get unitsPerEm(): number {
    return this.fields.unitsPerEm;
  }

  /** A box that holds every glyph of the default instance, in font units. */
  get bbox(): Box {
    return { ...this.fields.bbox };
  }

  /** From the baseline up to the top of a line, in font units. */
  get ascender(): number {
    return this.fields.ascender;
  }

  /** From the baseline to the bottom of a line, in font units; negative. */
  get descender(): number {
    return this.fields.descender;
  }

  /** The distance between baselines, in font units. */
  get height(): number {
    return this.fields.height;
  }

  /** The largest horizontal advance, in font units. */
  get maxAdvanceWidth(): number {
    return this.fields.maxAdvanceWidth;
  }

  /** The largest vertical advance, in font units. */
  get maxAdvanceHeight(): number {
    return this.fields.maxAdvanceHeight;
  }

  /** From the baseline to the middle of an underline, in font units; negative below it. */
  get underlinePosition(): number {
    return this.fields.underlinePosition;
  }

  /** The thickness of an underline, in font units. */
  get underlineThickness(): number {
    return this.fields.underlineThickness;
  }

  /** @internal What `console.log` shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    if (this.disposed) return 'Face { disposed }';
    const { label, styleName, format, numGlyphs } = this.fields;
    return `Face { ${[this.familyName ?? label, styleName ?? ''].join(' ').trim()}, ${format}, ${String(numGlyphs)} glyphs }`;
  }

  // Sizes

  /**
   * Sets the em's size in pixels, kept to 1/64 (`FT_Request_Size`). TrueType hinting rounds it to whole pixels.
   * A font without outlines takes only the sizes of its {@link strikes}.
   *
   * @example
   * ```js
   * face.setPixelSize(16);
   * console.log(face.sizeMetrics?.height); // 19, from baseline to baseline
   * ```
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

  /**
   * Sets the em's size in points, kept to 1/64, at a resolution in dots per inch (`FT_Set_Char_Size`).
   *
   * @example
   * ```js
   * face.setCharSize(12, 300); // 12 points on a printer
   * console.log(face.sizeMetrics?.yPpem); // 50
   * ```
   */
  setCharSize(points: number, dpi = 72): void {
    this.requestSize({
      height: checkPositive('points', points, 2 ** 20),
      vertResolution: checkInteger('dpi', dpi, 1, 0xffff),
    });
  }

  /**
   * Sets the size by any of FreeType's measures (`FT_Request_Size`). A failure leaves the size as it was.
   *
   * @example
   * ```js
   * face.requestSize({ type: 'realDim', height: 32 }); // from ascender to descender
   * console.log(face.sizeMetrics?.yPpem); // 27
   * ```
   */
  requestSize(request: SizeRequest): void {
    const fields = parseSizeRequest(request);
    addon.requestSize(this[HANDLE].id, ...fields);
  }

  /**
   * Sets the size to the strike at an index of {@link strikes} (`FT_Select_Size`).
   *
   * @example
   * ```js
   * if (face.flags.scalable) face.setPixelSize(16);
   * else face.selectSize(face.strikes.length - 1); // a bitmap font has only its own sizes
   * ```
   */
  selectSize(strike: number): void {
    const { strikes, label } = this.fields;
    if (strikes.length === 0) throw new RangeError(`${label} has no bitmap strikes`);
    addon.selectStrike(this[HANDLE].id, checkInteger('strike', strike, 0, strikes.length - 1));
  }

  /** The metrics of the active size, or `null` before one has been set. */
  get sizeMetrics(): SizeMetrics | null {
    return this.activeSize ? this.activeSize.metrics : readSizeMetrics(this[HANDLE].id, null);
  }

  /**
   * Makes one more size (`FT_New_Size`). Activate it, then set it.
   *
   * @example
   * ```js
   * const caption = face.newSize();
   * caption.activate();
   * face.setPixelSize(12); // sets the caption's size, and leaves the face's own
   * ```
   */
  newSize(): Size {
    return new Size(this);
  }

  /** The size from {@link newSize} that is active, or `null` for the face's own. */
  get activeSize(): Size | null {
    return this[HANDLE].guard(this.#activeSize?.disposed === false ? this.#activeSize : null);
  }

  /**
   * Makes a size from {@link newSize} the active one, or with `null` the face's own (`FT_Activate_Size`).
   *
   * @example
   * ```js
   * face.setPixelSize(16);
   * face.activateSize(face.newSize());
   * face.setPixelSize(40);
   * face.activateSize(null);
   * console.log(face.sizeMetrics?.yPpem); // 16
   * ```
   */
  activateSize(size: Size | null): void {
    if (size !== null && checkInstance('size', size, Size, 'a Size or null').face !== this) {
      throw new RangeError('The size belongs to another face');
    }
    addon.activateSize(this[HANDLE].id, size && size[HANDLE].id);
    this.#activeSize = size;
  }

  // Loading

  /**
   * Transforms the outlines and advances of later loads, after hinting (`FT_Set_Transform`).
   *
   * @param matrix Kept to 1/65536. `null` is the identity.
   * @param delta A shift in pixels with y up, kept to 1/64.
   * @example
   * ```js
   * face.setPixelSize(32);
   * face.setTransform(Matrix.scaling(0.75, 1)); // condensed
   * console.log(face.loadChar('M').advance.x); // 21
   * ```
   */
  setTransform(matrix: MatrixFields | null, delta: Point = ORIGIN): void {
    const fields = toFixedTransform(matrix === null ? Matrix.identity : matrix, delta);
    addon.setTransform(this[HANDLE].id, fields);
  }

  /**
   * What {@link setTransform} set (`FT_Get_Transform`).
   *
   * @example
   * ```js
   * const { matrix, delta } = face.getTransform();
   * face.setTransform(matrix.rotate(Math.PI / 12), delta); // 15° more
   * ```
   */
  getTransform(): Transform {
    return readTransform(this[HANDLE]);
  }

  /**
   * Loads and renders the glyph at an index (`FT_Load_Glyph`, `FT_Render_Glyph`).
   *
   * @example
   * ```js
   * face.setPixelSize(32);
   * const [ligature] = shape(face, 'ffi').glyphs;
   * fs.writeFileSync('ffi.png', face.loadGlyph(ligature, { render: true }).bitmap.toPng());
   * ```
   */
  loadGlyph(index: number, options: RenderLoadOptions): RenderedGlyph;
  /**
   * Loads the glyph at an index (`FT_Load_Glyph`). It needs a size, unless `noScale` is set.
   *
   * @example
   * ```js
   * const { outline } = face.loadGlyph(face.getCharIndex('A'), { noScale: true });
   * console.log(outline.getBBox()); // in font units
   * ```
   */
  loadGlyph(index: number, options?: LoadOptions): Glyph;
  loadGlyph(index: number, options?: LoadOptions): Glyph {
    const request = parseLoadOptions(options);
    return snapshotGlyph(this[HANDLE].id, checkGlyphIndex('the glyph index', index), CodeKind.Index, request);
  }

  /**
   * Loads and renders a character's glyph (`FT_Load_Char`, `FT_Render_Glyph`).
   *
   * @example
   * ```js
   * face.setPixelSize(48);
   * const { bitmap } = face.loadChar('&', { render: true });
   * fs.writeFileSync('ampersand.png', bitmap.toPng());
   * ```
   */
  loadChar(character: number | string, options: RenderLoadOptions): RenderedGlyph;
  /**
   * Loads the glyph of a code or of a string of one code point; glyph 0 when the font lacks it (`FT_Load_Char`).
   *
   * @example
   * ```js
   * face.setPixelSize(32);
   * const { metrics } = face.loadChar('y');
   * console.log(metrics.height - metrics.horiBearingY); // 7 pixels below the baseline
   * ```
   */
  loadChar(character: number | string, options?: LoadOptions): Glyph;
  loadChar(character: number | string, options?: LoadOptions): Glyph {
    const request = parseLoadOptions(options);
    const kind = typeof character === 'string' ? CodeKind.Unicode : CodeKind.Code;
    return snapshotGlyph(this[HANDLE].id, checkCharacter('character', character), kind, request);
  }

  /**
   * Renders many glyphs in one native call. `render` is on unless it names a mode.
   *
   * @param glyphs Glyph indices, or a string whose code points are looked up one by one, without shaping.
   *
   * @example
   * ```js
   * face.setPixelSize(16);
   * for (const bitmap of face.renderGlyphs('0123456789')) console.log(bitmap.width, bitmap.height);
   * ```
   */
  renderGlyphs(glyphs: ArrayLike<number> | string, options?: Partial<RenderLoadOptions>): GlyphBatch {
    return renderGlyphs(this[HANDLE], glyphs, options, this.library.limits);
  }

  /**
   * One glyph's advance in pixels, or in font units with `noScale`: see {@link getAdvances} (`FT_Get_Advance`).
   *
   * @example
   * ```js
   * console.log(face.getAdvance(face.getCharIndex(' '), { noScale: true })); // 651, in font units
   * ```
   */
  getAdvance(index: number, options?: Omit<LoadOptions, 'render'>): number {
    return this.getAdvances(checkGlyphIndex('the glyph index', index), 1, options)[0] ?? 0;
  }

  /**
   * The advances of a run of glyphs in pixels, or in font units with `noScale` (`FT_Get_Advances`).
   * With `noScale`, `noHinting` or the `'light'` target they are read from a table, without loading the glyphs.
   *
   * @example
   * ```js
   * const widths = face.getAdvances(0, face.numGlyphs, { noScale: true }); // by glyph index, as a PDF needs them
   * console.log(widths[face.getCharIndex('M')]); // 1767
   * ```
   */
  getAdvances(first: number, count: number, options?: Omit<LoadOptions, 'render'>): Float64Array {
    return readAdvances(this[HANDLE], first, count, options);
  }

  /**
   * The components of a composite glyph; empty for any other (`FT_Get_SubGlyph_Info`).
   *
   * @example
   * ```js
   * const parts = face.getSubglyphs(face.getCharIndex('é'));
   * console.log(parts.map(({ index }) => face.getGlyphName(index))); // ['e', 'acute']
   * ```
   */
  getSubglyphs(index: number): Subglyph[] {
    return decodeSubglyphs(addon.getSubglyphs(this[HANDLE].id, checkGlyphIndex('the glyph index', index)));
  }

  /** Adds the kerning and metrics of an AFM or PFM file to a Type 1 font (`FT_Attach_File`, `FT_Attach_Stream`). */
  attach(source: FontSource): void {
    consumeSource(readSource(checkSource('source', source), this.library.limits), (bytes) => {
      this.#fields = undefined;
      addon.attach(this[HANDLE].id, bytes);
    });
  }

  /**
   * Overrides properties of the library's modules for this face (`FT_Face_Properties`).
   *
   * @example
   * ```js
   * const mono = openFace('SourceCodePro-Regular.otf');
   * mono.setProperties({ stemDarkening: true }); // for blending in linear light
   * ```
   */
  setProperties(properties: FaceProperties): void {
    setProperties(this[HANDLE], properties);
  }

  // Characters and kerning

  /** All the charmaps. */
  get charmaps(): Charmap[] {
    return characters.charmaps(this[HANDLE]);
  }

  /** The selected charmap. A face opens with its best Unicode one, else its symbol one, else its first. */
  get charmap(): Charmap | null {
    return this.charmaps[addon.charmapIndex(this[HANDLE].id)] ?? null;
  }

  /**
   * Selects one of {@link charmaps}, or the one at an index (`FT_Set_Charmap`).
   *
   * @example
   * ```js
   * const macRoman = face.charmaps.find(({ platformId }) => platformId === 1);
   * if (macRoman) face.setCharmap(macRoman);
   * console.log(face.charmap?.encoding); // appleRoman
   * ```
   */
  setCharmap(charmap: Charmap | number): void {
    characters.setCharmap(this[HANDLE], charmap);
  }

  /**
   * Selects the charmap of an encoding (`FT_Select_Charmap`).
   *
   * @example
   * ```js
   * face.selectCharmap('appleRoman');
   * console.log(face.getGlyphName(face.getCharIndex(0x8e))); // eacute
   * ```
   */
  selectCharmap(encoding: Encoding): void {
    characters.selectCharmap(this[HANDLE], encoding);
  }

  /**
   * The glyph of a character in the selected charmap, or 0 when there is none (`FT_Get_Char_Index`).
   * In a symbol charmap the codes up to 255 are also tried at U+F000, where such fonts keep them.
   *
   * @param character A code of the selected charmap, or a string of one Unicode character. In a font that has only a
   * legacy encoding, such as KOI8-R or Shift JIS, a string is converted to it, unless a charmap was selected by hand.
   * @example
   * ```js
   * console.log(face.getCharIndex('A')); // 36
   * console.log([...'Aé語'].filter((character) => face.getCharIndex(character) === 0)); // ['語']
   * ```
   */
  getCharIndex(character: number | string): number {
    const code = checkCharacter('character', character);
    const { id } = this[HANDLE];
    return typeof character === 'string' ? addon.unicodeIndex(id, code) : addon.charIndex(id, code);
  }

  /**
   * Every code of the selected charmap, ascending, in one call (`FT_Get_First_Char`, `FT_Get_Next_Char`).
   *
   * @example
   * ```js
   * const greek = face.getCodePoints().filter((code) => code >= 0x370 && code <= 0x3ff);
   * console.log(greek.length); // 135
   * ```
   */
  getCodePoints(): Uint32Array {
    return addon.characters(this[HANDLE].id).filter((_, place) => place % 2 === 0);
  }

  /**
   * Each code of the selected charmap with its glyph, ascending: `new Map(face.characters())` maps one to the other.
   *
   * @example
   * ```js
   * const icons = openFace('VideoJS.ttf');
   * for (const [code, glyph] of icons.characters()) console.log(code.toString(16), icons.getGlyphName(glyph));
   * ```
   */
  characters(): IterableIterator<[code: number, glyph: number]> {
    return characters.inPairs(addon.characters(this[HANDLE].id));
  }

  /**
   * The glyph of a character followed by a variation selector, or 0 (`FT_Face_GetCharVariantIndex`).
   *
   * @example
   * ```js
   * const gothic = openFace('BIZUDPGothic-Regular.ttf');
   * const glyph = gothic.getCharVariantIndex('葛', 0xe0100) || gothic.getCharIndex('葛');
   * ```
   */
  getCharVariantIndex(character: number | string, selector: number | string): number {
    const [code, variant] = [checkCharacter('character', character), checkCharacter('selector', selector)];
    return addon.charVariantIndex(this[HANDLE].id, code, variant);
  }

  /**
   * Whether that sequence shows the character's usual glyph; `null` when the font lacks it (`FT_Face_GetCharVariantIsDefault`).
   *
   * @example
   * ```js
   * const gothic = openFace('BIZUDPGothic-Regular.ttf');
   * console.log(gothic.getCharVariantIsDefault('葛', 0xe0100)); // false: it has a glyph of its own
   * ```
   */
  getCharVariantIsDefault(character: number | string, selector: number | string): boolean | null {
    const [code, variant] = [checkCharacter('character', character), checkCharacter('selector', selector)];
    const answer = addon.charVariantIsDefault(this[HANDLE].id, code, variant);
    return answer < 0 ? null : answer > 0;
  }

  /**
   * The variation selectors that the font knows (`FT_Face_GetVariantSelectors`).
   *
   * @example
   * ```js
   * const selectors = openFace('BIZUDPGothic-Regular.ttf').getVariantSelectors();
   * console.log(selectors.includes(0xe0100)); // true: it has ideographic variants
   * ```
   */
  getVariantSelectors(): Uint32Array {
    return addon.variantSelectors(this[HANDLE].id);
  }

  /**
   * The variation selectors that the font knows for a character (`FT_Face_GetVariantsOfChar`).
   *
   * @example
   * ```js
   * const selectors = openFace('BIZUDPGothic-Regular.ttf').getVariantsOfChar('葛');
   * console.log(Array.from(selectors, (code) => code.toString(16))); // ['e0100']
   * ```
   */
  getVariantsOfChar(character: number | string): Uint32Array {
    return addon.variantsOfChar(this[HANDLE].id, checkCharacter('character', character));
  }

  /**
   * The characters for which the font knows a variation selector (`FT_Face_GetCharsOfVariant`).
   *
   * @example
   * ```js
   * const codes = openFace('BIZUDPGothic-Regular.ttf').getCharsOfVariant(0xe0100);
   * console.log(String.fromCodePoint(...codes).includes('葛')); // true
   * ```
   */
  getCharsOfVariant(selector: number | string): Uint32Array {
    return addon.charsOfVariant(this[HANDLE].id, checkCharacter('selector', selector));
  }

  /**
   * A glyph's name, or `null` in a font without names (`FT_Get_Glyph_Name`).
   *
   * @example
   * ```js
   * console.log(face.getGlyphName(face.getCharIndex('&'))); // ampersand
   * ```
   */
  getGlyphName(glyph: number): string | null {
    return addon.glyphName(this[HANDLE].id, checkGlyphIndex('the glyph index', glyph));
  }

  /**
   * The glyph of a name, or 0 when there is none (`FT_Get_Name_Index`).
   *
   * @example
   * ```js
   * const icons = openFace('VideoJS.ttf');
   * const { outline } = icons.loadGlyph(icons.getNameIndex('play'), { noScale: true });
   * ```
   */
  getNameIndex(name: string): number {
    return addon.nameIndex(this[HANDLE].id, checkString('name', name));
  }

  /**
   * What to add to the pen between two glyphs (`FT_Get_Kerning`), from the `kern` table, from GPOS pairs
   * or from attached metrics. HarfBuzz reads the pairs that FreeType skips, such as those of variable fonts.
   * It is in whole pixels, unrounded with the mode `'unfitted'`, and in font units with `'unscaled'`.
   * Kerning that depends on script or context needs shaping: see `freetype-napi/text`.
   *
   * @example
   * ```js
   * face.setPixelSize(32);
   * console.log(face.getKerning(face.getCharIndex('A'), face.getCharIndex('V')).x);
   * ```
   */
  getKerning(leftGlyph: number, rightGlyph: number, mode: KerningMode = 'default'): Point {
    return characters.kerning(this[HANDLE], leftGlyph, rightGlyph, mode);
  }

  /**
   * What to add between all letters, in points (`FT_Get_Track_Kerning`). `null` unless an AFM file is attached.
   *
   * @param degree Negative is tighter and positive looser; the AFM file lists the degrees that it has.
   */
  getTrackKerning(pointSize: number, degree: number): number | null {
    return characters.trackKerning(this[HANDLE], pointSize, degree);
  }

  // What text can use

  /**
   * The OpenType features in the order of their tags (`hb_ot_layout_table_get_feature_tags`). Kerning from a `kern` table
   * or from attached metrics counts as "kern". The features of Apple's `morx` table are not listed.
   *
   * @example
   * ```js
   * const features = openFace('CalSansVF.ttf').getFeatures();
   * console.log(features.some(({ tag }) => tag === 'tnum')); // true: it has tabular figures
   * ```
   */
  getFeatures(): FontFeature[] {
    return typography.readFeatures(this[HANDLE], this.flags.kerning);
  }

  /**
   * The scripts of the font's characters and layout tables, the one with most characters first
   * (`hb_ot_layout_table_get_script_tags`). Digits, punctuation, emoji and all else that scripts share count for none.
   *
   * @example
   * ```js
   * const [main] = openFace('NotoNaskhArabic-Regular.ttf').getScripts();
   * console.log(main.script); // Arab
   * ```
   */
  getScripts(): FontScript[] {
    return typography.readScripts(this[HANDLE]);
  }

  /**
   * The metrics that layout takes with `lineMetrics: 'auto'`, in font units at the current variation. A height that the
   * font does not state is that of its "x" or "H", or else 0.5 or 0.7 em. A font whose {@link unitsPerEm} is 0 gives
   * pixels of the selected strike, or else of its first.
   *
   * @example
   * ```js
   * const { capHeight } = face.getLineMetrics();
   * console.log(Math.round((20 * face.unitsPerEm) / capHeight)); // 27: the size for capitals of 20 pixels
   * ```
   */
  getLineMetrics(): FontLineMetrics {
    const em = this.unitsPerEm || (this.sizeMetrics ?? this.strikes[0])?.yPpem;
    if (!em) throw new RangeError(`${this.fields.label} has neither font units nor a strike to measure in`);
    return typography.readLineMetrics(this[HANDLE], em);
  }

  // Variations

  get #variationSpace(): VariationSpace {
    const { id } = this[HANDLE];
    return (this.#space ??= decodeVariationSpace(addon.variationSpace(id), () => this.getSfntNames()));
  }

  /** The axes (`FT_Get_MM_Var`). Empty for a font that does not vary. */
  get axes(): readonly VariationAxis[] {
    return this.#variationSpace.axes;
  }

  /** The named instances (`FT_Get_MM_Var`). */
  get namedInstances(): readonly NamedInstance[] {
    return this.#variationSpace.instances;
  }

  /** The named instance that was chosen, or `null` when none was or the coordinates were set afterwards. */
  get namedInstance(): NamedInstance | null {
    return this.namedInstances[this.fields.instance - 1] ?? null;
  }

  /** The current design coordinates, of every axis (`FT_Get_Var_Design_Coordinates`). */
  get variations(): Variations {
    return toVariations(this.axes, addon.designCoordinates(this[HANDLE].id));
  }

  /** The current coordinates from -1 to 1, after `avar`; from 0 to 1 for multiple masters (`FT_Get_Var_Blend_Coordinates`). */
  get normalizedVariations(): Variations {
    return toVariations(this.axes, addon.normalizedCoordinates(this[HANDLE].id));
  }

  /**
   * Sets design coordinates (`FT_Set_Var_Design_Coordinates`). Axes that are left out go to their default, values
   * are clamped to their axis, and a tag that the font lacks throws. The face's metrics and all its sizes follow.
   *
   * @example
   * ```js
   * const variable = openFace('CalSansVF.ttf');
   * variable.setVariations({ wght: 650 });
   * console.log(variable.variations.wght); // 650
   * ```
   */
  setVariations(variations: Variations): void {
    const coordinates = toDesignCoordinates(variations, this.axes, this.fields.label);
    this.#fields = undefined;
    addon.setDesignCoordinates(this[HANDLE].id, coordinates);
  }

  /**
   * Sets {@link normalizedVariations} (`FT_Set_Var_Blend_Coordinates`). Axes that are left out go to 0.
   *
   * @example
   * ```js
   * const variable = openFace('CalSansVF.ttf');
   * variable.setNormalizedVariations({ wght: 1 }); // the heaviest that it has
   * console.log(variable.variations.wght); // 700
   * ```
   */
  setNormalizedVariations(variations: Variations): void {
    const coordinates = toNormalizedCoordinates(variations, this.axes, this.fields.label);
    this.#fields = undefined;
    if (coordinates.length > 0) addon.setNormalizedCoordinates(this[HANDLE].id, coordinates);
  }

  /**
   * Moves to a named instance (`FT_Set_Named_Instance`).
   *
   * @param instance Its name, its PostScript name or its place in {@link namedInstances}; `null` for the default.
   * @example
   * ```js
   * const variable = openFace('CalSansVF.ttf');
   * variable.setNamedInstance('Bold');
   * console.log(variable.variations.wght); // 700
   * ```
   */
  setNamedInstance(instance: string | number | null): void {
    const number = instance === null ? 0 : findInstance(instance, this.namedInstances, this.fields.label) + 1;
    this.#fields = undefined;
    if (this.axes.length > 0) addon.setNamedInstance(this[HANDLE].id, number);
  }

  /** The share of each master of an Adobe multiple masters font, or `null` for any other (`FT_Get_MM_WeightVector`). */
  get weightVector(): number[] | null {
    const weights = addon.weightVector(this[HANDLE].id);
    return weights && Array.from(weights, from16Dot16);
  }

  /** Sets {@link weightVector} (`FT_Set_MM_WeightVector`). The shares should add up to 1; none restore the default. */
  setWeightVector(weights: ArrayLike<number>): void {
    const shares = checkList('weights', weights, (name, weight) => to16Dot16(name, weight));
    if (this.weightVector === null) throw new TypeError(`${this.fields.label} is not a multiple masters font`);
    this.#fields = undefined;
    addon.setWeightVector(this[HANDLE].id, shares);
  }

  // Colour. To draw colour glyphs of every kind at any size, see freetype-napi/text.

  /** The ways in which the font stores colour glyphs. */
  get colorFormats(): ColorFormat[] {
    return colors.formats(this[HANDLE]);
  }

  /** The palettes of the `CPAL` table (`FT_Palette_Data_Get`). */
  get palettes(): Palette[] {
    return colors.palettes(this[HANDLE]);
  }

  /** What each entry of the palettes is for, such as "Outline", where the font says (`FT_Palette_Data_Get`). */
  get paletteEntryNames(): (string | null)[] {
    return colors.paletteEntryNames(this[HANDLE]);
  }

  /**
   * The colours of a palette as the font has them (`FT_Palette_Select`). The selection stays as it is.
   *
   * @example
   * ```js
   * const [first] = openFace('twemoji.woff2').getPaletteColors();
   * console.log(first); // { red: 230, green: 231, blue: 232, alpha: 255 }
   * ```
   */
  getPaletteColors(index = 0): Color[] {
    return colors.paletteColors(this[HANDLE], index, this.#palette);
  }

  /**
   * Chooses the colours in which loads with `color` and `render` draw COLRv0 layers (`FT_Palette_Select`).
   *
   * @param overrides Colours that take the place of some entries, by entry.
   * @example
   * ```js
   * const emoji = openFace('twemoji.woff2');
   * const [bottom] = emoji.getColorGlyphLayers(emoji.getCharIndex('❤'));
   * emoji.selectPalette(0, { [bottom.paletteIndex ?? 0]: { red: 0, green: 128, blue: 128 } });
   * emoji.setPixelSize(64);
   * fs.writeFileSync('heart.png', emoji.loadChar('❤', { color: true, render: true }).bitmap.toPng());
   * ```
   */
  selectPalette(index: number, overrides: Readonly<Record<number, ColorInput>> = {}): void {
    this.#palette = colors.selectPalette(this[HANDLE], index, overrides);
  }

  /**
   * Sets the text colour of such loads (`FT_Palette_Set_Foreground_Color`). It is black, or white in a dark palette, until then.
   *
   * @example
   * ```js
   * const emoji = openFace('twemoji.woff2');
   * emoji.setForegroundColor({ red: 255, green: 255, blue: 255 }); // for layers that take the text's colour
   * ```
   */
  setForegroundColor(color: ColorInput): void {
    const packed = packColor('color', color);
    addon.setForegroundColor(this[HANDLE].id, packed);
  }

  /**
   * A COLRv0 glyph's layers from the bottom up; empty for any other (`FT_Get_Color_Glyph_Layer`).
   *
   * @example
   * ```js
   * const emoji = openFace('twemoji.woff2');
   * const [disc] = emoji.getColorGlyphLayers(emoji.getCharIndex('🙂'));
   * console.log(emoji.getPaletteColors()[disc.paletteIndex ?? 0]); // { red: 255, green: 204, blue: 77, alpha: 255 }
   * ```
   */
  getColorGlyphLayers(glyph: number): ColorLayer[] {
    return colors.layers(this[HANDLE], glyph);
  }

  /**
   * A COLRv1 glyph's whole graph in font units, or `null` for any other (`FT_Get_Color_Glyph_Paint`, `FT_Get_Paint`).
   * A cycle throws a {@link FreeTypeError}, and a graph past `maxPaintDepth` or `maxPaintNodes` a {@link LimitError}.
   *
   * @example
   * ```js
   * const emoji = openFace('twemoji.woff2');
   * const glyph = emoji.getCharIndex('🙂');
   * const drawing = emoji.getColorGlyphPaint(glyph) ?? emoji.getColorGlyphLayers(glyph); // COLRv1, or else COLRv0
   * ```
   */
  getColorGlyphPaint(glyph: number): Paint | null {
    const { maxPaintDepth, maxPaintNodes } = this.library.limits;
    return addon.readPaintGraph(
      this[HANDLE].id,
      checkGlyphIndex('the glyph index', glyph),
      maxPaintDepth,
      maxPaintNodes,
    );
  }

  /** The box that clips a COLRv1 glyph, in font units, or `null` when the font gives none (`FT_Get_Color_Glyph_ClipBox`). */
  getColorGlyphClipBox(glyph: number): Box | null {
    return colors.clipBox(this[HANDLE], glyph);
  }

  /** The SVG document that holds a glyph, or `null` when there is none (`FT_Load_Glyph` with `FT_LOAD_COLOR`). */
  getSvgDocument(glyph: number): SvgDocument | null {
    return colors.svgDocument(this[HANDLE], glyph);
  }

  // Tables and dictionaries

  /**
   * All entries of the `name` table, decoded (`FT_Get_Sfnt_Name`). Empty for a font that is not an SFNT.
   *
   * @example
   * ```js
   * for (const { nameId, language, text } of face.getSfntNames()) console.log(nameId, language, text);
   * ```
   */
  getSfntNames(): SfntName[] {
    return tables.readNames(this[HANDLE]);
  }

  /**
   * The text of one name: in the BCP 47 `language` if the font has it, else in English, else in any
   * (`FT_Get_Sfnt_Name`). `null` when the font lacks the name.
   *
   * @example
   * ```js
   * console.log(face.getSfntName(5)); // Version 2.37
   * console.log(openFace('BIZUDPGothic-Regular.ttf').getSfntName(1, 'ja')); // BIZ UDPGothic
   * ```
   */
  getSfntName(nameId: number, language = 'en-US'): string | null {
    return pickName(this.getSfntNames(), checkInteger('nameId', nameId, 0, 0xffff), checkString('language', language));
  }

  /**
   * The length in bytes of each table, by tag (`FT_Sfnt_Table_Info`). Empty for a font that is not an SFNT.
   *
   * @example
   * ```js
   * const [largest] = [...face.getSfntTableInfo()].sort((a, b) => b[1] - a[1]);
   * console.log(largest); // ['glyf', 556004]
   * ```
   */
  getSfntTableInfo(): Map<string, number> {
    return tables.tableLengths(this[HANDLE]);
  }

  /**
   * One of the tables that FreeType parses, or `null` when the font lacks it (`FT_Get_Sfnt_Table`).
   *
   * @example
   * ```js
   * console.log(face.getSfntTable('OS/2')?.usWeightClass); // 400
   * ```
   */
  getSfntTable<Tag extends keyof SfntTables>(tag: Tag): SfntTables[Tag] | null {
    return tables.parsedTable(this[HANDLE], tag);
  }

  /**
   * A copy of any table's bytes, or `null` when the font lacks it (`FT_Load_Sfnt_Table`).
   *
   * @param tag A short one is padded with spaces. Without one, the whole font, unpacked from WOFF or WOFF2.
   * @example
   * ```js
   * const ttf = openFace('twemoji.woff2').loadSfntTable(); // WOFF2 to TTF
   * if (ttf) fs.writeFileSync('twemoji.ttf', ttf);
   * ```
   */
  loadSfntTable(tag?: string): Buffer | null {
    return tables.loadTable(this[HANDLE], tag);
  }

  /**
   * How the font wants to be drawn at a size in pixels, or `null` when it does not say (`FT_Get_Gasp`).
   *
   * @example
   * ```js
   * console.log(face.getGasp(8)?.doGridfit, face.getGasp(16)?.doGridfit); // false true: no hinting when tiny
   * ```
   */
  getGasp(pixelSize: number): GaspFlags | null {
    return tables.gasp(this[HANDLE], pixelSize);
  }

  /**
   * The `FontInfo` dictionary, or `null` for a font that is not PostScript (`FT_Get_PS_Font_Info`).
   *
   * @example
   * ```js
   * console.log(openFace('SourceCodePro-Regular.otf').getPsFontInfo()?.isFixedPitch); // true
   * ```
   */
  getPsFontInfo(): PsFontInfo | null {
    return addon.psFontInfo(this[HANDLE].id);
  }

  /** The `Private` dictionary, or `null` for a font that is not Type 1 (`FT_Get_PS_Font_Private`). */
  getPsFontPrivate(): PsFontPrivate | null {
    return tables.psFontPrivate(this[HANDLE]);
  }

  /** The top dictionary, or `null` for a font that is not Type 1 (`FT_Get_PS_Font_Value`). */
  getPsFontDictionary(): PsFontDictionary | null {
    return tables.psFontDictionary(this[HANDLE]);
  }

  /** The character collection, or `null` for a font that is not CID-keyed (`FT_Get_CID_Registry_Ordering_Supplement`). */
  getCidInfo(): CidInfo | null {
    return addon.cidInfo(this[HANDLE].id);
  }

  /** A glyph's CID, or `null` in a font that is not CID-keyed (`FT_Get_CID_From_Glyph_Index`). */
  getCidFromGlyphIndex(glyph: number): number | null {
    return addon.cidOfGlyph(this[HANDLE].id, checkGlyphIndex('the glyph index', glyph));
  }

  /** The character set of a BDF or PCF font, or `null` for any other (`FT_Get_BDF_Charset_ID`). */
  getBdfCharsetId(): BdfCharsetId | null {
    return addon.bdfCharsetId(this[HANDLE].id);
  }

  /** A property of a BDF or PCF font, such as "FOUNDRY", or `null` when there is none (`FT_Get_BDF_Property`). */
  getBdfProperty(name: string): string | number | null {
    return addon.bdfProperty(this[HANDLE].id, checkString('name', name));
  }

  /** The header of a Windows FNT font, or `null` for any other (`FT_Get_WinFNT_Header`). */
  getWinFntHeader(): WinFntHeader | null {
    return addon.winFntHeader(this[HANDLE].id);
  }
}

/**
 * One more size of a face, from {@link Face.newSize} (`FT_Size`). It keeps its own hinting state, so switching
 * between sizes is quicker than setting one again. After its disposal the face's own size is the active one.
 *
 * @example
 * ```js
 * const heading = face.newSize();
 * heading.activate();
 * face.setPixelSize(40);
 * face.activateSize(null); // back to the face's own size
 * console.log(heading.metrics?.height);
 * ```
 */
export class Size extends Resource {
  readonly #face: Face;

  /** @internal */
  constructor(face: Face) {
    super('size', addon.createSize(face[HANDLE].id), face[HANDLE]);
    this.#face = face;
  }

  /** The face that it belongs to. */
  get face(): Face {
    return this[HANDLE].guard(this.#face);
  }

  /** Its metrics, or `null` before it has been set. */
  get metrics(): SizeMetrics | null {
    const { id } = this[HANDLE];
    return readSizeMetrics(this.#face[HANDLE].id, id);
  }

  /**
   * Makes it the size that the face sets and loads glyphs at (`FT_Activate_Size`).
   *
   * @example
   * ```js
   * const [body, heading] = [face.newSize(), face.newSize()];
   * body.activate();
   * face.setPixelSize(16);
   * heading.activate();
   * face.setPixelSize(40);
   * body.activate(); // glyphs load at 16 pixels again
   * ```
   */
  activate(): void {
    this.face.activateSize(this);
  }
}
