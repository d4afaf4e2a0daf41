// Moves an atlas's pixels, for the tools that lay pages out in ways of their own.
import type { AtlasPage } from '../../atlas/index.js';
import { defaultLimits } from '../../core/index.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const ORIGIN: Point = { x: 0, y: 0 };

export const powerOfTwoAbove = (side: number): number => 2 ** Math.ceil(Math.log2(side));

/** A page of zeros. */
export function blankPage({ width, height }: Size): AtlasPage {
  const { maxAtlasPixels } = defaultLimits;
  if (width * height <= maxAtlasPixels) return { width, height, data: new Uint8Array(4 * width * height) };
  throw new Error(`A page of ${width} × ${height} pixels is above the limit maxAtlasPixels of ${maxAtlasPixels}`);
}

export function copyRectangle(from: AtlasPage, { x, y, width, height }: Point & Size, to: AtlasPage, at: Point): void {
  for (let row = 0; row < height; row++) {
    const start = 4 * ((y + row) * from.width + x);
    to.data.set(from.data.subarray(start, start + 4 * width), 4 * ((at.y + row) * to.width + at.x));
  }
}
