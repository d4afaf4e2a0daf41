import type { Bmfont } from './bmfont.js';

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

function encode<Key extends string>(layout: Layout<Key>, records: NoInfer<Record<Key, number>>[]): Buffer {
  const fields = Object.entries(layout) as [Key, number][];
  const bytes = Buffer.alloc(records.length * fields.reduce((sum, [, size]) => sum + Math.abs(size), 0));
  let at = 0;
  for (const record of records) {
    for (const [key, size] of fields) {
      try {
        at = size < 0 ? bytes.writeIntLE(record[key], at, -size) : bytes.writeUIntLE(record[key], at, size);
      } catch (cause) {
        throw new RangeError(`Binary BMFont has no room for ${key} ${record[key]}; choose another format`, { cause });
      }
    }
  }
  return bytes;
}

function block(type: number, ...parts: Buffer[]): Buffer {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return Buffer.concat([encode({ type: 1, length: 4 }, [{ type, length }]), ...parts]);
}

/** BMFont's binary form, version 3. It has no place for `distanceField`. */
export function toBmfontBinary({ info, common, pages, chars, kernings }: Bmfont): Buffer {
  const flags = FLAGS.unicode + info.smooth * FLAGS.smooth + info.italic * FLAGS.italic + info.bold * FLAGS.bold;
  const [up = 0, right = 0, down = 0, left = 0] = info.padding;
  const [across = 0, along = 0] = info.spacing;
  return Buffer.concat([
    Buffer.from('BMF\x03'),
    block(
      1,
      encode({ ...INFO, ...INFO_END }, [{ ...info, flags, charSet: 0, up, right, down, left, across, along }]),
      Buffer.from(`${info.face}\0`),
    ),
    block(2, encode({ ...COMMON, ...CHANNELS }, [common])),
    block(3, Buffer.from(`${pages.join('\0')}\0`)),
    block(4, encode(CHAR, chars)),
    ...(kernings.length > 0 ? [block(5, encode(KERNING, kernings))] : []),
  ]);
}
