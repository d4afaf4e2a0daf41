import { FreeTypeError } from '../../check/errors.js';
import type { Face } from '../../core/face/face.js';
import type { Bitmap } from '../../core/glyph/bitmap.js';
import type { LoadOptions } from '../../core/glyph/load-options.js';
import { renderText } from '../../text/index.js';
import { isSameOutline } from './outlines.js';
import { describeGlyph, firstDifference, type FontPair } from './pair.js';

/** Pixels per em at which hints are run, and at which colour glyphs are painted. */
const [HINTED_SIZE, PAINTED_SIZE] = [13, 32];
const MAX_PALETTES = 4;
const MAX_STRIKES = 32;
/** Of 255: by how much an instance's pixels may differ on average, since its edges move a little. */
const ROUNDED_PIXEL_ERROR = 1;
/** In ems. Each point of CFF counts from the one before, so the rounding of an instance adds up along a glyph. */
const CFF_DRIFT = 0.02;

/** Says what differs of a glyph, given its index in the source and in the subset. */
type Check = (glyph: number, kept: number) => string | null;

function outlineCheck({ source, subset }: FontPair, options: LoadOptions, tolerance: number, what: string): Check {
  return (glyph, kept) =>
    isSameOutline(source.loadGlyph(glyph, options).outline, subset.loadGlyph(kept, options).outline, tolerance)
      ? null
      : what;
}

function colorCheck({ source, subset, tolerance }: FontPair, palette: number): Check {
  const size = PAINTED_SIZE;
  // A fixed frame, since rounding may move the edge of the ink.
  const frame = { size, palette, width: 3 * size, height: 2 * size, format: 'rgba', background: 'gray' } as const;
  const paint = (font: Face, glyph: number): Uint8Array => renderText({ glyph }, { ...frame, font }).data;
  return (glyph, kept) => {
    const [before, after] = [paint(source, glyph), paint(subset, kept)];
    let error = 0;
    for (let at = 0; at < before.length; at++) error += Math.abs((before[at] as number) - (after[at] as number));
    return error > (tolerance > 0 ? ROUNDED_PIXEL_ERROR * before.length : 0) ? 'other colours' : null;
  };
}

/** Gives the face's bitmaps at a size: `null` for a glyph that has none. It leaves the face's own size active. */
function strikeReader(face: Face, pixels: number): (glyph: number) => Bitmap | null {
  const strike = face.strikes.findIndex(({ yPpem }) => yPpem === pixels);
  if (strike < 0) return () => null;
  const size = face.newSize();
  size.activate();
  face.selectSize(strike);
  face.activateSize(null);
  return (glyph) => {
    size.activate();
    try {
      const { bitmap } = face.loadGlyph(glyph, { color: true, sbitsOnly: true });
      return bitmap?.data.length ? bitmap : null;
    } catch (error) {
      // This is how FreeType says that a strike lacks a glyph.
      if (error instanceof FreeTypeError) return null;
      throw error;
    } finally {
      face.activateSize(null);
    }
  };
}

function strikeCheck({ source, subset }: FontPair, pixels: number): Check {
  const [fromSource, fromSubset] = [strikeReader(source, pixels), strikeReader(subset, pixels)];
  const frameOf = (bitmap: Bitmap | null): number[] => (bitmap ? [bitmap.left, bitmap.top, bitmap.width] : []);
  return (glyph, kept) => {
    const [before, after] = [fromSource(glyph), fromSubset(kept)];
    const same =
      firstDifference(frameOf(before), frameOf(after)) < 0 &&
      firstDifference(before?.data ?? [], after?.data ?? []) < 0;
    return same ? null : `${after ? 'another' : 'no'} bitmap at ${pixels} pixels`;
  };
}

/** Gives a function that says how a glyph of the source is drawn otherwise in the subset, or `null`. */
export function drawingComparer(pair: FontPair, hinted: boolean): (glyph: number) => string | null {
  const { source, subset, glyphMap, tolerance } = pair;
  const checks: Check[] = [];
  if (source.flags.scalable) {
    if (!subset.flags.scalable) return () => 'the subset has no outlines';
    const drift = tolerance > 0 && source.format === 'CFF' ? CFF_DRIFT * source.unitsPerEm : 0;
    checks.push(outlineCheck(pair, { noScale: true }, Math.max(tolerance, drift), 'another outline'));
    // Hints can turn the rounding of an instance into a whole pixel.
    if (hinted && tolerance === 0) {
      for (const face of [source, subset]) face.setPixelSize(HINTED_SIZE);
      const options = { noAutohint: true, noBitmap: true };
      checks.push(outlineCheck(pair, options, 0, `another hinted outline at ${HINTED_SIZE} pixels`));
    }
  }
  for (const palette of source.palettes.slice(0, MAX_PALETTES).keys())
    checks.push(colorCheck(pair, palette < subset.palettes.length ? palette : 0));
  for (const { yPpem } of source.strikes.slice(0, MAX_STRIKES)) checks.push(strikeCheck(pair, yPpem));
  if (source.flags.svg)
    checks.push((glyph, kept) => (source.getSvgDocument(glyph) && !subset.getSvgDocument(kept) ? 'no SVG' : null));

  return (glyph) => {
    const kept = glyphMap.get(glyph);
    if (kept === undefined) return `the subset lacks ${describeGlyph(source, glyph)}`;
    for (const check of checks) {
      const difference = check(glyph, kept);
      if (difference) return `${describeGlyph(source, glyph)} has ${difference} in the subset`;
    }
    return null;
  };
}
