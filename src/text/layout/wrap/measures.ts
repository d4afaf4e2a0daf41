// What finding the end of a line needs to know of a paragraph. It holds at any width.
import type { Analysis, Paragraph } from '../../analyze/analyze-text.js';
import { isBoundary } from '../../analyze/graphemes.js';
import { clusterOf, Field, getField } from '../../shape/shaped-glyphs.js';
import { layoutContext } from '../../shape/layout-context.js';
import { isTab, runAdvance, type Run } from '../../shape/run.js';

/** For each UTF-16 unit, counted from the paragraph's start. Tabs count as nothing. */
export interface Measures {
  /** The sum of the advances before it, and at the end one more for the whole. */
  readonly pens: Float64Array;
  /** How far a line that ends with it reaches: `-Infinity` where it never overflows, and `Infinity` for a tab. */
  readonly reaches: Float64Array;
  /** 1 where both a grapheme and a cluster start, but no space: where even a word that is too long may be cut. */
  readonly cuts: Uint8Array;
  /** The paragraph is no shorter than this as one line. */
  readonly leastWidth: number;
}

const TAB = 0x09;

/** The spaces that a line may break at, and that take no room at its end. */
export const hangs = (code: number): boolean =>
  code === 0x20 ||
  code === TAB ||
  (code >= 0x1680 &&
    (code === 0x1680 || code === 0x205f || code === 0x3000 || (code >= 0x2000 && code <= 0x200b && code !== 0x2007)));

export function measure(analysis: Analysis, { start, end }: Paragraph, runs: readonly Run[]): Measures {
  const { text } = analysis.styled;
  const length = end - start;
  const { buffer, byteOffset } = layoutContext.allocate(2 * length + 2 + (length >> 3), analysis.styled.isKept);
  const pens = new Float64Array(buffer, byteOffset, length + 1);
  const reaches = new Float64Array(buffer, byteOffset + 8 * length + 8, length);
  const cuts = new Uint8Array(buffer, byteOffset + 16 * length + 8, length);

  // At first `pens` holds the advance from each cut to the next.
  let unit = 0;
  for (const run of runs) {
    if (run.box) {
      cuts[(unit = run.start - start)] = 1;
      pens[unit] = runAdvance(run);
    }
    for (let glyph = run.first; glyph < run.last; glyph++) {
      const cluster = clusterOf(run.glyphs, glyph);
      if (isBoundary(analysis.graphemes, cluster)) cuts[(unit = cluster - start)] = 1;
      pens[unit] = (pens[unit] ?? 0) + getField(run.glyphs, glyph, Field.XAdvance);
    }
  }

  let pen = 0;
  let widestSpacing = 0;
  for (const run of runs) {
    for (unit = run.start - start; unit < run.end - start; unit++) {
      const advance = pens[unit] ?? 0;
      const isSpace = hangs(text.charCodeAt(start + unit));
      pens[unit] = pen;
      pen += advance;
      reaches[unit] = isSpace || advance === 0 ? -Infinity : pen - run.spacing;
      if (isSpace) cuts[unit] = 0;
    }
    if (isTab(run)) reaches[run.start - start] = Infinity;
    widestSpacing = Math.max(widestSpacing, run.spacing);
  }
  pens[length] = pen;
  return { pens, reaches, cuts, leastWidth: pen - widestSpacing };
}
