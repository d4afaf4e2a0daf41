// The addon's surface. Numbers that cross here are FreeType's own (26.6, 16.16, flag words), and
// native objects are known by the number in their Handle.
import { FreeTypeError, LimitError } from './errors.js';
import type {
  BdfCharsetId,
  CidInfo,
  PsFontDictionary,
  PsFontInfo,
  PsFontPrivate,
  WinFntHeader,
} from './format-info.js';
import { loadAddon } from './load-addon.js';
import type { Paint } from './paint.js';

/** The number of a native object. */
export type Id = number;

/** Width, rows, pitch, pixel mode and number of greys, as in `FT_Bitmap`. */
export type BitmapFields = Int32Array;

/** An outline in the packed form of native/font/outline.h. */
export type PackedOutline = Int32Array;

export interface FaceFields {
  label: string;
  format: string;
  container: string;
  numFaces: number;
  index: number;
  instance: number;
  faceFlags: number;
  styleFlags: number;
  fsType: number;
  numGlyphs: number;
  familyName: string | null;
  styleName: string | null;
  strikes: { width: number; height: number; size: number; xPpem: number; yPpem: number }[];
  bbox: { xMin: number; yMin: number; xMax: number; yMax: number };
  unitsPerEm: number;
  ascender: number;
  descender: number;
  height: number;
  maxAdvanceWidth: number;
  maxAdvanceHeight: number;
  underlinePosition: number;
  underlineThickness: number;
}

export interface RawName {
  platformId: number;
  encodingId: number;
  languageId: number;
  nameId: number;
  bytes: Buffer;
}

export interface RawVariationSpace {
  axes: {
    tag: number;
    name: string | null;
    nameId: number;
    minimum: number;
    default: number;
    maximum: number;
    hidden: boolean;
  }[];
  instances: { nameId: number; postscriptNameId: number; coordinates: Float64Array }[];
  defaultInstance: number;
}

interface Runtime {
  /** Numbers on their way in or out: see snapshot.ts. */
  readonly results: Float64Array;
  release(id: Id): void;
  setErrorClasses(freeTypeError: typeof FreeTypeError, limitError: typeof LimitError): void;
  createJobWatch(): Id;
  createJobControl(watch: Id | null): Id;
  cancelJob(control: Id): void;
  jobProgress(control: Id): { done: number; total: number };
  versions(): Record<'freetype' | 'harfbuzz' | 'libpng' | 'zlib' | 'brotli' | 'ttfautohint', string>;
}

interface Libraries {
  createLibrary(modules: string[] | null, maxMemory: number): Id;
  setLimits(library: Id, fontBytes: number, bitmapPixels: number, pixelSize: number, maxMemory: number): void;
  memoryUsage(library: Id): number;
  modules(library: Id): string[];
  addModule(library: Id, name: string): void;
  removeModule(library: Id, name: string): void;
  needsModule(face: Id, module: string): boolean;
  getRenderer(library: Id, format: number): string | null;
  setRenderer(library: Id, name: string): void;
  setProperty(library: Id, module: string, name: string, values: number[]): void;
  getProperty(library: Id, module: string, name: string): Int32Array;
  setLcdGeometry(library: Id, coordinates: number[]): void;
  setLcdFilter(library: Id, filter: number): void;
  setLcdFilterWeights(library: Id, weights: Uint8Array): void;
  trueTypeEngineType(library: Id): number;
}

interface Faces {
  discard(buffer: ArrayBufferLike): void;
  unpack(library: Id, bytes: Uint8Array, index: number, label: string): Id;
  unpackAsync(control: Id, library: Id, bytes: Uint8Array, index: number, label: string): Promise<Id>;
  openFace(library: Id, unpacked: Id): Id;
  faceFields(face: Id): FaceFields;
  postscriptName(face: Id): string | null;
  attach(face: Id, bytes: Uint8Array): void;
  setStemDarkening(face: Id, darkening: number): void;
  setRandomSeed(face: Id, seed: number | null): void;
  setIncreaseXHeight(face: Id, limit: number): void;

  createSize(face: Id): Id;
  activateSize(face: Id, size: Id | null): void;
  requestSize(face: Id, type: number, width: number, height: number, xDpi: number, yDpi: number): void;
  selectStrike(face: Id, index: number): void;
  sizeMetrics(face: Id, size: Id | null): Float64Array | null;
  setTransform(face: Id, matrixAndDelta: Int32Array): void;
  getTransform(face: Id): Float64Array;

  variationSpace(face: Id): RawVariationSpace | null;
  designCoordinates(face: Id): Float64Array;
  setDesignCoordinates(face: Id, coordinates: number[]): void;
  normalizedCoordinates(face: Id): Float64Array;
  setNormalizedCoordinates(face: Id, coordinates: number[]): void;
  setNamedInstance(face: Id, instance: number): void;
  weightVector(face: Id): Float64Array | null;
  setWeightVector(face: Id, weights: number[]): void;
}

interface Characters {
  charmaps(face: Id): { encoding: number; platformId: number; encodingId: number; format: number; language: number }[];
  charmapIndex(face: Id): number;
  setCharmap(face: Id, index: number): void;
  selectCharmap(face: Id, encoding: number): boolean;
  charIndex(face: Id, code: number): number;
  characters(face: Id): Uint32Array;
  charVariantIndex(face: Id, code: number, selector: number): number;
  charVariantIsDefault(face: Id, code: number, selector: number): number;
  variantSelectors(face: Id): Uint32Array;
  variantsOfChar(face: Id, code: number): Uint32Array;
  charsOfVariant(face: Id, selector: number): Uint32Array;
  glyphName(face: Id, index: number): string | null;
  nameIndex(face: Id, name: string): number;
  kerning(face: Id, left: number, right: number, mode: number): void;
  trackKerning(face: Id, pointSize: number, degree: number): number | null;
}

interface Glyphs {
  loadGlyph(outlinePool: ArrayBufferLike, pixelPool: ArrayBufferLike): void;
  copySlot(
    face: Id,
    flags: number,
    outlinePool: ArrayBufferLike,
    outlineUsed: number,
    pixelPool: ArrayBufferLike,
    pixelsUsed: number,
  ): void;
  renderGlyphs(face: Id, indices: Uint32Array, flags: number, mode: number, maxBytes: number): [Int32Array, Buffer];
  getAdvances(face: Id, first: number, count: number, flags: number): Float64Array;
  getSubglyphs(face: Id, index: number): Float64Array;

  decomposeOutline(outline: PackedOutline): Int32Array;
  outlineBox(outline: PackedOutline, exact: boolean): void;
  outlineOrientation(outline: PackedOutline): number;
  reverseOutline(outline: PackedOutline): PackedOutline;
  transformOutline(outline: PackedOutline, matrixAndDelta: Int32Array): PackedOutline;
  emboldenOutline(outline: PackedOutline, xStrength: number, yStrength: number): PackedOutline;
  strokeOutline(
    library: Id,
    outline: PackedOutline,
    radius: number,
    cap: number,
    join: number,
    miterLimit: number,
    border: number,
    open: boolean,
  ): PackedOutline;
  renderOutline(library: Id, outline: PackedOutline, mode: number, x: number, y: number, name: string): Uint8Array;
  renderOutlineInto(library: Id, outline: PackedOutline, fields: BitmapFields, pixels: Uint8Array): void;

  bitmapToRgba(fields: BitmapFields, pixels: Uint8Array, ink: number, paper: number): Uint8ClampedArray<ArrayBuffer>;
  /** `channels` is 1 for grey, 2 for grey and alpha, 3 for RGB and 4 for straight RGBA. */
  encodePng(pixels: Uint8Array | Uint8ClampedArray, width: number, height: number, channels: number): Buffer;
  convertBitmap(library: Id, fields: BitmapFields, pixels: Uint8Array, alignment: number): Uint8Array;
  emboldenBitmap(library: Id, fields: BitmapFields, pixels: Uint8Array, x: number, y: number): Uint8Array;
  blendBitmap(
    library: Id,
    sourceFields: BitmapFields,
    sourcePixels: Uint8Array,
    targetFields: BitmapFields,
    targetPixels: Uint8Array,
    corners: Int32Array,
    color: number,
  ): Uint8Array;
}

interface Tables {
  sfntNames(face: Id): RawName[];
  sfntTable(face: Id, which: number): Record<string, unknown> | null;
  sfntDirectory(face: Id): Uint32Array;
  loadSfntTable(face: Id, tag: number): Buffer | null;
  gasp(face: Id, ppem: number): number;
  psFontInfo(face: Id): PsFontInfo | null;
  /** The lists are typed arrays, and the two fractions fixed-point. */
  psFontPrivate(face: Id): PsFontPrivate | null;
  psFontDictionary(face: Id):
    | (Omit<PsFontDictionary, 'fontBBox' | 'encoding'> & {
        fontBBox: Float64Array;
        encodingType: number;
        encoding: (string | null)[];
      })
    | null;
  cidInfo(face: Id): CidInfo | null;
  cidOfGlyph(face: Id, glyph: number): number | null;
  bdfCharsetId(face: Id): BdfCharsetId | null;
  bdfProperty(face: Id, name: string): string | number | null;
  winFntHeader(face: Id): WinFntHeader | null;

  paletteData(face: Id): { count: number; entries: number } & Record<'nameIds' | 'entryNameIds', Uint16Array>;
  selectPalette(face: Id, index: number, overrides: number[]): Uint32Array;
  setForegroundColor(face: Id, color: number): void;
  colorLayers(face: Id, glyph: number): Uint32Array;
  readPaintGraph(face: Id, glyph: number, maxDepth: number, maxNodes: number): Paint | null;
  colorClipBox(face: Id, glyph: number): Float64Array | null;
  svgDocument(face: Id, glyph: number): { bytes: Buffer; startGlyph: number; endGlyph: number } | null;
}

/** A look-up gives `null`, or a negative outline length in the results, when its font must be supplied first. */
interface Caches {
  createCache(library: Id, maxFaces: number, maxSizes: number, maxBytes: number): Id;
  addCachedFont(cache: Id): number;
  supplyCachedFont(cache: Id, font: number, face: Id, resuppliable: boolean, changed: boolean): void;
  removeCachedFont(cache: Id, font: number): void;
  resetCache(cache: Id): void;
  cachedCharIndex(cache: Id, font: number, charmap: number, code: number): number | null;
  cachedSize(cache: Id, font: number, size: number): Float64Array | null;
  cachedFace(cache: Id, font: number): Id | null;
  cachedGlyph: (outlinePool: ArrayBuffer, pixelPool: ArrayBuffer) => void;
  cachedBitmap: (outlinePool: ArrayBuffer, pixelPool: ArrayBuffer) => void;
}

type FontArguments = [face: Id, coordinates: Int32Array, size: number, loadFlags: number];
type GlyphArguments = [...FontArguments, bold: number, slant: number, glyph: number];

interface Shaping {
  /** The number of glyphs, which are written only if all fit. Leaves the direction in the results. */
  shapeRun(
    ...args: [
      ...FontArguments,
      text: string,
      offset: number,
      start: number,
      end: number,
      direction: number,
      script: number,
      language: string,
      features: Uint32Array,
      forLayout: boolean,
      out: Float64Array,
      outStart: number,
    ]
  ): number;
  textFontHas(...args: [...FontArguments, character: number]): boolean;
  /** Leaves ascent, descent and gap in the results. */
  textLineMetrics(...args: [...FontArguments, source: number]): void;
  /** Whether the glyph has ink. Leaves xMin, yMin, xMax and yMax in the results. */
  textGlyphBox(...args: GlyphArguments): boolean;
  /** Whether the glyph is a bitmap or colour layers. */
  textGlyphIsPicture(...args: [...FontArguments, glyph: number]): boolean;
  /** Leaves the factor that takes the outline to pixels in the results. */
  textGlyphOutline(...args: GlyphArguments): PackedOutline | null;
  /** The end and the script's tag of each run. */
  scriptRuns(text: string): Uint32Array;
}

/** Laid-out text and how to draw it. The addon copies it. */
export type Scene = readonly [
  faces: Id[],
  coordinates: Int32Array[],
  slots: Uint16Array,
  glyphs: Uint32Array,
  x: Float64Array,
  y: Float64Array,
  settings: Float64Array,
];

interface Painting {
  /** Leaves in the results the left, top, right and bottom of the image, and then those of the ink. */
  paintText(scene: Scene, into: Uint8Array | null): Uint8Array;
  paintPng(control: Id, scene: Scene): Promise<Buffer>;
  encodeImage(pixels: Uint8Array, width: number, height: number, channels: number): Buffer;
  glyphCacheBytes(face: Id): number;
}

/** Faces, and for each its 16.16 design coordinates or an empty list for its own. */
type Fonts = [faces: Id[], coordinates: number[][], size: number, padding: number, threads: number];

interface Atlases {
  createFieldAtlas(...settings: [...Fonts, type: number, range: number]): Id;
  /** Colours are 0xRRGGBBAA, and the radius is 26.6 or 0 for no stroke. */
  createBitmapAtlas(
    ...settings: [
      ...Fonts,
      hinting: number,
      color: number,
      palette: number | null,
      strokeRadius: number,
      strokeColor: number,
      lineJoin: number,
      paintLimits: [depth: number, nodes: number, pixels: number],
    ]
  ): Id;
  /** From font and index of each glyph: five line metrics, then left, top, width, height and advance of each. */
  measureAtlas(control: Id, atlas: Id, glyphs: Uint32Array, maxPixels: number): Promise<Float64Array>;
  /** From font, index and code point of each entry: the left's place, the right's and the amount of each pair. */
  kernAtlas(control: Id, atlas: Id, entries: Uint32Array): Promise<Float64Array>;
  /** From font, index, left, top, width, height, x and y of each glyph: RGBA. */
  drawAtlasPage(control: Id, atlas: Id, glyphs: Int32Array, width: number, height: number): Promise<Buffer>;
  encodeAtlasPage(
    control: Id,
    rgba: Uint8Array,
    width: number,
    height: number,
    firstChannel: number,
    channels: number,
  ): Promise<Buffer>;
}

/** The glyphs of one range. */
export interface RawGlyphRange {
  /** Seven numbers a glyph: code point, width, height, left, top, advance, and the length of its bitmap. */
  metrics: Int32Array;
  /** The bitmaps, one after another. */
  bitmaps: Buffer;
}

interface Fields {
  drawGlyphRange(
    control: Id,
    faces: Id[],
    coordinates: (number[] | null)[],
    start: number,
    sharedBaseline: boolean,
    threads: number,
  ): Promise<RawGlyphRange>;
  /** The field of one outline, for tests and benchmarks. `baseline` turns AVX2 off. */
  renderField(
    outline: Int32Array,
    type: number,
    placement: Float64Array,
    width: number,
    height: number,
    baseline: boolean,
  ): Buffer;
}

/** The checked options that `TTF_autohint` takes. */
export interface HintSettings {
  hintingRangeMin: number;
  hintingRangeMax: number;
  hintingLimit: number;
  increaseXHeight: number;
  xHeightSnappingExceptions: string;
  /** 0 for the library's choice. */
  fallbackStemWidth: number;
  /** For greyscale, GDI and DirectWrite: -1 is natural, 0 quantized and 1 strong. */
  stemWidthModes: number[];
  defaultScript: string;
  fallbackScript: string;
  referenceIndex: number;
  hintComposites: boolean;
  adjustSubglyphs: boolean;
  windowsCompatibility: boolean;
  fallbackScaling: boolean;
  symbol: boolean;
  ignoreRestrictions: boolean;
  ttfaTable: boolean;
  dehint: boolean;
  debug: boolean;
  epoch: number;
}

/** The font when `error` is 0, and otherwise a `TA_Error` with its place in the control instructions. */
export interface HintOutcome {
  font: Buffer;
  /** The faces whose restriction in `fsType` must be put back. */
  unlockedFaces: Uint32Array;
  error: number;
  message: string;
  line: number;
  column: number;
}

interface Autohinting {
  hintFont(
    control: Id,
    font: Uint8Array,
    label: string,
    reference: Uint8Array | null,
    referencePath: string,
    instructions: string,
    maxFontBytes: number,
    settings: HintSettings,
  ): Promise<HintOutcome>;
  normalizeSizes(sizes: string): string | null;
}

type Core = Runtime & Libraries & Faces & Characters & Glyphs & Tables & Caches;

export const addon = loadAddon() as Core & Shaping & Painting & Atlases & Fields & Autohinting;

addon.setErrorClasses(FreeTypeError, LimitError);
