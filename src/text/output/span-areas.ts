// Finds what each gradient with `over: 'span'` is spread over.
import type { PlacedText, Rectangle } from '../layout/placed-text.js';
import type { Fill, PartialPaint, ResolvedGradient } from '../style/paint.js';
import { bandFinder } from './backgrounds.js';
import type { TextPaint } from './glyph-runs.js';
import type { DisplayList } from './list.js';
import { Level, toRectangle } from './rule.js';

const isOverSpan = (fill: Fill | null | undefined): fill is ResolvedGradient =>
  typeof fill === 'object' && fill?.overSpan === true;

const fillsOf = ({ color, underline, strikethrough }: PartialPaint): (Fill | null | undefined)[] => [
  color,
  underline?.color,
  strikethrough?.color,
];

/** Each gradient is an object of its own, by which the span that set it is known. */
function findBoxes({ lines, styled }: PlacedText, { rules }: DisplayList): Map<Fill, Rectangle[]> {
  const boxes = new Map<Fill, Rectangle[]>();
  const add = (fill: Fill, box: Rectangle): unknown => boxes.get(fill)?.push(box) ?? boxes.set(fill, [box]);
  const bandOf = bandFinder(styled.vertical);
  for (const line of lines) {
    for (const run of line.runs) {
      const along = { start: run.offset, end: run.offset + run.advance };
      for (let { span } = run; span.parent !== null; span = span.parent) {
        const inherited = span.parent === styled.root ? [] : fillsOf(span.parent.paint);
        for (const fill of fillsOf(span.paint)) {
          if (isOverSpan(fill) && !inherited.includes(fill))
            add(fill, toRectangle(styled.vertical, along, bandOf(line, span)));
        }
      }
    }
  }
  for (const rule of rules) if (rule.level === Level.Background && isOverSpan(rule.fill)) add(rule.fill, rule);
  return boxes;
}

/** A list whose rules are still straight, with the areas of its gradients. `around` gives the box round a span's boxes. */
export function withSpanAreas(
  list: DisplayList,
  placed: PlacedText,
  around: (boxes: readonly Rectangle[]) => Rectangle | null,
): DisplayList {
  if (!list.runs.some(({ paint }) => isOverSpan(paint.color)) && !list.rules.some(({ fill }) => isOverSpan(fill)))
    return list;
  const fills = new Map<Fill, Fill>();
  for (const [fill, boxes] of findBoxes(placed, list))
    if (isOverSpan(fill)) fills.set(fill, { ...fill, area: around(boxes) });
  const paints = new Map<TextPaint, TextPaint>();
  const withArea = (paint: TextPaint): TextPaint => {
    const color = fills.get(paint.color);
    if (color !== undefined && !paints.has(paint)) paints.set(paint, { ...paint, color });
    return paints.get(paint) ?? paint;
  };
  return {
    ...list,
    runs: list.runs.map((run) => ({ ...run, paint: withArea(run.paint) })),
    rules: list.rules.map((rule) => ({ ...rule, fill: fills.get(rule.fill) ?? rule.fill })),
  };
}
