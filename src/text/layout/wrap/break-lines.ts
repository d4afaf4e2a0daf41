// Breaks all the paragraphs of a text into lines.
import { checkLineCount } from '../../analyze/analyze-text.js';
import { countGlyphs, enforceGlyphLimit } from '../../shape/shaped-glyphs.js';
import type { ParagraphStyle } from '../../style/paragraph-style.js';
import { spanAt, type StyledText } from '../../style/styled-text.js';
import { Additions } from './additions.js';
import { balance } from './balance.js';
import { Hyphenator } from './hyphenation.js';
import { LineBreaker, type Breaking } from './line-breaker.js';
import { overflows, widestOf, type Line } from './line.js';
import type { WrapCache } from './wrap-cache.js';

const NOT_SPACE = /[^\s\u0085]/;

/** @param hyphenator That of another layout in the same call. */
export function startBreaking(
  cache: WrapCache,
  style: ParagraphStyle,
  hyphenator = style.hyphenate && new Hyphenator(style.hyphenate),
): Breaking {
  return { cache, style, additions: new Additions(cache, style), hyphenator };
}

/** Whether a text has more than white space from a string index on. */
export const goesOn = (text: string, index: number): boolean => NOT_SPACE.test(text.slice(index));

/** Whether a line is too long because a span does not wrap. */
const overflowsUnbroken = (styled: StyledText, line: Line, maxWidth: number): boolean =>
  overflows(line, maxWidth) &&
  line.runs.some((run) => !spanAt(styled, run.start).wraps || !spanAt(styled, run.end - 1).wraps);

/** The lines of a text. If some are cut off, the last one ends in an ellipsis. */
export function breakLines(breaking: Breaking): Line[] {
  const { styled, paragraphs } = breaking.cache.shaped.analysis;
  const { maxWidth, maxLines } = breaking.style;
  const lines: Line[] = [];
  let glyphCount = 0;
  for (let place = 0; place < paragraphs.length && lines.length < maxLines; place++) {
    const breaker = new LineBreaker(breaking, place);
    const first = lines.length;
    let { start } = breaker.paragraph;
    do {
      checkLineCount(styled.limits, lines.length + 1);
      const line = breaker.lineAt(start, maxWidth);
      const isCutOff =
        lines.length + 1 === maxLines && (goesOn(styled.text, line.end) || overflowsUnbroken(styled, line, maxWidth));
      if (isCutOff) {
        return [...lines, breaker.truncate(line, maxWidth)];
      }
      // Shaping the ends of a line again can multiply glyphs too.
      for (const run of line.runs) glyphCount += countGlyphs(run);
      enforceGlyphLimit(styled.limits, glyphCount);
      lines.push(line);
      start = line.end;
    } while (start < breaker.paragraph.end && lines.length < maxLines);
    if (breaking.style.balance && lines.length > first + 1 && start === breaker.paragraph.end) {
      for (const line of balance(lines.splice(first), maxWidth, styled.base.size, breaker)) lines.push(line);
    }
  }
  return lines;
}

/** CSS's max-content: the longest paragraph. */
export const maxContentWidth = (breaking: Breaking): number =>
  widestOf(breakLines({ ...breaking, style: { ...breaking.style, maxWidth: Infinity, maxLines: Infinity } }));

/** CSS's min-content: the longest stretch that cannot be broken. */
export function minContentWidth(breaking: Breaking): number {
  let widest = 0;
  for (let place = 0; place < breaking.cache.shaped.runs.length; place++) {
    const breaker = new LineBreaker(breaking, place);
    let longest = 0;
    for (let { start } = breaker.paragraph; start < breaker.paragraph.end;) {
      const line = breaker.shortestLineAt(start);
      // A word must fit both on a line by itself, and as it is in the text, by which breaks are found.
      longest = Math.max(longest, line.width + line.indent, breaker.estimateWidth(start, line));
      start = line.end;
    }
    // A negative indent or spacing, or a hyphen, can make a part longer than the whole, which then needs no break.
    const whole = breaker.lineAt(breaker.paragraph.start, Infinity);
    widest = Math.max(widest, Math.min(longest, whole.width + whole.indent));
  }
  return widest;
}
