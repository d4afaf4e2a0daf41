// Where the graphemes of a placed run start and end.
import { boundaryFrom, isBoundary, type Graphemes } from '../analyze/graphemes.js';
import { isVisibleAt } from '../analyze/invisible.js';
import type { PlacedGlyphs, PlacedRun } from './placed-text.js';

/** The grapheme boundaries of a run, from its start to its end, and where each is along the line. */
export interface CaretStops {
  readonly indices: readonly number[];
  readonly positions: readonly number[];
}

/** As in browsers, the graphemes of a ligature share its advance equally. Invisible ones get none of it. */
export function caretStops(
  text: string,
  graphemes: Graphemes,
  { clusters, advances }: PlacedGlyphs,
  { start, end, level, offset, advance, firstGlyph, endGlyph }: PlacedRun,
): CaretStops {
  const backwards = level % 2 === 1;
  const [indices, positions] = [[start], [backwards ? offset + advance : offset]];
  // The run's own advance lacks the letter spacing at the end of a line, which the glyphs' advances still have.
  let pen = offset;
  if (backwards) for (let glyph = firstGlyph; glyph < endGlyph; glyph++) pen += advances[glyph] ?? 0;
  let [from, width] = [start, 0];

  const addStops = (to: number): void => {
    const step = backwards ? -width : width;
    const isSingle = boundaryFrom(graphemes, from + 1) >= to;
    let count = 0;
    for (let at = from; !isSingle && at < to; at = boundaryFrom(graphemes, at + 1)) count += +isVisibleAt(text, at);
    for (let at = from, seen = 0; at < to;) {
      if (count > 0) seen += +isVisibleAt(text, at);
      at = Math.min(boundaryFrom(graphemes, at + 1), to);
      indices.push(at);
      positions.push(Math.min(pen + (count > 0 ? (step * seen) / count : step), offset + advance));
    }
    pen += step;
    from = to;
    width = 0;
  };

  for (let step = 0; step < endGlyph - firstGlyph; step++) {
    const glyph = backwards ? endGlyph - 1 - step : firstGlyph + step;
    const cluster = clusters[glyph] ?? 0;
    if (cluster > from && isBoundary(graphemes, cluster)) addStops(cluster);
    width += advances[glyph] ?? 0;
  }
  addStops(end);
  positions[positions.length - 1] = backwards ? offset : offset + advance;
  return { indices, positions };
}

/** The position of the last stop at or before a string index. */
export function positionAt({ indices, positions }: CaretStops, index: number): number {
  let low = 0;
  for (let high = indices.length - 1; low < high;) {
    const middle = (low + high + 1) >>> 1;
    if ((indices[middle] ?? 0) <= index) low = middle;
    else high = middle - 1;
  }
  return positions[low] ?? 0;
}
