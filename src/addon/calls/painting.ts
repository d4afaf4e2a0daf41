import type { Id } from './runtime.js';

/** A display list and the image to draw it into. The addon copies it. */
export interface Scene {
  /** Lists of the records in records/scene.ts, as `packScene` writes them. */
  readonly lists: Float64Array;
  /** Straight RGBA. */
  readonly images: readonly { width: number; height: number; data: Uint8Array | Uint8ClampedArray }[];
}

/** The kinds of layer that text is painted in. Colour glyphs and the images of boxes are `pictures`. */
export type LayerKind = 'backgrounds' | 'shadows' | 'underlines' | 'strokes' | 'fills' | 'pictures' | 'strikethroughs';

export interface Painting {
  /** Leaves a PaintedRecord in the results. */
  paintText(lists: Scene['lists'], images: Scene['images'], into: Uint8Array | null): Uint8Array;
  paintPng(control: Id, lists: Scene['lists'], images: Scene['images'], smallest: boolean): Promise<Buffer>;
  /** With 0 channels a pixel is a bit, and each row starts a byte. */
  encodeImage(
    pixels: Uint8Array | Uint8ClampedArray,
    width: number,
    height: number,
    channels: number,
    smallest: boolean,
  ): Buffer;
  /** From the bottom up. */
  layerOrder(): LayerKind[];
  glyphCacheBytes(face: Id): number;
}
