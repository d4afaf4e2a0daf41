// Reads and writes SFNT files by the OpenType specification, so that tests can build the fonts that they need.
import fs from 'node:fs';

const field = (bytes, write) => (values) => {
  const buffer = Buffer.alloc(bytes * values.length);
  values.forEach((value, i) => buffer[value < 0 ? `writeInt${write}` : `writeUInt${write}`](value, bytes * i, bytes));
  return buffer;
};

/** Big-endian integers, signed or not. */
export const u8 = (...values) => field(1, 'BE')(values);
export const u16 = (...values) => field(2, 'BE')(values);
export const u24 = (...values) => field(3, 'BE')(values);
export const u32 = (...values) => field(4, 'BE')(values);
export const concat = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part, 'latin1')));

/** A copy of each table of a font, given as a path or as bytes, by tag. */
export function readTables(font): Record<string, Buffer> {
  const bytes = typeof font === 'string' ? fs.readFileSync(font) : Buffer.from(font);
  const entries = Array.from({ length: bytes.readUInt16BE(4) }, (_, i) => {
    const [entry, offset] = [12 + 16 * i, bytes.readUInt32BE(20 + 16 * i)];
    const data = Buffer.from(bytes.subarray(offset, offset + bytes.readUInt32BE(entry + 12)));
    return [bytes.toString('latin1', entry, entry + 4), data];
  });
  return Object.fromEntries(entries);
}

const padded = (data) => concat(data, Buffer.alloc(-data.length & 3));

function checksum(data) {
  const words = padded(data);
  let sum = 0;
  for (let at = 0; at < words.length; at += 4) sum = (sum + words.readUInt32BE(at)) >>> 0;
  return sum;
}

/** A font of these tables; null ones are left out. `start` is where it will lie in a collection. */
export function buildSfnt(tables, start = 0) {
  const tags = Object.keys(tables)
    .filter((tag) => tables[tag])
    .sort();
  const power = Math.floor(Math.log2(tags.length));
  let offset = start + 12 + 16 * tags.length;
  const directory = tags.map((tag) => {
    const entry = concat(tag, u32(checksum(tables[tag]), offset, tables[tag].length));
    offset += padded(tables[tag]).length;
    return entry;
  });
  const version = tables['CFF '] || tables.CFF2 ? 'OTTO' : u32(0x10000);
  const header = concat(version, u16(tags.length, 16 << power, power, 16 * tags.length - (16 << power)));
  return concat(
    header,
    directory,
    tags.map((tag) => padded(tables[tag])),
  );
}

/** A font with some tables replaced, added or (with null) dropped. */
export const withTables = (font, changes) => buildSfnt({ ...readTables(font), ...changes });

/** A collection of the fonts. */
export function buildCollection(...fonts) {
  let offset = 12 + 4 * fonts.length;
  const offsets = [];
  const members = fonts.map((font) => {
    const member = buildSfnt(readTables(font), offset);
    offsets.push(offset);
    offset += member.length;
    return member;
  });
  return concat('ttcf', u32(0x10000, fonts.length, ...offsets), members);
}
