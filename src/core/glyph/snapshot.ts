// Takes a glyph out of FreeType's slot in one crossing. The addon copies the outline and the pixels into pools,
// which spares each glyph two allocations, and leaves the numbers in the shared results.
import { addon, type Id } from '../../addon/addon.js';
import { CacheRequest, GlyphRequest, Snapshot } from '../../addon/records/glyph.js';
import { result, results } from '../../addon/results.js';
import { from16Dot16, from26Dot6 } from '../../check/units.js';
import { createPool } from '../../host/host.js';
import { bitmapFromResults, type Bitmap } from './bitmap.js';
import { Glyph, type GlyphFormat } from './glyph.js';
import { flagsOf, LOAD_FLAGS, modeOf, UNSCALED, type LoadRequest } from './load-options.js';
import { Outline } from './outline.js';

const POOL_BYTES = 64 * 1024;

// Outlines have a pool of their own because users can reach, overwrite and detach the one that holds pixels.
let outlinePool = new Int32Array(0);
let outlineBuffer = outlinePool.buffer;
let outlineUsed = 0;
let pixelPool = new ArrayBuffer(0);
let pixelsUsed = 0;
let emptyOutline: Outline | undefined;

/** A pool for a bitmap that did not fit. */
function newPixelPool(bitmapLength: number): ArrayBuffer {
  if (bitmapLength > POOL_BYTES / 2) return new ArrayBuffer(bitmapLength);
  return createPool(POOL_BYTES) ?? new ArrayBuffer(bitmapLength);
}

/** Has a cache copy a glyph into the pools. The rest of the request must be in the results already. */
export function callWithPools<Result>(copy: (outlines: ArrayBuffer, pixels: ArrayBuffer) => Result): Result {
  results[CacheRequest.OutlineUsed] = outlineUsed;
  results[CacheRequest.PixelsUsed] = pixelsUsed;
  return copy(outlineBuffer, pixelPool);
}

/** Makes room for what did not fit, and says whether the glyph must be copied again. A large one fills a pool alone. */
export function growPools(outlineLength: number, bitmapLength: number): boolean {
  const outlineFits = outlineUsed + outlineLength <= outlinePool.length;
  const bitmapFits = bitmapLength <= 0 || pixelsUsed + bitmapLength <= pixelPool.byteLength;
  if (!outlineFits) {
    outlinePool = new Int32Array(Math.max(outlineLength, POOL_BYTES / 4));
    outlineBuffer = outlinePool.buffer;
    outlineUsed = 0;
  }
  if (!bitmapFits) {
    pixelPool = newPixelPool(bitmapLength);
    pixelsUsed = 0;
  }
  return !outlineFits || !bitmapFits;
}

export function takeOutline(length: number): Outline {
  if (length === 0) return (emptyOutline ??= new Outline(new Int32Array(3)));
  const outline = new Outline(outlinePool, outlineUsed, length);
  outlineUsed += length;
  return outline;
}

export function takeBitmap(length: number): Bitmap {
  const data = length === 0 ? new Uint8Array(0) : new Uint8Array(pixelPool, pixelsUsed, length);
  // Aligned, so that BGRA pixels can be viewed as words.
  pixelsUsed = (pixelsUsed + length + 7) & ~7;
  return bitmapFromResults(data);
}

function glyphFormat(tag: number): GlyphFormat {
  if (tag === 0x62697473) return 'bitmap';
  if (tag === 0x636f6d70) return 'composite';
  return tag === 0x53564720 ? 'svg' : 'outline';
}

/** What names a glyph: its index, a code of the selected charmap, or a Unicode code point. */
export const enum CodeKind {
  Index,
  Code,
  Unicode,
}

export function snapshotGlyph(face: Id, code: number, kind: CodeKind, request: LoadRequest): Glyph {
  const flags = flagsOf(request);
  results[GlyphRequest.Face] = face;
  results[GlyphRequest.Code] = code;
  results[GlyphRequest.CodeKind] = kind;
  results[GlyphRequest.Flags] = flags;
  results[GlyphRequest.Mode] = modeOf(request);
  results[GlyphRequest.OutlineUsed] = outlineUsed;
  results[GlyphRequest.PixelsUsed] = pixelsUsed;
  addon.loadGlyph(outlineBuffer, pixelPool);

  const outlineLength = result(Snapshot.OutlineLength) | 0;
  const bitmapLength = result(Snapshot.BitmapLength);
  if (growPools(outlineLength, bitmapLength)) {
    addon.copySlot(face, flags, outlineBuffer, outlineUsed, pixelPool, pixelsUsed);
  }

  const unit = flags & UNSCALED ? 1 : from26Dot6(1);
  const linearUnit = flags & (UNSCALED | LOAD_FLAGS.linearDesign) ? 1 : from16Dot16(1);
  return new Glyph({
    index: result(Snapshot.GlyphIndex) | 0,
    format: glyphFormat(result(Snapshot.GlyphFormat)),
    metrics: {
      width: result(Snapshot.Width) * unit,
      height: result(Snapshot.Height) * unit,
      horiBearingX: result(Snapshot.HoriBearingX) * unit,
      horiBearingY: result(Snapshot.HoriBearingY) * unit,
      horiAdvance: result(Snapshot.HoriAdvance) * unit,
      vertBearingX: result(Snapshot.VertBearingX) * unit,
      vertBearingY: result(Snapshot.VertBearingY) * unit,
      vertAdvance: result(Snapshot.VertAdvance) * unit,
    },
    advance: { x: result(Snapshot.AdvanceX) * unit, y: result(Snapshot.AdvanceY) * unit },
    linearHoriAdvance: result(Snapshot.LinearHoriAdvance) * linearUnit,
    linearVertAdvance: result(Snapshot.LinearVertAdvance) * linearUnit,
    lsbDelta: from26Dot6(result(Snapshot.LsbDelta)),
    rsbDelta: from26Dot6(result(Snapshot.RsbDelta)),
    outline: takeOutline(outlineLength),
    bitmap: bitmapLength < 0 ? null : takeBitmap(bitmapLength),
  });
}
