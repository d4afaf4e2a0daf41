// The first stage: the user's text and options, checked, as one string and a table of styles over its ranges.
import { checkChoice } from '../../check/arguments.js';
import type { Limits } from '../../check/limits.js';
import type { GivenLayoutOptions, ParagraphDirection } from './options.js';
import { isVertical } from './paragraph-style.js';
import { resolvePaint } from './call-paint.js';
import { checkScript, checkText } from './shaping-options.js';
import {
  inOneSpan,
  openSpan,
  readSpans,
  type Span,
  type SpannedText,
  type SpanRange,
  type StyleRange,
} from './spans.js';
import { declareCallStyle, limitsOf, resolveStyle, scaleStyle, type TextStyle } from './text-style.js';

export type { Span, TextStyle };

export interface StyledText extends SpannedText {
  /** The style of the whole call. It sets the tab stops. */
  readonly base: TextStyle;
  readonly direction: ParagraphDirection;
  readonly hasBoxes: boolean;
  /** Whether its shaped glyphs outlive the call, and so need memory of their own. */
  readonly isKept: boolean;
  /** Whether lines are columns, from the right. */
  readonly vertical: boolean;
  /** An ISO 15924 tag for the whole text, or 0 to find the scripts from the characters. */
  readonly script: number;
  /** Those of the first font's library. */
  readonly limits: Limits;
}

const DIRECTIONS: readonly ParagraphDirection[] = ['auto', 'ltr', 'rtl'];

export const directionOf = (given: GivenLayoutOptions): ParagraphDirection =>
  checkChoice('direction', given.direction ?? 'auto', DIRECTIONS);

/** Checks a user's text, and the options that style it. */
export function styleText(value: unknown, given: GivenLayoutOptions, isKept = false): StyledText {
  const declared = declareCallStyle(given);
  const limits = limitsOf(declared);
  const direction = directionOf(given);
  const vertical = isVertical(given);
  const script = checkScript(given.script);
  const base = resolveStyle(declared);
  const call = openSpan(null, 0, base, declared, 0, resolvePaint(given));
  const { text, root, ranges, spanRanges } =
    typeof value === 'string' ? inOneSpan(checkText(value, limits), call) : readSpans(value, call, declared, limits);
  const hasBoxes = ranges.some(({ box }) => box !== null);
  return { text, root, ranges, spanRanges, base, hasBoxes, isKept, direction, vertical, script, limits };
}

/** The names in the text's and its spans' `family` that no font answers to. */
export function findMissingFamilies({ base, ranges }: StyledText): string[] {
  const lacks = base.missingFamilies.length > 0 || ranges.some(({ style }) => style.missingFamilies.length > 0);
  return lacks
    ? [...new Set([base, ...ranges.map(({ style }) => style)].flatMap((style) => style.missingFamilies))]
    : [];
}

/** The text at another size of its own style, with all other sizes, spacings, shifts and boxes in step. */
export function resizeText(styled: StyledText, size: number): StyledText {
  const scale = (length: number): number => (length / styled.base.size) * size;
  const styles = new Map<TextStyle, TextStyle>();
  const spans = new Map<Span, Span>();
  const styleFor = (style: TextStyle): TextStyle => {
    if (!styles.has(style)) styles.set(style, scaleStyle(style, scale));
    return styles.get(style) as TextStyle;
  };
  const spanFor = (span: Span): Span => {
    if (!spans.has(span)) {
      const { parent, start, end, style, lineHeight, shift, paint, wraps, data } = span;
      spans.set(span, {
        parent: parent && spanFor(parent),
        start,
        end,
        style: styleFor(style),
        lineHeight: lineHeight && scale(lineHeight),
        shift: scale(shift),
        paint,
        wraps,
        data,
      });
    }
    return spans.get(span) as Span;
  };
  const { text, hasBoxes, isKept, direction, vertical, script, limits } = styled;
  const ranges = styled.ranges.map(({ end, style, box, glyph }) => ({
    end,
    style: styleFor(style),
    box: box && { ...box, width: scale(box.width), height: scale(box.height), baseline: scale(box.baseline) },
    glyph,
  }));
  const spanRanges = styled.spanRanges.map(({ end, span }) => ({ end, span: spanFor(span) }));
  const root = spanFor(styled.root);
  return { text, root, ranges, spanRanges, base: root.style, hasBoxes, isKept, direction, vertical, script, limits };
}

/** The place of the first of some ascending ranges that ends after a string index, or else of the last. */
export function placeAt(ranges: readonly { readonly end: number }[], index: number): number {
  let low = 0;
  for (let high = ranges.length - 1; low < high;) {
    const middle = (low + high) >>> 1;
    if ((ranges[middle]?.end ?? 0) <= index) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The innermost span that holds a string index, or the last one. */
export const spanAt = ({ spanRanges }: StyledText, index: number): Span =>
  (spanRanges[placeAt(spanRanges, index)] as SpanRange).span;

/** Whether spans let a line break before a string index. As in CSS, a space's own span decides, and otherwise the one around both sides. */
export function spansAllowBreak(styled: StyledText, index: number): boolean {
  let span = spanAt(styled, index - 1);
  if (styled.text[index - 1] !== ' ') while (span.parent && span.end <= index) span = span.parent;
  return span.wraps;
}

/** The range that holds a string index, or the last one. */
export const rangeAt = ({ ranges }: StyledText, index: number): StyleRange =>
  ranges[placeAt(ranges, index)] as StyleRange;
