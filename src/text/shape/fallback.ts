// Font fallback: each grapheme goes to the first font that shapes all of it.
import { isBoundary } from '../analyze/graphemes.js';
import { lazyPattern } from '../analyze/pattern.js';
import { fontHas } from './font-order.js';
import type { FontStack, StyledFont } from './font-stack.js';
import { clusterOf, discardGlyphs, findGlyph, glyphIndexOf } from './shaped-glyphs.js';
import { part, shapeRun, subRun, type Run, type Stretch } from './run.js';
import { fullestSlice, slicesAfter } from './slices.js';

const INVISIBLE = lazyPattern(String.raw`\p{Default_Ignorable_Code_Point}`);
const WORD = lazyPattern(String.raw`[\p{L}\p{M}\p{N}]+`, 'gu');
const MONGOLIAN = /[\u1800-\u18af]/;
const [NARROW_SPACE, REPLACEMENT_CHARACTER] = [0x202f, 0xfffd];

/** The code point that HarfBuzz sees for one step of a string's iterator. */
export const codeOf = (character: string): number =>
  /^[\ud800-\udfff]$/.test(character) ? REPLACEMENT_CHARACTER : (character.codePointAt(0) ?? 0);

/** Whether a string index holds the narrow space that starts a Mongolian suffix, and shapes it. */
export const startsMongolianSuffix = (text: string, index: number): boolean =>
  text.charCodeAt(index) === NARROW_SPACE && MONGOLIAN.test(text.charAt(index + 1));

/** A part of a run that its font cannot set. */
interface Gap {
  start: number;
  end: number;
  /** The slice of the same face that has all of it. */
  holder?: StyledFont;
}

/** The stretches of a run in which each grapheme has a missing glyph. */
export function findGaps({ source, start, end, glyphs, first, last }: Run): Gap[] {
  const gaps: Gap[] = [];
  let open: Gap | null = null;
  for (let glyph = first, from = start; glyph < last;) {
    const index = clusterOf(glyphs, glyph);
    let isWhole = true;
    for (; glyph < last; glyph++) {
      const cluster = clusterOf(glyphs, glyph);
      if (cluster !== index && isBoundary(source.graphemes, cluster)) break;
      if (glyphIndexOf(glyphs, glyph) === 0) isWhole = false;
    }
    const to = glyph < last ? clusterOf(glyphs, glyph) : end;
    if (isWhole) open = null;
    else if (open) open.end = to;
    else gaps.push((open = { start: from, end: to }));
    from = to;
  }
  return gaps;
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

/** Widens gaps, in place, so that a Mongolian suffix takes its narrow space along. */
function widenToSuffixes(gaps: Gap[], run: Run): Gap[] {
  let count = 0;
  for (const gap of gaps) {
    if (gap.start > run.start && startsMongolianSuffix(run.source.styled.text, gap.start - 1)) gap.start--;
    const before = count > 0 ? gaps[count - 1] : undefined;
    if (before?.end === gap.start) before.end = gap.end;
    else gaps[count++] = gap;
  }
  if (count < gaps.length) gaps.length = count;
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

/** Adds the part of a run between two string indices to `runs`, unless it is empty. */
function keepPart(run: Run, start: number, end: number, runs: Run[]): void {
  if (start === end) return;
  const first = findGlyph(run.glyphs, run.first, run.last, start);
  runs.push(subRun(run, start, end, first, findGlyph(run.glyphs, run.first, run.last, end)));
}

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
  let gaps = widenToSuffixes(findGaps(run), run);
  const slices = slicesAfter(order, depth);
  if (slices.length > 0) {
    const fullest = fullestSlice([font, ...slices], run.source.styled.text.slice(run.start, run.end)).font;
    if (fullest !== font) {
      shapeWithFallback(stretch, stack, movedUp(order, fullest, depth), runs, depth);
      return;
    }
    gaps = widenToWords(gaps, run, slices);
  }
  if (gaps[0]?.start === run.start && gaps[0].end === run.end) discardGlyphs(run);
  let done = run.start;
  for (const { start, end, holder } of gaps) {
    keepPart(run, done, start, runs);
    const next = holder ? movedUp(order, holder, depth + 1) : order;
    shapeWithFallback(part(stretch, start, end), stack, next, runs, depth + 1);
    done = end;
  }
  keepPart(run, done, run.end, runs);
}
