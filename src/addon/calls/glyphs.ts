import type { Id } from './runtime.js';

/** Width, rows, pitch, pixel mode and number of greys, as in `FT_Bitmap`. */
export type BitmapFields = Int32Array;

/** An outline in the packed form of native/font/outline.h. */
export type PackedOutline = Int32Array;

export interface Glyphs {
  /** Takes a `GlyphRequest` from the results, and leaves a `Snapshot` there, as `copySlot` does. */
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

  /** `style` is a `GlyphStyleRecord`. */
  styledGlyphKind(face: Id, coordinates: Int32Array, style: Float64Array, glyph: number): 0 | 1 | 2;
  /** Leaves an `InkBoxRecord` in the results, unless the glyph is blank. */
  styledGlyphBounds(face: Id, coordinates: Int32Array, style: Float64Array, glyph: number): boolean;
  /** Leaves in the results the factor that takes the outline to pixels. */
  styledGlyphPath(face: Id, coordinates: Int32Array, style: Float64Array, glyph: number): PackedOutline | null;
  styledGlyphSilhouette(face: Id, coordinates: Int32Array, style: Float64Array, glyph: number): PackedOutline | null;
  styledGlyphStrokeCores(face: Id, coordinates: Int32Array, style: Float64Array, glyph: number): PackedOutline | null;
  /** Returns the bytes of the face and its cache. */
  noteGlyphCache(face: Id): number;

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
