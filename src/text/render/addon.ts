// The native side of drawing: native/binding/painting.cc.
import { addon as coreAddon, type Id } from '../../core/addon.js';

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

export const addon = coreAddon as typeof coreAddon & Painting;
