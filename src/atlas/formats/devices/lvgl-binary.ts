// LVGL's binary font, which `lv_binfont_create` loads: the tables head, cmap, loca, glyf and kern, in little-endian.
import { encodeUtf8 } from '../../../host/bytes.js';
import type { AtlasContent } from '../../types.js';
import { BitWriter } from './bit-writer.js';
import { planCmaps, type CmapType } from './lvgl-cmaps.js';
import { checkGlyphs, toLvglFont, type LvglFont } from './lvgl-font.js';
import { hasWideIds, type Kerning } from './lvgl-kerning.js';
import type { LvglSettings } from './lvgl-options.js';
import type { DeviceFont, PackedGlyph } from './packed-font.js';

/** A table starts with its length and its label. */
const TABLE_START = 8;
const CMAP_BYTES = 16;
const CMAP_TYPES: Record<CmapType, number> = { FORMAT0_FULL: 0, FORMAT0_TINY: 2, SPARSE_TINY: 3 };

/** Integers of `size` bytes each. */
function integers(size: number, values: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(size * values.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = (values[Math.floor(at / size)] as number) >> (8 * (at % size));
  return bytes;
}

const lengthOf = (parts: Uint8Array[]): number => parts.reduce((sum, { length }) => sum + length, 0);
const paddedLength = (parts: Uint8Array[]): number => 4 * Math.ceil(lengthOf(parts) / 4);

/** The parts, padded to a multiple of four bytes. */
function join(parts: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(paddedLength(parts));
  let end = 0;
  for (const part of parts) {
    bytes.set(part, end);
    end += part.length;
  }
  return bytes;
}

const table = (label: string, parts: Uint8Array[]): Uint8Array =>
  join([integers(4, [TABLE_START + paddedLength(parts)]), encodeUtf8(label), ...parts]);

/** Where each part starts, if the first does at `start`. */
function offsetsOf(lengths: number[], start: number): number[] {
  let end = start;
  return lengths.map((length) => (end += length) - length);
}

/** The fields before each glyph's bitmap, which are as narrow as the font allows. */
interface GlyphFields {
  /** Without kerning LVGL rounds each advance, so whole pixels will do. */
  inSixteenths: boolean;
  advances: number[];
  /** 0 where all advances are the same. */
  advanceBits: number;
  offsetBits: number;
  sizeBits: number;
}

const bitsOf = (values: number[]): number => 32 - Math.clz32(values.reduce((all, value) => all | value, 0));

function planFields({ glyphs, kerning }: LvglFont): GlyphFields {
  const advances = glyphs.map(({ advance }) => Math.round(kerning ? 16 * advance : advance));
  const offsets = glyphs.flatMap(({ left, top, height }) => [left, top - height]);
  return {
    inSixteenths: kerning !== null,
    advances,
    advanceBits: new Set(advances).size === 1 ? 0 : bitsOf(advances),
    offsetBits: 1 + bitsOf(offsets.map((offset) => (offset < 0 ? ~offset : offset))),
    sizeBits: bitsOf(glyphs.flatMap(({ width, height }) => [width, height])),
  };
}

const fieldBits = ({ advanceBits, offsetBits, sizeBits }: GlyphFields): number =>
  advanceBits + 2 * offsetBits + 2 * sizeBits;

function encodeGlyph(glyph: PackedGlyph, advance: number, fields: GlyphFields): Uint8Array {
  const { left, top, width, height, bits, bitCount } = glyph;
  const writer = new BitWriter(fieldBits(fields) + bitCount);
  writer.write(advance, fields.advanceBits);
  for (const offset of [left, top - height]) writer.write(offset, fields.offsetBits);
  for (const size of [width, height]) writer.write(size, fields.sizeBits);
  writer.append(bits, bitCount);
  return writer.finish();
}

/** LVGL takes its line from the first ascent and descent, and reads neither the typographic ones nor the bounds. */
function headTable({ size, metrics }: AtlasContent, font: LvglFont, fields: GlyphFields, locaSize: number): Uint8Array {
  const { ascent, descent, kerning } = font;
  const { ascender, descender, lineHeight } = metrics;
  const { advances, advanceBits, offsetBits, sizeBits } = fields;
  const typographic = [ascender, descender, Math.max(0, lineHeight - ascender + descender)].map(Math.round);
  const sharedAdvance = advanceBits === 0 ? (advances[0] as number) : 0;
  const [version, subpixels, reserved] = [1, 0, 0];
  return table('head', [
    integers(4, [version]),
    integers(2, [kerning ? 4 : 3, Math.round(size), ascent, descent, ...typographic, descent, ascent]),
    integers(2, [sharedAdvance, kerning?.scale ?? 16]),
    integers(1, [locaSize === 4, hasWideIds(font.glyphs.length), fields.inSixteenths].map(Number)),
    integers(1, [font.bpp, offsetBits, sizeBits, advanceBits, font.bitmapFormat, subpixels, reserved]),
    integers(2, [font.underlinePosition, font.underlineThickness]),
  ]);
}

function cmapTable(codes: number[]): Uint8Array {
  const cmaps = planCmaps(codes, CMAP_BYTES);
  const lists = cmaps.map(({ list }) => join([integers(list.BYTES_PER_ELEMENT, list)]));
  const lengths = lists.map(({ length }) => length);
  const offsets = offsetsOf(lengths, TABLE_START + 4 + CMAP_BYTES * cmaps.length);
  const headers = cmaps.flatMap(({ type, rangeStart, rangeLength, firstId, list }, place) => [
    integers(4, [offsets[place] as number, rangeStart]),
    integers(2, [rangeLength, firstId, list.length || rangeLength, CMAP_TYPES[type]]),
  ]);
  return table('cmap', [integers(4, [cmaps.length]), ...headers, ...lists]);
}

function kernTable(kerning: Kerning): Uint8Array {
  const values = integers(1, kerning.values);
  if (kerning.form === 'pairs') {
    const { ids } = kerning;
    return table('kern', [integers(4, [0, values.length]), integers(ids.BYTES_PER_ELEMENT, ids), values]);
  }
  const { lefts, rights } = kerning;
  const classes = integers(1, [lefts.count, rights.count, ...lefts.of, ...rights.of]);
  return table('kern', [integers(4, [3]), integers(2, [lefts.of.length]), classes, values]);
}

export function toLvglBinary(atlas: AtlasContent, settings: LvglSettings): DeviceFont {
  const font = toLvglFont(atlas, settings);
  const { glyphs, kerning } = font;
  const fields = planFields(font);
  const lengths = glyphs.map(({ bitCount }) => Math.ceil((fieldBits(fields) + bitCount) / 8));
  // The loader copies each bitmap, with the byte that it shares with the fields.
  const loaded = lengths.map((length, place) => (glyphs[place]?.width ? length - (fieldBits(fields) >> 3) : 0));
  checkGlyphs(glyphs, offsetsOf(loaded, 0), settings.large);
  const records = glyphs.map((glyph, place) => encodeGlyph(glyph, fields.advances[place] as number, fields));
  // Glyph 0 stands for a missing character, and has no record.
  const offsets = offsetsOf([0, ...lengths], TABLE_START);
  const locaSize = (offsets.at(-1) as number) > 0xffff ? 4 : 2;
  const content = join([
    headTable(atlas, font, fields, locaSize),
    cmapTable(font.codes),
    table('loca', [integers(4, [offsets.length]), integers(locaSize, offsets)]),
    table('glyf', records),
    ...(kerning ? [kernTable(kerning)] : []),
  ]);
  return { content, flashBytes: content.length };
}
