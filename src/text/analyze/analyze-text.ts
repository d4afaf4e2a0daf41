// The second stage: what Unicode says about a string, whatever the fonts and the width.
import { enforceLimit, type Limits } from '../../check/limits.js';
import type { WordBreak } from '../style/paragraph-style.js';
import { placeAt, spanAt, spansAllowBreak, type Span, type StyledText } from '../style/styled-text.js';
import { allowBreaksAround, breakOpportunities } from './break-opportunities.js';
import { boundaryBefore, findGraphemes, type Graphemes } from './graphemes.js';
import { itemize, plainItem, type Items } from './itemize.js';

/** The text between two line break characters. */
export interface Paragraph {
  readonly start: number;
  readonly end: number;
  /** The bidi base level: 0 or 1. */
  readonly level: number;
  /** In logical order, without gaps. */
  readonly items: Items;
  /** Kept by {@link opportunitiesOf}. */
  opportunities: Partial<Record<WordBreak, Uint8Array>> | null;
}

export interface Analysis {
  readonly styled: StyledText;
  readonly graphemes: Graphemes;
  readonly paragraphs: readonly Paragraph[];
}

const LINE_BREAK = /[\n-\r\u0085\u2028\u2029]/g;

/** Throws once a text has more lines than `maxTextLines`. */
export function checkLineCount(limits: Limits, count: number): void {
  if (count > limits.maxTextLines)
    enforceLimit(limits, 'maxTextLines', count, () => `The text has at least ${String(count)} lines`);
}

/** The start and the end of each paragraph. */
function findParagraphs({ text, limits }: StyledText, most: number): Pick<Paragraph, 'start' | 'end'>[] {
  const found: Pick<Paragraph, 'start' | 'end'>[] = [];
  for (let start = 0; start <= text.length && found.length < most;) {
    LINE_BREAK.lastIndex = start;
    const end = LINE_BREAK.test(text) ? LINE_BREAK.lastIndex - 1 : text.length;
    checkLineCount(limits, found.push({ start, end }));
    start = end + (end < text.length && text.startsWith('\r\n', end) ? 2 : 1);
  }
  return found;
}

/** @param maxParagraphs Those past this many are left out, since each takes at least a line. */
export function analyzeText(styled: StyledText, maxParagraphs = Infinity): Analysis {
  // Most texts are one plain paragraph, which a single search shows.
  const plain = plainItem(styled, 0, styled.text.length);
  if (plain) {
    const paragraph = { start: 0, end: styled.text.length, level: 0, items: plain, opportunities: null };
    return { styled, graphemes: null, paragraphs: [paragraph] };
  }
  const extents = findParagraphs(styled, maxParagraphs);
  const graphemes = findGraphemes(styled.text.slice(0, extents[extents.length - 1]?.end));
  // A box or a glyph is a grapheme by itself, whatever mark follows it.
  for (const { end, box, glyph } of graphemes ? styled.ranges : [])
    if (box ?? glyph !== null) graphemes?.fill(0, end - 1, end + 1);
  const paragraphs = extents.map(({ start, end }): Paragraph => {
    const { level, items } = itemize(styled, graphemes, start, end);
    return { start, end, level, items, opportunities: null };
  });
  return { styled, graphemes, paragraphs };
}

/** The span of the grapheme that ends at a string index, or at the start of the text that of the first. */
export function spanBefore({ styled, graphemes }: Analysis, index: number): Span {
  return spanAt(styled, boundaryBefore(graphemes, index - 1, 0));
}

function findOpportunities(
  { styled, graphemes }: Analysis,
  { start, end }: Paragraph,
  wordBreak: WordBreak,
): Uint8Array {
  const { ranges } = styled;
  const text = styled.text.slice(start, end);
  const opportunities = breakOpportunities(text, graphemes?.subarray(start) ?? null, wordBreak);
  for (let place = placeAt(ranges, start), range = ranges[place]; range && range.end <= end; range = ranges[++place]) {
    if (range.box) allowBreaksAround(text, range.end - 1 - start, opportunities);
  }
  if (styled.spanRanges.length === 1 && styled.spanRanges[0]?.span.wraps) return opportunities;
  for (let offset = 1; offset < end - start; offset++) {
    if (opportunities[offset] === 1 && !spansAllowBreak(styled, start + offset)) opportunities[offset] = 0;
  }
  return opportunities;
}

/** 1 at each offset into a paragraph before which a line may break. Found on first use: most never wrap. */
export function opportunitiesOf(analysis: Analysis, paragraph: Paragraph, wordBreak: WordBreak): Uint8Array {
  return ((paragraph.opportunities ??= {})[wordBreak] ??= findOpportunities(analysis, paragraph, wordBreak));
}
