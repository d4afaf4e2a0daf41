import type { Face } from '../../core/face/face.js';

/** A font and its subset, set to the same place in the design space. Both faces are the check's own. */
export interface FontPair {
  readonly source: Face;
  readonly subset: Face;
  /** The subset's index of each kept glyph. */
  readonly glyphMap: ReadonlyMap<number, number>;
  /** By how many font units coordinates may differ: 0, but for an instance, whose coordinates are rounded. */
  readonly tolerance: number;
}

/** Such as "glyph 36 (A)". */
export function describeGlyph(face: Face, glyph: number): string {
  const name = glyph < face.numGlyphs ? face.getGlyphName(glyph) : null;
  return `glyph ${glyph}${name ? ` (${name})` : ''}`;
}

/** The first place at which two lists differ by more than `tolerance`, or -1. */
export function firstDifference(a: ArrayLike<number>, b: ArrayLike<number>, tolerance = 0): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) if (Math.abs((a[at] as number) - (b[at] as number)) > tolerance) return at;
  return a.length === b.length ? -1 : shared;
}
