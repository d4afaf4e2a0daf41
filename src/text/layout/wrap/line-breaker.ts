// Breaks one paragraph into lines, each as full as it can be.
import { opportunitiesOf, type Paragraph } from '../../analyze/analyze-text.js';
import { isBoundary } from '../../analyze/graphemes.js';
import type { Run } from '../../shape/run.js';
import type { ParagraphStyle } from '../../style/paragraph-style.js';
import { placeAt, spansAllowBreak } from '../../style/styled-text.js';
import type { Additions } from './additions.js';
import { MAX_WORD_LENGTH, type Hyphenator } from './hyphenation.js';
import { arrange, Ending, overflows, TOLERANCE, type Line, type Suffix } from './line.js';
import { hangs, type Measures } from './measures.js';
import { sliceRuns } from './slice-run.js';
import type { WrapCache } from './wrap-cache.js';

const SOFT_HYPHEN = 0xad;
/** Shaping a line by itself, or its hyphen, can widen it. This bounds how often its end is moved back for that. */
const MAX_RETRIES = 8;

/** What all the paragraphs of one layout are broken with. */
export interface Breaking {
  readonly cache: WrapCache;
  readonly style: ParagraphStyle;
  readonly additions: Additions;
  readonly hyphenator: Hyphenator | null;
}

/** Where a line ends, and why. */
export type Break = Pick<Line, 'end' | 'ending'>;

export class LineBreaker {
  readonly paragraph: Paragraph;
  readonly #breaking: Breaking;
  readonly #runs: readonly Run[];
  readonly #text: string;
  #measures: Measures | undefined;
  #opportunities: Uint8Array | undefined;

  /** @param place Which of the text's paragraphs. */
  constructor(breaking: Breaking, place: number) {
    const { analysis, runs } = breaking.cache.shaped;
    this.paragraph = analysis.paragraphs[place] as Paragraph;
    this.#breaking = breaking;
    this.#runs = runs[place] ?? [];
    this.#text = analysis.styled.text;
    this.#measures = breaking.cache.knownMeasures(this.paragraph);
  }

  /** The fullest line from a string index on. */
  lineAt(start: number, maxWidth: number): Line {
    const { paragraph } = this;
    const room = maxWidth - this.#indentAt(start) + TOLERANCE;
    if (start === paragraph.start && (this.#measures?.leastWidth ?? -Infinity) <= Math.max(room, 0)) {
      const whole = this.#line(start, paragraph.end, paragraph.end, Ending.Paragraph, null);
      if (whole.width <= room || start === paragraph.end) return whole;
    }
    let line = this.lineTo(start, this.#findBreak(start, this.#overflow(start, paragraph.end, room)), maxWidth);
    for (let retry = 0; retry < MAX_RETRIES && line.width > room; retry++) {
      const earlier = this.#findBreak(start, this.#overflow(start, this.#trim(start, line.end) - 1, room));
      if (earlier.end >= line.end) break;
      line = this.lineTo(start, earlier, maxWidth);
    }
    return line;
  }

  /** About where {@link lineAt} would end, without making the line; `null` if that would overflow or cut a word. */
  estimateBreak(start: number, maxWidth: number): Break | null {
    if (start === this.paragraph.end) return this.#breakAt(start);
    const room = maxWidth - this.#indentAt(start) + TOLERANCE;
    for (let overflow = this.#overflow(start, this.paragraph.end, room); ;) {
      const found = this.#findBreak(start, overflow);
      if (found.end > overflow || found.ending === Ending.Cut) return null;
      if (!this.splitsWord(found) || this.estimateWidth(start, found) <= maxWidth + TOLERANCE) return found;
      overflow = found.end - 1;
    }
  }

  /** The line from a string index up to a given break. */
  lineTo(start: number, { end, ending }: Break, maxWidth: number): Line {
    if (ending === Ending.Paragraph) {
      // Spaces that end the paragraph count, as long as they fit.
      const whole = this.#line(start, end, end, ending, null);
      if (!overflows(whole, maxWidth)) return whole;
    }
    return this.#line(start, end, this.#trim(start, end), ending, this.#hyphenFor(end, ending));
  }

  /** About the width that {@link lineTo} would give, with the indent and without tabs. */
  estimateWidth(start: number, { end, ending }: Break): number {
    const { pens } = this.#measured;
    const offset = this.paragraph.start;
    const visibleEnd = this.#trim(start, end);
    const spacing = this.#runs[placeAt(this.#runs, visibleEnd - 1)]?.spacing ?? 0;
    const width = (pens[visibleEnd - offset] ?? 0) - (pens[start - offset] ?? 0) - spacing;
    const hyphen = this.#hyphenFor(end, ending);
    return this.#indentAt(start) + width + (hyphen ? this.#breaking.additions.width(hyphen.runs) : 0);
  }

  splitsWord({ end, ending }: Break): boolean {
    return ending === Ending.Wrap ? this.#text.charCodeAt(end - 1) === SOFT_HYPHEN : ending !== Ending.Paragraph;
  }

  /** The places inside the paragraph where a line may break without being hyphenated by the user's function. */
  allBreaks(): Break[] {
    const breaks: Break[] = [];
    for (let end = this.paragraph.start + 1; end < this.paragraph.end; end++) {
      if (this.#mayBreakAt(end)) breaks.push({ end, ending: Ending.Wrap });
    }
    return breaks;
  }

  /** The line from a string index up to the first place where it may break. */
  shortestLineAt(start: number): Line {
    let end = Math.min(start + 1, this.paragraph.end);
    while (!this.#mayBreakAt(end)) end++;
    const point = this.#hyphenationAround(start).find((index) => index > start);
    return this.lineTo(start, point === undefined ? this.#breakAt(end) : { end: point, ending: Ending.Hyphen }, 0);
  }

  /** In place of a line: as many graphemes as fit before the ellipsis. */
  truncate(latest: Line, maxWidth: number): Line {
    const { start, indent, rightToLeft } = latest;
    const { additions } = this.#breaking;
    let ellipsis = additions.ellipsis(latest.end, rightToLeft);
    for (let retry = 0, limit = this.paragraph.end; ; retry++) {
      const room = maxWidth - indent + TOLERANCE - additions.width(ellipsis.runs);
      const searches = limit > start && retry <= MAX_RETRIES;
      const end = searches ? this.#trim(start, this.#cutNear(start, this.#overflow(start, limit, room), false)) : start;
      ellipsis = additions.ellipsis(end, rightToLeft);
      const line = this.#line(start, end, end, Ending.Ellipsis, ellipsis);
      if (!overflows(line, maxWidth) || end === start) return line;
      // The search always takes one grapheme, but the ellipsis can stand alone.
      limit = end > limit ? start : end - 1;
    }
  }

  #indentAt(start: number): number {
    return start === this.paragraph.start ? this.#breaking.style.indent : 0;
  }

  #trim(start: number, end: number): number {
    const { graphemes } = this.#breaking.cache.shaped.analysis;
    while (end > start && hangs(this.#text.charCodeAt(end - 1)) && isBoundary(graphemes, end - 1)) end--;
    return end;
  }

  #hyphenFor(end: number, ending: Ending): Suffix | null {
    const isSoft = ending !== Ending.Paragraph && this.#text.charCodeAt(end - 1) === SOFT_HYPHEN;
    if (!isSoft && ending !== Ending.Hyphen) return null;
    const cluster = isSoft ? end - 1 : end;
    return this.#breaking.additions.hyphen(cluster, this.#runs[placeAt(this.#runs, cluster - 1)]?.level ?? 0);
  }

  #line(start: number, end: number, visibleEnd: number, ending: Ending, suffix: Suffix | null): Line {
    const { cache, additions } = this.#breaking;
    const own = sliceRuns(cache, this.#runs, start, visibleEnd);
    const indent = this.#indentAt(start);
    const { runs, tabs, width } = arrange(additions, indent, own, suffix);
    return { start, end, runs, suffix, tabs, width, indent, rightToLeft: this.paragraph.level === 1, ending };
  }

  get #measured(): Measures {
    return (this.#measures ??= this.#breaking.cache.measure(this.paragraph, this.#runs));
  }

  #mayBreakAt(index: number): boolean {
    const { cache, style } = this.#breaking;
    this.#opportunities ??= opportunitiesOf(cache.shaped.analysis, this.paragraph, style.wordBreak);
    return this.#opportunities[index - this.paragraph.start] === 1;
  }

  #breakAt(end: number): Break {
    if (end === this.paragraph.end) return { end, ending: Ending.Paragraph };
    return { end, ending: this.#mayBreakAt(end) ? Ending.Wrap : Ending.Cut };
  }

  /** The string index of the first character that a line has no room for, or else `limit`. */
  #overflow(start: number, limit: number, room: number): number {
    const { pens, reaches } = this.#measured;
    const offset = this.paragraph.start;
    let origin = pens[start - offset] ?? 0;
    for (let unit = start - offset; unit < limit - offset; unit++) {
      const reach = reaches[unit] ?? 0;
      if (reach - origin <= room) continue;
      if (reach !== Infinity) return offset + unit;
      origin -= this.#breaking.additions.tabAdvance(this.#indentAt(start) + (pens[unit] ?? 0) - origin);
    }
    return Math.max(limit, start);
  }

  /** The end of the last grapheme that fits. One grapheme and the spaces after it are always taken. */
  #cutNear(start: number, overflow: number, wraps: boolean): number {
    const { cuts } = this.#measured;
    const { start: offset, end } = this.paragraph;
    if (overflow === end) return end;
    const { styled } = this.#breaking.cache.shaped.analysis;
    // An ellipsis may go where a line may not break.
    const isCut = (index: number): boolean => cuts[index - offset] === 1 && (!wraps || spansAllowBreak(styled, index));
    for (let index = overflow; index > start; index--) if (isCut(index)) return index;
    let index = overflow + 1;
    while (index < end && !isCut(index) && !(wraps && this.#mayBreakAt(index))) index++;
    return index;
  }

  /** Where the unbreakable stretch that holds a string index may be hyphenated. */
  #hyphenationAround(index: number): number[] {
    const { cache, hyphenator, style } = this.#breaking;
    if (hyphenator === null || style.wordBreak === 'break-all' || index === this.paragraph.end) return [];
    let [start, end] = [index, index + 1];
    while (start > this.paragraph.start && !this.#mayBreakAt(start) && end - start <= MAX_WORD_LENGTH) start--;
    while (!this.#mayBreakAt(end) && end - start <= MAX_WORD_LENGTH) end++;
    return hyphenator.pointsIn(cache.shaped.analysis, start, end);
  }

  /** Where a line should end: at the last place up to where it overflows, or else inside a word. */
  #findBreak(start: number, overflow: number): Break {
    if (this.#breaking.hyphenator !== null && (overflow === start || !this.#mayBreakAt(overflow))) {
      const point = this.#hyphenationAround(overflow).findLast((index) => index <= overflow) ?? start;
      if (point > start) return { end: point, ending: Ending.Hyphen };
    }
    for (let index = overflow; index > start; index--) if (this.#mayBreakAt(index)) return this.#breakAt(index);
    return this.#breakAt(this.#cutNear(start, overflow, true));
  }
}
