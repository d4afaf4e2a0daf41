// LVGL's tables from characters to glyph ids, which count from 1 in the order of the characters.

/**
 * - `FORMAT0_TINY`: consecutive characters, with no list.
 * - `FORMAT0_FULL`: a byte for each code of the range, which is its glyph's id.
 * - `SPARSE_TINY`: two bytes for each character, which are its distance from the first.
 */
export type CmapType = 'FORMAT0_TINY' | 'FORMAT0_FULL' | 'SPARSE_TINY';

export interface Cmap {
  type: CmapType;
  rangeStart: number;
  rangeLength: number;
  firstId: number;
  list: Uint8Array | Uint16Array;
}

/** Consecutive characters, from `start` up to `end` of the list. */
interface Run {
  start: number;
  end: number;
}

/** The cheapest tables for the characters before `end`, by the last of them. */
interface Split extends Run {
  type: CmapType;
  bytes: number;
  before: Split | null;
}

/** `cmap_num` has 9 bits, and `range_length` 16. LVGL's loader keeps the length of a list of bytes in a byte. */
const [MAX_CMAPS, MAX_RANGE, MAX_BYTE] = [511, 0xffff, 0xff];

const spanOf = (codes: number[], start: number, end: number): number =>
  (codes[end - 1] as number) - (codes[start] as number) + 1;

function findRuns(codes: number[]): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = 1; start < codes.length; start = end++) {
    while (end < codes.length && end - start < MAX_RANGE && spanOf(codes, start, end + 1) === end + 1 - start) end++;
    runs.push({ start, end });
  }
  return runs;
}

/** Groups whole runs into the tables that take the fewest bytes. */
function splitRuns(codes: number[], runs: Run[], headerBytes: number): Split[] {
  const splits: (Split | null)[] = [null];
  const sparseCost = (split: Split | null | undefined): number => (split ? split.bytes - 2 * split.end : 0);
  // Where a sparse table could start, with the cheapest place that is near enough at `nearest`.
  const openings: (Split | null)[] = [];
  let nearest = 0;
  for (const { end } of runs) {
    const after = (before: Split | null, type: CmapType, listBytes: (start: number) => number): Split => {
      const start = before?.end ?? 0;
      return { type, start, end, before, bytes: (before?.bytes ?? 0) + headerBytes + listBytes(start) };
    };
    const last = splits.at(-1) ?? null;
    while (openings.length > nearest && sparseCost(openings.at(-1)) >= sparseCost(last)) openings.pop();
    openings.push(last);
    while (spanOf(codes, openings[nearest]?.end ?? 0, end) > MAX_RANGE) nearest++;
    const fullBytes = (start: number): number => spanOf(codes, start, end) + 1;
    const dense = end > MAX_BYTE ? [] : splits.filter((before) => fullBytes(before?.end ?? 0) <= MAX_BYTE);
    const choices = [
      after(last, 'FORMAT0_TINY', () => 0),
      after(openings[nearest] ?? null, 'SPARSE_TINY', (start) => 2 * (end - start)),
      ...dense.map((before) => after(before, 'FORMAT0_FULL', fullBytes)),
    ];
    splits.push(choices.reduce((best, choice) => (choice.bytes < best.bytes ? choice : best)));
  }
  const chosen: Split[] = [];
  for (let split = splits.at(-1); split; split = split.before) chosen.push(split);
  return chosen.reverse();
}

function toCmap(codes: number[], { type, start, end }: Split): Cmap {
  const range = { type, rangeStart: codes[start] as number, rangeLength: spanOf(codes, start, end) };
  const offsets = type === 'FORMAT0_TINY' ? [] : codes.slice(start, end).map((code) => code - range.rangeStart);
  if (type !== 'FORMAT0_FULL') return { ...range, firstId: start + 1, list: Uint16Array.from(offsets) };
  // Older releases of LVGL give the first id for a code in a gap, and for the code after the range they read one byte
  // more. Ids that count from 0, which is no glyph, are right in every release.
  const list = new Uint8Array(range.rangeLength + 1);
  for (const [place, offset] of offsets.entries()) list[offset] = start + place + 1;
  return { ...range, firstId: 0, list };
}

/** The smallest tables for ascending code points, where each takes `headerBytes` beside its list. */
export function planCmaps(codes: number[], headerBytes: number): Cmap[] {
  const runs = findRuns(codes);
  for (let cost = headerBytes; ; cost *= 2) {
    const splits = splitRuns(codes, runs, cost);
    if (splits.length <= MAX_CMAPS) return splits.map((split) => toCmap(codes, split));
  }
}
