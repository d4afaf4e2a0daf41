// The parts of runs that are on one line.
import { isBoundary } from '../../analyze/graphemes.js';
import { clusterOf, Field, findGlyph, getField } from '../../shape/shaped-glyphs.js';
import { subRun, type Run } from '../../shape/run.js';
import { placeAt } from '../../style/styled-text.js';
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

/** The part of a run between two string indices. Where a cut is not safe, the word at it is shaped again. */
function sliceRun(cache: WrapCache, run: Run, start: number, end: number): Run[] {
  if (start === run.start && end === run.end) return [run];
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
  if (from >= to) return [cache.shapePart(run, start, end)];
  const kept = subRun(run, from, to, first, last);
  const head = start < from ? [cache.shapePart(run, start, from), kept] : [kept];
  return to < end ? head.concat([cache.shapePart(run, to, end)]) : head;
}

/** What a paragraph's runs have between two string indices, as a new array without spare room. */
export function sliceRuns(cache: WrapCache, runs: readonly Run[], start: number, end: number): Run[] {
  if (start >= end) return [];
  const firstPlace = placeAt(runs, start);
  const first = runs[firstPlace] as Run;
  if (end <= first.end) return sliceRun(cache, first, start, end);
  const lastPlace = placeAt(runs, end - 1);
  const last = runs[lastPlace] as Run;
  const head = sliceRun(cache, first, start, first.end);
  return head.concat(runs.slice(firstPlace + 1, lastPlace), sliceRun(cache, last, last.start, end));
}
