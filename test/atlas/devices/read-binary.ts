// Reads LVGL's binary fonts by the format's specification, into what read-lvgl.c prints for C source.

/** Each table, with its length and label. */
export function tablesOf(file: Buffer): Record<string, Buffer> {
  const tables = {};
  for (let at = 0; at < file.length; at += file.readUInt32LE(at)) {
    tables[file.toString('latin1', at + 4, at + 8)] = file.subarray(at, at + file.readUInt32LE(at));
  }
  return tables;
}

const times = <Item>(length, item: (at: number) => Item) => Array.from({ length }, (_, at) => item(at));

function bitReader(bytes) {
  let at = 0;
  return (count) => {
    let value = 0;
    for (const end = at + count; at < end; at++) value = 2 * value + ((bytes.readUInt8(at >> 3) >> (7 - (at & 7))) & 1);
    return value;
  };
}

/** Gives one pixel a call, in the three states of LVGL's reader. */
function runReader(take, bpp) {
  let [state, level, count] = ['single', -1, 0];
  return () => {
    if (state === 'single') {
      const before = level;
      level = take(bpp);
      if (level === before) [state, count] = ['ones', 0];
      return level;
    }
    let ends = state === 'ones' ? take(1) === 0 : --count === 0;
    if (!ends && state === 'ones' && ++count === 11) {
      [state, count] = ['count', take(6)];
      ends = count === 0;
    }
    if (ends) [state, level] = ['single', take(bpp)];
    return level;
  };
}

/** A code in a gap of a full table has the table's first glyph, as in older releases of LVGL. */
const readCodes = (cmap) =>
  times(cmap.readUInt32LE(8), (at) => cmap.subarray(12 + 16 * at)).flatMap((header) => {
    const [list, first] = [cmap.subarray(header.readUInt32LE(0)), header.readUInt32LE(4)];
    const [length, id, count] = times(3, (at) => header.readUInt16LE(8 + 2 * at));
    if (header[14] === 3) return times(count, (at) => [first + list.readUInt16LE(2 * at), id + at]);
    return times(length, (at) => [first + at, id + (header[14] === 2 ? at : list[at])]).filter((pair) => pair[1] > 0);
  });

function readKerning(kern, idSize) {
  if (kern === undefined) return [];
  if (kern[8] === 0) {
    const count = kern.readUInt32LE(12);
    const id = (at) => kern.readUIntLE(16 + at * idSize, idSize);
    return times(count, (at) => [id(2 * at), id(2 * at + 1), kern.readInt8(16 + 2 * count * idSize + at)]);
  }
  const count = kern.readUInt16LE(12);
  const value = (row, column) => row && column && kern.readInt8(16 + 2 * count + (row - 1) * kern[15] + column - 1);
  return times(count, (left) =>
    times(count, (right) => [left, right, value(kern[16 + left], kern[16 + count + right])]),
  )
    .flat()
    .filter((pair) => pair[2] !== 0);
}

export function readBinary(file: Buffer) {
  const { head, cmap, loca, glyf, kern } = tablesOf(file);
  const [wideOffsets, wideIds, inSixteenths, bpp, offsetBits, sizeBits, advanceBits, compression] = head.subarray(34);
  const offsetSize = wideOffsets ? 4 : 2;
  const offsets = times(loca.readUInt32LE(8), (id) => loca.readUIntLE(12 + id * offsetSize, offsetSize));
  const glyphs = readCodes(cmap).map(([code, id]) => {
    const take = bitReader(glyf.subarray(offsets[id], offsets[id + 1]));
    const advance = (advanceBits ? take(advanceBits) : head.readUInt16LE(30)) * (inSixteenths ? 1 : 16);
    const [x, y] = times(2, () => (take(offsetBits) << (32 - offsetBits)) >> (32 - offsetBits));
    const [width, height] = times(2, () => take(sizeBits));
    const levels = times<number>(width * height, compression ? runReader(take, bpp) : () => take(bpp));
    for (let at = width; compression === 1 && at < levels.length; at++) levels[at] ^= levels[at - width];
    const pixels = Buffer.from(levels.map((level) => (level * 255) / (2 ** bpp - 1))).toString('hex');
    return { code, id, advance, box: [width, height, x, y], pixels };
  });
  const [ascent, descent] = [head.readUInt16LE(16), head.readInt16LE(18)];
  return {
    glyphs,
    kerning: head.readUInt16LE(12) < 4 ? [] : readKerning(kern, wideIds + 1),
    kernScale: kern ? head.readUInt16LE(32) : 0,
    kernClasses: Number(kern?.[8] === 3),
    bpp,
    line: [ascent - descent, 0 - descent],
    underline: [head.readInt16LE(44), head.readUInt16LE(46)],
  };
}

/** A glyph's inked pixels by their place from the pen, which blank edges do not change. */
export const inkOf = ({ box: [width, height, x, y], pixels }) =>
  new Map(
    [...Buffer.from(pixels, 'hex').entries()]
      .filter(([, level]) => level > 0)
      .map(([at, level]) => [`${x + (at % width)},${y + height - Math.floor(at / width)}`, level]),
  );

/** For each glyph, the whole pixels that LVGL moves on before each other. */
export function stepsOf({ glyphs, kerning, kernScale }) {
  const values = new Map<number, number>(kerning.map(([left, right, value]) => [(left << 16) | right, value]));
  const step = (left, right) =>
    (left.advance + (((values.get((left.id << 16) | right.id) ?? 0) * kernScale) >> 4) + 8) >> 4;
  return glyphs.map((left) => glyphs.map((right) => step(left, right)).join(' '));
}
