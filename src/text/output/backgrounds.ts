// The backgrounds of spans, a rectangle for each stretch of a line.
import type { PlacedLine, PlacedText, Rectangle } from '../layout/placed-text.js';
import { contentExtent, type FontMetrics } from '../shape/font-metrics.js';
import type { Background } from '../style/paint.js';
import type { Span } from '../style/styled-text.js';
import { boundsOf, intersect } from './bounds.js';
import type { DisplayList } from './list.js';
import { drawRounded } from './paths.js';
import { across, Level, toRectangle, type Interval, type Rule } from './rule.js';
import { recordPath, shapeOfRule, type Shape } from './shape.js';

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

/** As in CSS, a span is as tall as its first font, whatever is inside it. */
export function bandFinder(vertical: boolean): (line: PlacedLine, span: Span) => Interval {
  const extents = new Map<Span['style'], FontMetrics>();
  return ({ baseline }, { style, shift }) => {
    const extent = extents.get(style) ?? contentExtent(style);
    extents.set(style, extent);
    const height = extent.ascent + extent.descent;
    const start = across(vertical, baseline) - shift - (vertical ? height / 2 : extent.ascent);
    return { start, end: start + height };
  };
}

export function findBackgrounds({ lines, styled: { vertical } }: PlacedText): Rule[] {
  const bandOf = bandFinder(vertical);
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
  return stretches.flatMap(({ background: { fill, padding, radius }, along, band }) => {
    const box = toRectangle(vertical, along, band);
    const [x, y] = [box.x - padding.left, box.y - padding.top];
    const [width, height] = [box.width + padding.left + padding.right, box.height + padding.top + padding.bottom];
    if (along.end <= along.start || width <= 0 || height <= 0) return [];
    return {
      x,
      y,
      width,
      height,
      radius: Math.min(radius, width / 2, height / 2),
      fill,
      shadows: [],
      level: Level.Background,
      glyphs: null,
    };
  });
}

/** Makes shapes of the rounded backgrounds, and of the square ones on top of them, since shapes are drawn after rules. */
export function roundBackgrounds(list: DisplayList): DisplayList {
  if (list.rules.every(({ radius }) => radius === 0)) return list;
  const rules: Rule[] = [];
  const shapes: Shape[] = [];
  let covered: Rectangle | null = null;
  for (const rule of list.rules) {
    const isOnTop: boolean = rule.level === Level.Background && covered !== null && intersect(covered, rule) !== null;
    if (rule.radius === 0 && !isOnTop) {
      rules.push(rule);
      continue;
    }
    covered = isOnTop && covered ? boundsOf([covered, rule]) : rule;
    shapes.push(
      shapeOfRule(
        rule,
        recordPath((sink) => {
          drawRounded(rule, rule.radius, sink);
        }),
      ),
    );
  }
  return { ...list, rules, shapes };
}
