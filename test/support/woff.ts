// Packs a font as WOFF or WOFF2, by the W3C's specifications.
import zlib from 'node:zlib';
import { buildSfnt, concat, readTables, u16, u32, u8 } from './sfnt.js';

const pad = (data) => concat(data, Buffer.alloc(-data.length & 3));

export function toWoff(font) {
  const tables = readTables(font);
  const entries = Object.entries(tables);
  let offset = 44 + 20 * entries.length;
  const packed = entries.map(
    ([, data]) =>
      [zlib.deflateSync(data, { level: 1 }), data].sort((a, b) => a.length - b.length || (a === data ? -1 : 1))[0],
  );
  const directory = entries.map(([tag, data], i) => {
    const entry = concat(tag, u32(offset, packed[i].length, data.length, 0));
    offset += pad(packed[i]).length;
    return entry;
  });
  const header = concat(
    'wOFF',
    u32(0x10000, offset),
    u16(entries.length, 0),
    u32(buildSfnt(tables).length),
    Buffer.alloc(24),
  );
  return concat(header, directory, packed.map(pad));
}

const base128 = (value, last = true) => [
  ...(value > 127 ? base128(value >> 7, false) : []),
  (value & 127) | (last ? 0 : 128),
];

export function toWoff2(font) {
  const tables = readTables(font);
  const entries = Object.entries(tables);
  // For these two tables "no transform" is version 3.
  const directory = concat(
    entries.map(([tag, data]) => concat(u8(/glyf|loca/.test(tag) ? 0xff : 0x3f), tag, u8(...base128(data.length)))),
  );
  const packed = zlib.brotliCompressSync(concat(Object.values(tables)), {
    params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 1 },
  });
  const body = pad(concat(directory, packed));
  return concat(
    'wOF2',
    u32(0x10000, 48 + body.length),
    u16(entries.length, 0),
    u32(buildSfnt(tables).length, packed.length),
    Buffer.alloc(24),
    body,
  );
}
