// How tall lines are, as in CSS: each span on a line asks for room around its own baseline.
import { metricsOf, type StyledFont } from '../shape/font-stack.js';
import type { Run } from '../shape/run.js';
import { stackOf, type ShapedText } from '../shape/shape-text.js';
import type { InlineBlock } from '../style/spans.js';
import { placeAt, type Span } from '../style/styled-text.js';
import type { Break } from './wrap/line-breaker.js';
import { addedAt, Ending, type Line } from './wrap/line.js';

/** The pixels that a line needs above and below its baseline; in vertical writing, right and left of its centre line. */
export interface Extent {
  readonly above: number;
  readonly below: number;
  /** Their sum, kept apart so that a `lineHeight` comes out unrounded. */
  readonly height: number;
}

/** The smallest extent that holds two others. */
function unite(a: Extent, b: Extent): Extent {
  if (b.above <= a.above && b.below <= a.below) return a;
  const above = Math.max(a.above, b.above);
  const below = Math.max(a.below, b.below);
  return { above, below, height: above + below };
}

const raise = (above: number, below: number, height: number, shift: number): Extent => ({
  above: above + shift,
  below: below - shift,
  height,
});

export class LineExtents {
  readonly #shaped: ShapedText;
  readonly #vertical: boolean;
  /** The first font, in a text that has no spans. */
  readonly #plainFont: StyledFont | null;
  /** Every line is at least this tall. */
  readonly #strut: Extent;
  /** Each with the spans around it. */
  #spans: Map<Span, Extent> | undefined;

  constructor(shaped: ShapedText) {
    const { root, vertical, spanRanges } = shaped.analysis.styled;
    const { primary } = stackOf(shaped, root.style);
    this.#shaped = shaped;
    this.#vertical = vertical;
    this.#plainFont = spanRanges.length === 1 && spanRanges[0]?.span === root ? primary : null;
    this.#strut = this.#ofFont(primary, root);
  }

  of(line: Line): Extent {
    let extent = this.#ofSpans(line.start, line);
    for (const run of line.runs) {
      const cluster = addedAt(line, run);
      extent = this.#withRun(extent, run, cluster === null ? run.start : cluster - 1, cluster ?? run.end);
    }
    return extent;
  }

  /** For a line that is not made, from the runs of its paragraph. */
  estimate(runs: readonly Run[], start: number, lineBreak: Break): Extent {
    let extent = this.#ofSpans(start, lineBreak);
    for (let place = placeAt(runs, start), run = runs[place]; run && run.start < lineBreak.end; run = runs[++place]) {
      extent = this.#withRun(extent, run, Math.max(run.start, start), Math.min(run.end, lineBreak.end));
    }
    return extent;
  }

  #ofSpans(start: number, { end, ending }: Break): Extent {
    if (this.#plainFont !== null) return this.#strut;
    const { text, root, spanRanges } = this.#shaped.analysis.styled;
    let extent = this.#strut;
    // A line break is on the line that it ends.
    const last = ending === Ending.Paragraph && end < text.length ? end : end - 1;
    for (let place = placeAt(spanRanges, start), from = start; from <= last; place++) {
      extent = unite(extent, this.#ofSpan(spanRanges[place]?.span ?? root));
      from = spanRanges[place]?.end ?? Infinity;
    }
    return extent;
  }

  /** An extent that also holds a run's font or box, in each of the spans between two string indices. */
  #withRun(extent: Extent, { font, box }: Run, start: number, end: number): Extent {
    if (font === this.#plainFont) return extent;
    const { root, spanRanges } = this.#shaped.analysis.styled;
    for (let place = placeAt(spanRanges, start), from = start; from < end; place++) {
      const span = spanRanges[place]?.span ?? root;
      if (box) extent = unite(extent, this.#ofBox(box, span));
      // With a line height, a fallback font asks for no room of its own.
      else if (span.lineHeight === null) extent = unite(extent, this.#ofFont(font, span));
      from = spanRanges[place]?.end ?? Infinity;
    }
    return extent;
  }

  /** Half of a font's line gap goes on each side. A span's line height is centred on the font. */
  #ofFont(font: StyledFont, { lineHeight, shift }: Span): Extent {
    const { ascent, descent, gap } = metricsOf(font);
    const above = ascent + gap / 2;
    const below = descent + gap / 2;
    const height = lineHeight ?? above + below;
    if (this.#vertical) return raise(height / 2, height / 2, height, shift);
    if (lineHeight === null) return raise(above, below, height, shift);
    const centred = above + (height - above - below) / 2;
    return raise(centred, height - centred, height, shift);
  }

  #ofBox({ width, height, baseline }: InlineBlock, { shift }: Span): Extent {
    return this.#vertical
      ? raise(width / 2, width / 2, width, shift)
      : raise(baseline, height - baseline, height, shift);
  }

  #ofSpan(span: Span): Extent {
    const { parent, style, lineHeight, shift } = span;
    if (parent === null) return this.#strut;
    if (style === parent.style && lineHeight === parent.lineHeight && shift === parent.shift)
      return this.#ofSpan(parent);
    let extent = this.#spans?.get(span);
    if (extent === undefined) {
      extent = unite(this.#ofSpan(parent), this.#ofFont(stackOf(this.#shaped, style).primary, span));
      (this.#spans ??= new Map()).set(span, extent);
    }
    return extent;
  }
}
