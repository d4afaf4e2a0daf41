import { addon as coreAddon, type Id } from '../core/addon.js';

/** Faces, and for each its 16.16 design coordinates or an empty list for its own. */
type Fonts = [faces: Id[], coordinates: number[][], size: number, padding: number, threads: number];

interface AtlasAddon {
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

export const addon = coreAddon as typeof coreAddon & AtlasAddon;
