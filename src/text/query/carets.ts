// From points to string indices and back. Placed text has all that it takes, so nothing is shaped and no font is read.
import { checkChoice, checkInteger, checkNumber } from '../../check/arguments.js';
import { boundaryBefore, boundaryFrom } from '../analyze/graphemes.js';
import { caretStops, positionAt, type CaretStops } from '../layout/caret-stops.js';
import type { PlacedLine, PlacedRun, PlacedText, Rectangle } from '../layout/placed-text.js';

/**
 * Which character a caret keeps to where one index has two places, at a wrap or a change of direction: the one
 * before it (`'upstream'`) or the one after it (`'downstream'`).
 */
export type Affinity = 'upstream' | 'downstream';

/** A place for a caret. */
export interface TextPosition {
  /** A string index between two graphemes. */
  readonly index: number;
  /** Give it to {@link TextLayout.getCaret} with the index. */
  readonly affinity: Affinity;
}

const AFFINITIES: readonly Affinity[] = ['upstream', 'downstream'];
/** Selected runs that are nearer than this touch. */
const TOUCHING = 1e-6;

const stopsOf = (placed: PlacedText, run: PlacedRun): CaretStops =>
  caretStops(placed.styled.text, placed.graphemes, placed, run);

/** Whether a run is an ellipsis or a hyphen. */
const isAdded = ({ start, end }: PlacedRun): boolean => start === end;

const textRuns = ({ shapedRuns }: PlacedLine): PlacedRun[] => shapedRuns.filter((run) => !isAdded(run));

/** The place of the last line that passes a test which all before it pass too, or else of the first. */
function lastLine({ lines }: PlacedText, passes: (line: PlacedLine) => boolean): number {
  let low = 0;
  for (let high = lines.length - 1; low < high;) {
    const middle = (low + high + 1) >>> 1;
    if (passes(lines[middle] as PlacedLine)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A stretch of a line, as thick as the line. */
function across({ styled }: PlacedText, { x, y, width, height }: PlacedLine, from: number, to: number): Rectangle {
  return styled.vertical ? { x, y: from, width, height: to - from } : { x: from, y, width: to - from, height };
}

/** Where a line starts or ends, in the direction of its paragraph. */
function edgeOf({ styled }: PlacedText, { x, y, width, height, direction }: PlacedLine, atEnd: boolean): number {
  const [offset, advance] = styled.vertical ? [y, height] : [x, width];
  return atEnd === (direction === 'ltr') ? offset + advance : offset;
}

/** Where the last of a line's characters that take room ends, or `null` for a line without any. */
function endOfText(line: PlacedLine): number | null {
  const last = textRuns(line).reduce<PlacedRun | null>((most, run) => (most && most.end > run.end ? most : run), null);
  return last && (last.level % 2 === 1 ? last.offset : last.offset + last.advance);
}

/**
 * Where an ellipsis starts that is apart from the text before it, or else `null`. It goes in the direction of its
 * paragraph, so after a word of the other direction it is at that word's start.
 */
function detachedEllipsis({ truncated, lines }: PlacedText, line: PlacedLine): number | null {
  if (!truncated || line !== lines.at(-1)) return null;
  const edges = line.shapedRuns.filter(isAdded).flatMap(({ offset, advance }) => [offset, offset + advance]);
  const end = endOfText(line);
  if (end === null || edges.some((edge) => Math.abs(edge - end) < TOUCHING)) return null;
  return edges.at(line.direction === 'ltr' ? 0 : -1) ?? null;
}

function caretPosition(placed: PlacedText, line: PlacedLine, index: number, affinity: Affinity): number {
  const runs = textRuns(line);
  const before = runs.find(({ start, end }) => start < index && index <= end);
  const after = runs.find(({ start, end }) => start <= index && index < end);
  const run = affinity === 'upstream' ? (before ?? after) : (after ?? before);
  if (run) return positionAt(stopsOf(placed, run), index);
  // Among characters that have no run: the spaces at a wrap, or invisible ones.
  const [next] = runs.filter(({ start }) => start > index).sort((a, b) => a.start - b.start);
  if (next) return positionAt(stopsOf(placed, next), next.start);
  // A caret stays before a hyphen or an ellipsis.
  if (line.shapedRuns.some(isAdded)) return endOfText(line) ?? edgeOf(placed, line, false);
  return edgeOf(placed, line, index > line.start);
}

export function getCaret(placed: PlacedText, givenIndex: unknown, givenAffinity: unknown): Rectangle {
  const { lines, graphemes, styled } = placed;
  const index = boundaryBefore(graphemes, checkInteger('index', givenIndex, 0, styled.text.length), 0);
  const affinity = checkChoice('affinity', givenAffinity, AFFINITIES);
  const place = lastLine(placed, ({ start }) => start <= index);
  const earlier = lines[place - 1];
  const line = affinity === 'upstream' && earlier?.end === index ? earlier : (lines[place] as PlacedLine);
  const isCutOff = index > line.end || (index === line.end && affinity === 'downstream');
  const position =
    (isCutOff ? detachedEllipsis(placed, line) : null) ??
    caretPosition(placed, line, Math.min(index, line.end), affinity);
  return across(placed, line, position, position);
}

/** The edge of a run's grapheme that is nearest to a position along the line. */
function hitRun(placed: PlacedText, run: PlacedRun, position: number): TextPosition {
  const { indices, positions } = stopsOf(placed, run);
  const sign = run.level % 2 === 1 ? -1 : 1;
  let stop = 1;
  while (stop < indices.length - 1 && sign * (positions[stop] ?? 0) <= sign * position) stop++;
  const middle = ((positions[stop - 1] ?? 0) + (positions[stop] ?? 0)) / 2;
  return sign * position <= sign * middle
    ? { index: indices[stop - 1] ?? 0, affinity: 'downstream' }
    : { index: indices[stop] ?? 0, affinity: 'upstream' };
}

/** The run at a position along the line, or beside a hyphen or an ellipsis the nearer one. */
function nearestRun(runs: readonly PlacedRun[], position: number): PlacedRun | undefined {
  const place = runs.findIndex(({ offset, advance }) => position < offset + advance);
  const [left, right] = [runs[place - 1], runs[place]];
  if (left === undefined || right === undefined) return right ?? runs.at(-1);
  return position - (left.offset + left.advance) < right.offset - position ? left : right;
}

export function hitTest(placed: PlacedText, givenX: unknown, givenY: unknown): TextPosition {
  const [x, y] = [checkNumber('x', givenX), checkNumber('y', givenY)];
  const { vertical } = placed.styled;
  const place = lastLine(placed, (line) => (vertical ? x < line.x + line.width : y >= line.y));
  const line = placed.lines[place] as PlacedLine;
  const position = vertical ? y : x;
  const ellipsis = detachedEllipsis(placed, line);
  if (ellipsis !== null && (line.direction === 'ltr' ? position > ellipsis : position < ellipsis)) {
    return { index: line.end, affinity: 'downstream' };
  }
  const run = nearestRun(textRuns(line), position);
  return run ? hitRun(placed, run, position) : { index: line.start, affinity: 'downstream' };
}

export function getRects(placed: PlacedText, givenStart: unknown, givenEnd: unknown): Rectangle[] {
  const { lines, graphemes, styled } = placed;
  const first = checkInteger('start', givenStart, 0, styled.text.length);
  const last = checkInteger('end', givenEnd, first, styled.text.length);
  if (first === last) return [];
  const [start, end] = [boundaryBefore(graphemes, first, 0), boundaryFrom(graphemes, last)];
  const rects: Rectangle[] = [];
  for (let place = lastLine(placed, (line) => line.start <= start); (lines[place]?.start ?? end) < end; place++) {
    const line = lines[place] as PlacedLine;
    const stretches: [from: number, to: number][] = [];
    for (const run of textRuns(line)) {
      if (run.end <= start || run.start >= end) continue;
      const stops = run.start < start || run.end > end ? stopsOf(placed, run) : null;
      const edges = stops ? [positionAt(stops, start), positionAt(stops, end)] : [run.offset, run.offset + run.advance];
      const [from, to] = [Math.min(...edges), Math.max(...edges)];
      const latest = stretches.at(-1);
      if (latest && Math.abs(from - latest[1]) < TOUCHING) latest[1] = to;
      else if (from < to) stretches.push([from, to]);
    }
    for (const [from, to] of stretches) rects.push(across(placed, line, from, to));
  }
  return rects;
}
