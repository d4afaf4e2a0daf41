// The backgrounds of spans, a rectangle for each stretch of a line.
import type { PlacedLine, PlacedText } from '../layout/placed-text.js';
import { contentExtent, type FontMetrics } from '../shape/font-metrics.js';
import type { Background } from '../style/paint.js';
import type { Span } from '../style/styled-text.js';
import { across, Level, toRectangle, type Interval, type Rule } from './rule.js';

interface Stretch {
  readonly background: Background;
  readonly along: Interval;
  readonly band: Interval;
}

/** The spans with a background of their own around a run's, from the outermost. */
function backedSpans(innermost: Span): [Span, Background][] {
  const spans: [Span, Background][] = [];
  for (let span = innermost; span.parent !== null && span.paint.background; span = span.parent) {
    if (span.paint.background !== span.parent.paint.background) spans.push([span, span.paint.background]);
  }
  return spans.reverse();
}

/** As in CSS, a background is as tall as its span's first font, whatever is inside the span. */
export function findBackgrounds({ lines, styled: { vertical } }: PlacedText): Rule[] {
  const extents = new Map<Span['style'], FontMetrics>();
  const bandOf = ({ baseline }: PlacedLine, { style, shift }: Span): Interval => {
    const extent = extents.get(style) ?? contentExtent(style);
    extents.set(style, extent);
    const height = extent.ascent + extent.descent;
    const start = across(vertical, baseline) - shift - (vertical ? height / 2 : extent.ascent);
    return { start, end: start + height };
  };
  const stretches: Stretch[] = [];
  for (const line of lines) {
    let open: Stretch[] = [];
    for (const { span, offset, advance } of line.runs) {
      const before = open;
      open = backedSpans(span).map(([backed, background], depth) => {
        let stretch = before[depth];
        if (stretch?.background !== background) {
          stretch = { background, along: { start: offset, end: offset }, band: bandOf(line, backed) };
          stretches.push(stretch);
        }
        stretch.along.end = Math.max(stretch.along.end, offset + advance);
        return stretch;
      });
    }
  }
  return stretches
    .filter(({ along }) => along.end > along.start)
    .map(({ background: { fill }, along, band }) => {
      const { x, y, width, height } = toRectangle(vertical, along, band);
      return { x, y, width, height, radius: 0, fill, shadows: [], level: Level.Background, glyphs: null };
    });
}
