// Writes the glyphs of lines into flat arrays, and describes their runs.
import { spanBefore } from '../analyze/analyze-text.js';
import { boundaryFrom } from '../analyze/graphemes.js';
import { metricsOf } from '../shape/font-stack.js';
import { clusterOf, countGlyphs, Field, getField, glyphIndexOf } from '../shape/shaped-glyphs.js';
import { runAdvance, type Run } from '../shape/run.js';
import { stackOf, type ShapedText } from '../shape/shape-text.js';
import type { InlineBlock, SpanRange } from '../style/spans.js';
import { placeAt, type Span } from '../style/styled-text.js';
import { isHinted } from '../style/text-style.js';
import { caretStops, positionAt } from './caret-stops.js';
import type { LineFrame, Frame } from './frame-lines.js';
import type { PlacedBox, PlacedGlyphs, PlacedLine, PlacedRun, PlacedText } from './placed-text.js';
import { addedAt } from './wrap/line.js';

function allocate(lines: readonly LineFrame[]): PlacedGlyphs {
  let count = 0;
  for (const { runs } of lines) for (const run of runs) count += countGlyphs(run);
  return {
    glyphs: new Array<number>(count),
    x: new Array<number>(count),
    y: new Array<number>(count),
    advances: new Array<number>(count),
    clusters: new Array<number>(count),
  };
}

class RunPlacer {
  readonly out: PlacedGlyphs;
  readonly boxes: PlacedBox[] = [];
  readonly #shaped: ShapedText;
  #pen = 0;
  /** The glyphs written so far. */
  #count = 0;
  #firstOfLine = 0;

  constructor(shaped: ShapedText, lines: readonly LineFrame[]) {
    this.#shaped = shaped;
    this.out = allocate(lines);
  }

  place(line: LineFrame): PlacedLine {
    const { start, end, x, y, width, height, baseline, direction } = line;
    const firstGlyph = (this.#firstOfLine = this.#count);
    this.#pen = this.#shaped.analysis.styled.vertical ? y : x;
    const shapedRuns = line.runs.map((run, place) => this.#placeRun(run, line, place === line.runs.length - 1));
    const runs = this.#cutAtSpans(shapedRuns);
    return {
      start,
      end,
      x,
      y,
      width,
      height,
      baseline,
      direction,
      runs,
      shapedRuns,
      firstGlyph,
      endGlyph: this.#count,
    };
  }

  /** The same runs, cut where the span changes. A ligature goes with its first letter, and its room is shared. */
  #cutAtSpans(runs: readonly PlacedRun[]): readonly PlacedRun[] {
    const { spanRanges } = this.#shaped.analysis.styled;
    if (spanRanges.length === 1) return runs;
    const parts: PlacedRun[] = [];
    for (const run of runs) {
      const place = placeAt(spanRanges, run.start);
      if ((spanRanges[place] as SpanRange).end >= run.end) parts.push(run);
      else for (const part of this.#cut(run, place)) parts.push(part);
    }
    return parts;
  }

  #cut(run: PlacedRun, firstPlace: number): PlacedRun[] {
    const { styled, graphemes } = this.#shaped.analysis;
    const stops = caretStops(styled.text, graphemes, this.out, run);
    const backwards = run.level % 2 === 1;
    const parts: PlacedRun[] = [];
    let edge = backwards ? run.endGlyph : run.firstGlyph;
    for (let place = firstPlace, { start } = run; start < run.end; place++) {
      const range = styled.spanRanges[place] as SpanRange;
      // A grapheme has the span of its start.
      const end = Math.min(boundaryFrom(graphemes, range.end), run.end);
      if (end <= start) continue;
      const from = edge;
      if (backwards) while (edge > run.firstGlyph && (this.out.clusters[edge - 1] ?? 0) < end) edge--;
      else while (edge < run.endGlyph && (this.out.clusters[edge] ?? 0) < end) edge++;
      const offset = positionAt(stops, backwards ? end : start);
      const advance = positionAt(stops, backwards ? start : end) - offset;
      const [firstGlyph, endGlyph] = backwards ? [edge, from] : [from, edge];
      parts.push({ ...run, span: range.span, start, end, offset, advance, firstGlyph, endGlyph });
      start = end;
    }
    return backwards ? parts.reverse() : parts;
  }

  #placeRun(run: Run, line: LineFrame, isLast: boolean): PlacedRun {
    const { analysis } = this.#shaped;
    const { spanRanges, vertical, base } = analysis.styled;
    const cluster = addedAt(line, run);
    const { font, level } = run;
    const span =
      cluster === null ? (spanRanges[placeAt(spanRanges, run.start)] as SpanRange).span : spanBefore(analysis, cluster);
    const shift = isHinted(base) ? Math.round(span.shift) : span.shift;
    const baseline = vertical ? line.baseline + shift : line.baseline - shift;
    const sideways = vertical && !run.upright;
    const offset = this.#pen;
    const firstGlyph = this.#count;
    if (run.first === run.last) this.#pen += line.tabs?.get(run) ?? runAdvance(run);
    else this.#placeGlyphs(run, cluster, line, sideways ? baseline - this.#centreAboveBaseline(span) : baseline);
    return {
      font,
      level,
      start: cluster ?? run.start,
      end: cluster ?? run.end,
      span,
      offset,
      advance: this.#pen - offset - (isLast ? run.spacing : 0),
      baseline,
      sideways,
      box: run.box && this.#placeBox(run.box, run.start, span, offset, baseline),
      firstGlyph,
      endGlyph: this.#count,
    };
  }

  /** Text on its side is centred in its column by the span's first font, so that fallback fonts share its baseline. */
  #centreAboveBaseline({ style }: Span): number {
    const { ascent, descent } = metricsOf(stackOf(this.#shaped, style).primary);
    return (ascent - descent) / 2;
  }

  #placeGlyphs(
    { level, glyphs: shaped, first, last }: Run,
    cluster: number | null,
    { gaps, gapWidth }: LineFrame,
    baseline: number,
  ): void {
    const { vertical } = this.#shaped.analysis.styled;
    const { glyphs, x, y, advances, clusters } = this.out;
    const along = vertical ? y : x;
    const across = vertical ? x : y;
    const up = vertical ? 1 : -1;
    const step = level % 2 === 1 ? -1 : 1;
    const endGlyph = this.#count + last - first;
    let pen = this.#pen;
    for (let next = this.#count, glyph = step > 0 ? first : last - 1; next < endGlyph; next++, glyph += step) {
      const lead = gaps?.before.has(next - this.#firstOfLine) ? gapWidth : 0;
      const advance =
        lead + getField(shaped, glyph, Field.XAdvance) + (gaps?.after.has(next - this.#firstOfLine) ? gapWidth : 0);
      glyphs[next] = glyphIndexOf(shaped, glyph);
      along[next] = pen + lead + getField(shaped, glyph, Field.XOffset);
      across[next] = baseline + up * getField(shaped, glyph, Field.YOffset);
      advances[next] = advance;
      clusters[next] = cluster ?? clusterOf(shaped, glyph);
      pen += advance;
    }
    this.#pen = pen;
    this.#count = endGlyph;
  }

  #placeBox(box: InlineBlock, index: number, span: Span, offset: number, baseline: number): PlacedBox {
    const { width, height, image } = box;
    const [x, y] = this.#shaped.analysis.styled.vertical
      ? [baseline - width / 2, offset]
      : [offset, baseline - box.baseline];
    const placed = { index, x, y, width, height, image, span };
    this.boxes.push(placed);
    return placed;
  }
}

/** Puts each glyph and box of some lines in its place. */
export function placeText({ shaped, paragraph, lines, width, height, size, truncated, missing }: Frame): PlacedText {
  const { styled, graphemes } = shaped.analysis;
  const placer = new RunPlacer(shaped, lines);
  const placedLines = lines.map((line) => placer.place(line));
  const { out, boxes } = placer;
  if (boxes.length > 1) boxes.sort((a, b) => a.index - b.index);
  const { glyphs, x, y, advances, clusters } = out;
  return {
    styled,
    graphemes,
    paragraph,
    size,
    glyphs,
    x,
    y,
    advances,
    clusters,
    lines: placedLines,
    boxes,
    width,
    height,
    truncated,
    missing,
  };
}
