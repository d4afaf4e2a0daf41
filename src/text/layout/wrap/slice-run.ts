// The part of a run that is on one line.
import { isBoundary } from '../../analyze/graphemes.js';
import { clusterOf, Field, findGlyph, getField } from '../../shape/shaped-glyphs.js';
import { subRun, type Run } from '../../shape/run.js';
import type { WrapCache } from './wrap-cache.js';

const SPACE = 0x20;
/** What a cut changes is looked for as far as the word goes, or for this many UTF-16 units. */
const REACH = 12;

/** Whether HarfBuzz says that a cut at a string index, before a glyph, changes no glyph around it. */
const isSafeCut = (run: Run, glyph: number, index: number): boolean =>
  glyph < run.last && clusterOf(run.glyphs, glyph) === index && getField(run.glyphs, glyph, Field.UnsafeToBreak) === 0;

/** Whether what is shaped again for a cut at a string index can meet the old glyphs before this one. */
function isSeam(run: Run, glyph: number, cut: number): boolean {
  const { styled, graphemes } = run.source;
  const index = clusterOf(run.glyphs, glyph);
  if (!isSafeCut(run, glyph, index) || !isBoundary(graphemes, index)) return false;
  if (clusterOf(run.glyphs, glyph - 1) === index) return false;
  const partsWords = styled.text.charCodeAt(index) === SPACE || styled.text.charCodeAt(index - 1) === SPACE;
  return index !== cut && (partsWords || Math.abs(index - cut) >= REACH);
}

/** Adds the part of a run between two string indices to `runs`. Where a cut is not safe, the word at it is shaped again. */
export function sliceRun(cache: WrapCache, run: Run, start: number, end: number, runs: Run[]): void {
  if (start === run.start && end === run.end) {
    runs.push(run);
    return;
  }
  let first = start === run.start ? run.first : findGlyph(run.glyphs, run.first, run.last, start);
  let last = end === run.end ? run.last : findGlyph(run.glyphs, first, run.last, end);
  let from = start;
  let to = end;
  if (run.first < run.last) {
    if (start > run.start && !isSafeCut(run, first, start)) {
      do first++;
      while (first < last && !isSeam(run, first, start));
      from = first < last ? clusterOf(run.glyphs, first) : end;
    }
    if (end < run.end && !isSafeCut(run, last, end)) {
      do last--;
      while (last > first && !isSeam(run, last, end));
      to = last > first ? clusterOf(run.glyphs, last) : start;
    }
  }
  if (from >= to) {
    runs.push(cache.shapePart(run, start, end));
    return;
  }
  if (start < from) runs.push(cache.shapePart(run, start, from));
  runs.push(subRun(run, from, to, first, last));
  if (to < end) runs.push(cache.shapePart(run, to, end));
}
