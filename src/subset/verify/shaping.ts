import { shape, type ShapeOptions } from '../../text/index.js';
import { describeGlyph, firstDifference, type FontPair } from './pair.js';
import type { Sample } from './samples.js';

const POSITIONS = [
  ['xAdvances', 'an advance'],
  ['yAdvances', 'a vertical advance'],
  ['xOffsets', 'an x offset'],
  ['yOffsets', 'a y offset'],
] as const;
/** Stands for a glyph that the subset lacks. */
const NOT_KEPT = -1;

/** The characters round a cluster. */
const excerpt = (text: string, cluster: number): string =>
  JSON.stringify(
    [...Array.from(text.slice(0, cluster)).slice(-2), ...Array.from(text.slice(cluster)).slice(0, 4)].join(''),
  );

/** How a sample's glyphs or their positions differ, or `null`. Adds the source's glyphs to `reached`. */
export function shapingDifference(
  { source, subset, glyphMap, tolerance }: FontPair,
  { text, script }: Sample,
  options: ShapeOptions,
  reached: Set<number>,
): string | null {
  const em = source.unitsPerEm || 1024;
  const size = Math.min(em, source.library.limits.maxPixelSize);
  const before = shape(source, text, { ...options, script, size });
  const after = shape(subset, text, { ...options, script, size });
  const where = (at: number): string => `in ${excerpt(text, before.clusters[at] ?? text.length)}`;
  const named = (at: number): string => describeGlyph(source, before.glyphs[at] ?? 0);

  const expected = Array.from(before.glyphs, (glyph) => glyphMap.get(glyph) ?? NOT_KEPT);
  const other = firstDifference(expected, after.glyphs);
  if (other >= expected.length) return `${where(other)} the subset has more glyphs`;
  if (other >= 0) {
    const found = [...glyphMap].find(([, glyph]) => glyph === after.glyphs[other])?.[0];
    return `${where(other)} the source has ${named(other)} and the subset ${found === undefined ? 'none' : describeGlyph(source, found)}`;
  }
  for (const [column, what] of POSITIONS) {
    const at = firstDifference(before[column], after[column], (tolerance * size) / em);
    if (at < 0) continue;
    const [was, is] = [before, after].map((run) => Number((((run[column][at] ?? 0) * em) / size).toFixed(2)));
    return `${where(at)} ${named(at)} has ${what} of ${was} units in the source and ${is} in the subset`;
  }
  for (const glyph of before.glyphs) reached.add(glyph);
  return null;
}
