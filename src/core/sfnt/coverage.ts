// The characters of a font as ranges, read from its `cmap` table without opening the font.
import { uint16At, uint32At } from '../../host/bytes.js';

/** Code points in ascending ranges that do not touch: the first of each, and then the one after its last. */
export type Coverage = Uint32Array;

const CODE_POINTS = 0x110000;
/** Platform and encoding of the Unicode subtables, those that reach past U+FFFF first. */
const UNICODE_SUBTABLES = [0x3_000a, 0x0_0004, 0x0_0006, 0x3_0001, 0x0_0003, 0x0_0002, 0x0_0001, 0x0_0000, 0x3_0000];

/** Joins ranges, each from its first to its last code point, in any order. */
export function toCoverage(ranges: Iterable<readonly [first: number, last: number]>): Coverage {
  const edges: number[] = [];
  for (const [first, last] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const end = Math.min(last + 1, CODE_POINTS);
    if (first >= end) continue;
    if (first > (edges.at(-1) ?? -1)) edges.push(first, end);
    else edges[edges.length - 1] = Math.max(edges.at(-1) ?? 0, end);
  }
  return Uint32Array.from(edges);
}

/** Whether all from `first` to `last` is covered. */
export function covers(coverage: Coverage, first: number, last = first): boolean {
  let low = 0;
  for (let high = coverage.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((coverage[middle] as number) <= first) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1 && last < (coverage[low] as number);
}

/** Ascending code points as ranges. */
export function coverageOf(codePoints: Iterable<number>): Coverage {
  const edges: number[] = [];
  for (const code of codePoints) {
    if (edges[edges.length - 1] === code) edges[edges.length - 1] = code + 1;
    else edges.push(code, code + 1);
  }
  return Uint32Array.from(edges);
}

/** Format 4. Codes only rise, so that segments which overlap cost no more than those of a sound font. */
function readSegments(table: Uint8Array): Coverage {
  const size = uint16At(table, 6);
  const ranges: [number, number][] = [];
  for (let at = 0, next = 0; at < size; at += 2) {
    const [last, first] = [Math.min(uint16At(table, 14 + at), 0xfffe), uint16At(table, 16 + size + at)];
    const [delta, offsetAt] = [uint16At(table, 16 + 2 * size + at), 16 + 3 * size + at];
    const offset = uint16At(table, offsetAt);
    if (offset === 0) {
      const unmapped = -delta & 0xffff;
      ranges.push([first, Math.min(last, unmapped - 1)], [Math.max(first, unmapped + 1), last]);
      continue;
    }
    for (next = Math.max(next, first); next <= last; next++) {
      if (uint16At(table, offsetAt + offset + 2 * (next - first)) === 0) continue;
      const open = ranges.at(-1);
      // A segment with a delta leaves an empty range, whose end says nothing.
      if (open?.[1] === next - 1 && open[0] < next) open[1] = next;
      else ranges.push([next, next]);
    }
  }
  return toCoverage(ranges);
}

/** Formats 12 and 13. */
function readGroups(table: Uint8Array): Coverage {
  const length = Math.min(uint32At(table, 12), (table.length - 16) / 12);
  return toCoverage(
    Array.from({ length }, (_, group) => {
      const [first, last, glyph] = [16, 20, 24].map((at) => uint32At(table, at + 12 * group)) as [
        number,
        number,
        number,
      ];
      return [glyph === 0 ? first + 1 : first, last];
    }),
  );
}

/** What the best Unicode subtable maps, or `null` if there is none in one of the usual formats. */
export function readCoverage(cmap: Uint8Array): Coverage | null {
  const offsets = new Map<number, number>();
  for (let at = 4; at < Math.min(4 + 8 * uint16At(cmap, 2), cmap.length); at += 8) {
    offsets.set(uint32At(cmap, at), uint32At(cmap, at + 4));
  }
  for (const kind of UNICODE_SUBTABLES) {
    const subtable = cmap.subarray(offsets.get(kind) ?? cmap.length);
    const format = uint16At(subtable, 0);
    if (format === 4) return readSegments(subtable);
    if (format === 12 || format === 13) return readGroups(subtable);
  }
  return null;
}
