import type { Bmfont } from './bmfont.js';
import { concatBytes, encodeUtf8 } from '../../host/bytes.js';
import { shapedKey } from './shaped-glyphs.js';

/** Each field's name with its size in bytes, negative where it is signed. */
type Layout<Key extends string> = Record<Key, number>;

const INFO = { size: -2, flags: 1, charSet: 1, stretchH: 2, aa: 1 };
const INFO_END = { up: 1, right: 1, down: 1, left: 1, across: 1, along: 1, outline: 1 };
const COMMON = { lineHeight: 2, base: 2, scaleW: 2, scaleH: 2, pages: 2, packed: 1 };
const CHANNELS = { alphaChnl: 1, redChnl: 1, greenChnl: 1, blueChnl: 1 };
const CHAR = { id: 4, x: 2, y: 2, width: 2, height: 2, xoffset: -2, yoffset: -2, xadvance: -2, page: 1, chnl: 1 };
const KERNING = { first: 4, second: 4, amount: -2 };

/** BMFont numbers its flags from the top bit and Godot from the bottom one; "Unicode" is set for both. */
const FLAGS = { smooth: 0x80, unicode: 0x42, italic: 0x20, bold: 0x10 };

function encode<Key extends string>(layout: Layout<Key>, records: NoInfer<Record<Key, number>>[]): Uint8Array {
  const fields = Object.entries(layout) as [Key, number][];
  const bytes = new Uint8Array(records.length * fields.reduce((sum, [, size]) => sum + Math.abs(size), 0));
  let at = 0;
  for (const record of records) {
    for (const [key, size] of fields) {
      const [value, bits] = [record[key], 8 * Math.abs(size)];
      const least = size < 0 ? -(2 ** (bits - 1)) : 0;
      if (value < least || value > least + 2 ** bits - 1) {
        throw new RangeError(`Binary BMFont has no room for ${key} ${value}; choose another format`);
      }
      for (let shift = 0; shift < bits; shift += 8) bytes[at++] = value >> shift;
    }
  }
  return bytes;
}

function block(type: number, ...parts: Uint8Array[]): Uint8Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return concatBytes([encode({ type: 1, length: 4 }, [{ type, length }]), ...parts]);
}

/** BMFont's binary form, version 3. It has no place for `distanceField`. */
export function toBmfontBinary({ info, common, pages, chars, kernings, shapedGlyphs = [] }: Bmfont): Uint8Array {
  const flags = FLAGS.unicode + info.smooth * FLAGS.smooth + info.italic * FLAGS.italic + info.bold * FLAGS.bold;
  const [up = 0, right = 0, down = 0, left = 0] = info.padding;
  const [across = 0, along = 0] = info.spacing;
  return concatBytes([
    encodeUtf8('BMF\x03'),
    block(
      1,
      encode({ ...INFO, ...INFO_END }, [{ ...info, flags, charSet: 0, up, right, down, left, across, along }]),
      encodeUtf8(`${info.face}\0`),
      // Readers skip to the end of this block, while Godot refuses a block that it does not know.
      encode(
        CHAR,
        shapedGlyphs.map((glyph) => ({ ...glyph, id: shapedKey(glyph.font, glyph.index) })),
      ),
    ),
    block(2, encode({ ...COMMON, ...CHANNELS }, [common])),
    block(3, encodeUtf8(`${pages.join('\0')}\0`)),
    block(
      4,
      encode(
        CHAR,
        chars.map((char) => ({ ...char, id: char.id >>> 0 })),
      ),
    ),
    ...(kernings.length > 0 ? [block(5, encode(KERNING, kernings))] : []),
  ]);
}
