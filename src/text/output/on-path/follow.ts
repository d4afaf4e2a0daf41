// Lays a display list along a path.
import { glyphKind, glyphShape, glyphSilhouette } from '../../../core/face/styled-glyph.js';
import { isBoundary } from '../../analyze/graphemes.js';
import type { PlacedText, Rectangle } from '../../layout/placed-text.js';
import { Bounds } from '../bounds.js';
import { onceForEachGlyph, type Look, type PaintedRun } from '../glyph-runs.js';
import type { DisplayList, ImageBox } from '../list.js';
import { drawRectangle, drawRounded, drawShape, windingFinder } from '../paths.js';
import { Level, type Rule } from '../rule.js';
import { playPath, shapeOfRule, type Shape } from '../shape.js';
import { Bender } from './bend.js';
import { isConnected, isJoinedAt } from './joins.js';
import type { Track } from './track.js';

/** For each glyph, the middle of its grapheme along the line, and that grapheme's string index. Marks so go with their base. */
function findPivots({ lines, advances, clusters, graphemes }: PlacedText): {
  pivots: Float64Array;
  starts: Uint32Array;
} {
  const [pivots, starts] = [new Float64Array(advances.length), new Uint32Array(advances.length)];
  const graphemeOf = new Uint32Array(graphemes?.length ?? 0);
  for (let i = 0; i < graphemeOf.length; i++) graphemeOf[i] = isBoundary(graphemes, i) ? i : (graphemeOf[i - 1] ?? 0);
  for (let i = 0; i < starts.length; i++) starts[i] = graphemeOf[clusters[i] ?? 0] ?? clusters[i] ?? 0;
  for (const { offset, firstGlyph, endGlyph } of lines.flatMap(({ shapedRuns }) => shapedRuns)) {
    for (let first = firstGlyph, pen = offset; first < endGlyph;) {
      let [last, advance] = [first, 0];
      while (last < endGlyph && starts[last] === starts[first]) advance += advances[last++] ?? 0;
      pivots.fill(pen + advance / 2, first, last);
      [first, pen] = [last, pen + advance];
    }
  }
  return { pivots, starts };
}

function followGlyphs(
  list: DisplayList,
  placed: PlacedText,
  track: Track,
  bender: Bender,
): Pick<DisplayList, 'runs' | 'x' | 'y' | 'turns' | 'shapes'> {
  const { pivots, starts } = findPivots(placed);
  const [x, y, turns] = [
    new Float64Array(pivots.length),
    new Float64Array(pivots.length),
    new Float64Array(pivots.length),
  ];
  const outlineOf = onceForEachGlyph(({ font, style }, glyph) =>
    glyphKind(font, style, glyph) === 'outline' ? glyphShape(font, style, glyph) : null,
  );
  const connected = new Map<Look, boolean>();
  const runs: PaintedRun[] = [];
  const shapes: Shape[] = [];
  for (const { look, paint, first, last } of list.runs) {
    if (!connected.has(look)) connected.set(look, isConnected(look));
    let rigidFrom = first;
    for (let i = first; i < last; i++) {
      const [left, top, pivot] = [list.x[i] ?? 0, list.y[i] ?? 0, pivots[i] ?? 0];
      ({ x: x[i], y: y[i], turn: turns[i] } = track.carry(left, top, pivot));
      const joins = connected.get(look) === true || isJoinedAt(placed.styled.text, starts[i] ?? 0);
      const outline = joins ? outlineOf(look, list.glyphs[i] ?? 0) : null;
      if (outline === null) continue;
      const path = bender.bend((sink) => {
        drawShape(outline, sink, left, top);
      }, pivot);
      shapes.push({ path, level: Level.Text, glyph: i, look, paint });
      if (i > rigidFrom) runs.push({ look, paint, first: rigidFrom, last: i });
      rigidFrom = i + 1;
    }
    if (last > rigidFrom) runs.push({ look, paint, first: rigidFrom, last });
  }
  return { runs, x, y, turns, shapes };
}

/** A rectangle as bent paths, one for each subpath that it lies along. */
function bendRectangle(box: Rectangle, track: Track, bender: Bender, clockwise = true, radius = 0): number[][] {
  const { vertical, course } = track;
  const [start, end] = vertical ? [box.y, box.y + box.height] : [box.x, box.x + box.width];
  const paths: number[][] = [];
  let from = start;
  do {
    const to = Math.min(course.jumpAfter(from), end);
    const { x, y, width, height } = box;
    const part = vertical ? { x, y: from, width, height: to - from } : { x: from, y, width: to - from, height };
    paths.push(
      bender.bend(
        (sink) => {
          if (radius > 0) drawRounded(part, radius, sink);
          else drawRectangle(part, sink, clockwise);
        },
        (from + to) / 2,
      ),
    );
    from = to;
  } while (from < end);
  return paths;
}

/** The box round rectangles of the layout once they are bent. */
export function bentBounds(boxes: readonly Rectangle[], track: Track): Rectangle | null {
  const [bounds, bender] = [new Bounds(), new Bender(track)];
  for (const box of boxes) for (const path of bendRectangle(box, track, bender)) playPath(path, bounds.sink());
  return bounds.rectangle;
}

/** Glyphs and images turn as they are. Joined letters and all rules bend, and become shapes. */
export function followPath(list: DisplayList, placed: PlacedText, track: Track): DisplayList {
  const bender = new Bender(track);
  const glyphs = followGlyphs(list, placed, track, bender);
  const windsClockwise = windingFinder(
    list,
    onceForEachGlyph(({ font, style }, glyph) => glyphSilhouette(font, style, glyph)),
  );
  const bendRule = (rule: Rule): Shape[] =>
    bendRectangle(rule, track, bender, windsClockwise(rule.glyphs), rule.radius).map((path) => shapeOfRule(rule, path));
  const carry = (box: ImageBox): ImageBox => ({
    ...box,
    ...track.carry(box.x, box.y, track.vertical ? box.y + box.height / 2 : box.x + box.width / 2),
  });
  const rules = list.rules.flatMap(bendRule);
  const isBackground = ({ level }: Shape): boolean => level === Level.Background;
  const marks = rules
    .filter((shape) => !isBackground(shape))
    .concat(glyphs.shapes)
    .sort((a, b) => a.glyph - b.glyph);
  return {
    ...list,
    ...glyphs,
    rules: [],
    shapes: rules.filter(isBackground).concat(marks),
    images: list.images.map(carry),
    box: bentBounds(placed.lines, track) ?? list.box,
  };
}
