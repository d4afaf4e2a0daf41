// Font fallback: each grapheme goes to the first font that shapes all of it.
import { isBoundary } from '../analyze/graphemes.js';
import { lazyPattern } from '../analyze/pattern.js';
import { fontHas } from './font-order.js';
import type { FontStack, StyledFont } from './font-stack.js';
import { clusterOf, findGlyph, glyphIndexOf } from './shaped-glyphs.js';
import { part, shapeRun, subRun, type Run, type Stretch } from './run.js';
import { fullestSlice, slicesFrom } from './slices.js';

const INVISIBLE = lazyPattern(String.raw`\p{Default_Ignorable_Code_Point}`);
const WORD = lazyPattern(String.raw`[\p{L}\p{M}\p{N}]+`, 'gu');
export const MONGOLIAN_SUFFIX = /^\u202f[\u1800-\u18af]/;
const REPLACEMENT_CHARACTER = 0xfffd;

/** The code point that HarfBuzz sees for one step of a string's iterator. */
export const codeOf = (character: string): number =>
  /^[\ud800-\udfff]$/.test(character) ? REPLACEMENT_CHARACTER : (character.codePointAt(0) ?? 0);

/** Visits a run as stretches of whole graphemes: in turn complete ones, and ones with a missing glyph in each. */
export function forEachStretch(run: Run, visit: (start: number, end: number, complete: boolean) => void): void {
  let { start, first } = run;
  let complete = true;
  for (let glyph = run.first; glyph < run.last;) {
    const graphemeFirst = glyph;
    const index = clusterOf(run.glyphs, glyph);
    let whole = true;
    for (; glyph < run.last; glyph++) {
      const cluster = clusterOf(run.glyphs, glyph);
      if (cluster !== index && isBoundary(run.source.graphemes, cluster)) break;
      if (glyphIndexOf(run.glyphs, glyph) === 0) whole = false;
    }
    if (whole !== complete && graphemeFirst > first) {
      visit(start, index, complete);
      start = index;
      first = graphemeFirst;
    }
    complete = whole;
  }
  visit(start, run.end, complete);
}

/** The last resort, for graphemes that no one font has all of: each character from a font that has it. */
export function shapeByCharacter(stretch: Stretch, stack: FontStack, boxes: StyledFont, runs: Run[]): void {
  let [start, index, font] = [stretch.start, stretch.start, boxes];
  for (const character of stretch.source.styled.text.slice(stretch.start, stretch.end)) {
    const code = codeOf(character);
    const holder = stack.firstWith(code);
    const stays = INVISIBLE().test(character) || (holder !== null && !font.showsBoxes && fontHas(font, code));
    const wanted = stays ? font : (holder ?? boxes);
    if (wanted !== font && index > start) {
      runs.push(shapeRun(part(stretch, start, index), font));
      start = index;
    }
    font = wanted;
    index += character.length;
  }
  runs.push(shapeRun(part(stretch, start, stretch.end), font));
}

/** A part of a run that its font cannot set. */
interface Gap {
  start: number;
  end: number;
  /** The slice of the same face that has all of it. */
  holder?: StyledFont;
}

/** Where a run lacks glyphs. A Mongolian suffix takes the narrow space before it along, since that shapes it. */
function findGaps(run: Run): Gap[] {
  const { text } = run.source.styled;
  const gaps: Gap[] = [];
  forEachStretch(run, (start, end, complete) => {
    if (complete) return;
    const isSuffix = start > run.start && MONGOLIAN_SUFFIX.test(text.slice(start - 1, start + 1));
    const before = gaps.at(-1);
    if (isSuffix && before?.end === start - 1) before.end = end;
    else gaps.push({ start: isSuffix ? start - 1 : start, end });
  });
  return gaps;
}

/** Widens gaps to the words that they are in, where one of the slices has the whole word. */
function widenToWords(gaps: readonly Gap[], run: Run, slices: readonly StyledFont[]): Gap[] {
  const widened: Gap[] = [];
  let next = 0;
  for (const { 0: word, index } of run.source.styled.text.slice(run.start, run.end).matchAll(WORD())) {
    const [start, end] = [run.start + index, run.start + index + word.length];
    for (; (gaps[next]?.end ?? Infinity) <= start; next++) widened.push(gaps[next] as Gap);
    let after = next;
    while ((gaps[after]?.start ?? Infinity) < end) after++;
    if (after === next || (gaps[next] as Gap).start < start || (gaps[after - 1] as Gap).end > end) continue;
    const { font, hasAll } = fullestSlice(slices, word);
    if (!hasAll || !isBoundary(run.source.graphemes, start) || !isBoundary(run.source.graphemes, end)) continue;
    widened.push({ start, end, holder: font });
    next = after;
  }
  return [...widened, ...gaps.slice(next)];
}

/** An order with one of its later fonts moved up to a place. */
const movedUp = (order: readonly StyledFont[], font: StyledFont, place: number): readonly StyledFont[] => [
  ...order.slice(0, place),
  font,
  ...order.slice(place).filter((other) => other !== font),
];

/** Adds the runs of a stretch to `runs`. Each font of `order` gets the graphemes that those before it lack. */
export function shapeWithFallback(
  stretch: Stretch,
  stack: FontStack,
  order: readonly StyledFont[],
  runs: Run[],
  depth = 0,
): void {
  const font = order[depth];
  if (font === undefined) {
    shapeByCharacter(stretch, stack, order[0] ?? stack.primary, runs);
    return;
  }
  const run = shapeRun(stretch, font);
  if (order.length === 1 || !run.hasMissing) {
    runs.push(run);
    return;
  }
  const slices = slicesFrom(order, depth);
  const text = stretch.source.styled.text.slice(stretch.start, stretch.end);
  const fullest = slices.length > 1 ? fullestSlice(slices, text).font : font;
  if (fullest !== font) {
    shapeWithFallback(stretch, stack, movedUp(order, fullest, depth), runs, depth);
    return;
  }
  const gaps = slices.length > 1 ? widenToWords(findGaps(run), run, slices.slice(1)) : findGaps(run);
  let done = run.start;
  const keepUpTo = (end: number): void => {
    if (end === done) return;
    const [first, last] = [
      findGlyph(run.glyphs, run.first, run.last, done),
      findGlyph(run.glyphs, run.first, run.last, end),
    ];
    runs.push(subRun(run, done, end, first, last));
  };
  for (const { start, end, holder } of gaps) {
    keepUpTo(start);
    const next = holder ? movedUp(order, holder, depth + 1) : order;
    shapeWithFallback(part(stretch, start, end), stack, next, runs, depth + 1);
    done = end;
  }
  keepUpTo(run.end);
}
