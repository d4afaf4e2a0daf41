// Lays a text out: paragraphs into lines, and lines into place.
import { Field } from './glyph-store.js';
import { justify } from './justify.js';
import { checkText, type ResolvedLayout } from './layout-options.js';
import type { Line } from './line.js';
import { Paragraph } from './paragraph.js';
import type { PlacedLine, PlacedText } from './placed-text.js';
import { RunShaper } from './run-shaper.js';
import { reserve } from './slab.js';

type GlyphArrays = Pick<PlacedText, 'slots' | 'glyphs' | 'x' | 'y' | 'clusters'>;

const LINE_BREAK = /[\n-\r\u0085\u2028\u2029]/g;
const NOT_SPACE = /[^\s\u0085]/;

function breakLines(text: string, shaper: RunShaper): { lines: Line[]; truncated: boolean } {
  const lines: Line[] = [];
  for (let start = 0; start <= text.length;) {
    LINE_BREAK.lastIndex = start;
    const end = LINE_BREAK.test(text) ? LINE_BREAK.lastIndex - 1 : text.length;
    const paragraph = new Paragraph(shaper, text, start, end);
    do {
      const line = paragraph.lineAt(start);
      if (lines.length + 1 === shaper.options.maxLines) {
        const truncated = NOT_SPACE.test(text.slice(line.end));
        lines.push(truncated ? { ...paragraph.truncatedLineAt(start), wrapped: false } : line);
        return { lines, truncated };
      }
      lines.push(line);
      start = line.end;
    } while (start < end);
    start = end + (text.startsWith('\r\n', end) ? 2 : 1);
  }
  return { lines, truncated: false };
}

function allocate(count: number): GlyphArrays {
  const { buffer, offset } = reserve(26 * count);
  return {
    x: new Float64Array(buffer, offset, count),
    y: new Float64Array(buffer, offset + 8 * count, count),
    glyphs: new Uint32Array(buffer, offset + 16 * count, count),
    clusters: new Uint32Array(buffer, offset + 20 * count, count),
    slots: new Uint16Array(buffer, offset + 24 * count, count),
  };
}

/** The share of a line's spare width that goes to its left. */
function leftShare({ align }: ResolvedLayout, { rightToLeft }: Line): number {
  if (align === 'center') return 0.5;
  if (align === 'left' || align === 'right') return Number(align === 'right');
  return Number(rightToLeft !== (align === 'end'));
}

/** A line's height, and how far below its top the baseline is. */
function verticalMetrics({ fonts, options }: RunShaper, line: Line): { height: number; above: number } {
  let { above, below } = fonts.extent(0);
  if (options.lineHeight !== null) {
    return { height: options.lineHeight, above: above + (options.lineHeight - above - below) / 2 };
  }
  for (const { run } of line.pieces) {
    above = Math.max(above, fonts.extent(run.slot).above);
    below = Math.max(below, fonts.extent(run.slot).below);
  }
  return { height: above + below, above };
}

/** Writes a line's glyphs from the left, and returns whether any is the one for missing characters. */
function writeGlyphs({ store }: RunShaper, line: Line, placed: PlacedLine, out: GlyphArrays): boolean {
  const { slots, glyphs, x, y, clusters } = out;
  let [pen, next, incomplete] = [placed.x, placed.firstGlyph, false];
  for (const { run, level, advance, cluster } of line.pieces) {
    const count = run.last - run.first;
    if (count === 0) pen += advance;
    for (let i = 0; i < count; i++, next++) {
      const glyph = level % 2 === 1 ? run.last - 1 - i : run.first + i;
      slots[next] = run.slot;
      glyphs[next] = store.get(glyph, Field.Glyph);
      x[next] = pen + store.get(glyph, Field.XOffset);
      y[next] = placed.baseline - store.get(glyph, Field.YOffset);
      clusters[next] = cluster ?? store.get(glyph, Field.Cluster);
      pen += store.get(glyph, Field.XAdvance);
      if (glyphs[next] === 0) incomplete = true;
    }
  }
  return incomplete;
}

const glyphCount = (line: Line): number => line.pieces.reduce((sum, { run }) => sum + run.last - run.first, 0);

/** Checks a user's text and lays it out. */
export function placeText(value: unknown, options: ResolvedLayout): PlacedText {
  const text = checkText(value, options.limits);
  const shaper = new RunShaper(options, text.length);
  const { lines, truncated } = breakLines(text, shaper);
  const arrays = allocate(lines.reduce((sum, line) => sum + glyphCount(line), 0));
  const widest = lines.reduce((most, line) => Math.max(most, line.width), 0);
  const boxWidth = options.maxWidth === Infinity ? widest : options.maxWidth;
  // Hinting is lost unless lines start on whole pixels.
  const snap = options.hinting === 'none' ? Number : Math.round;

  const placedLines: PlacedLine[] = [];
  let missing: Set<number> | undefined;
  let [width, top, firstGlyph] = [widest, 0, 0];
  for (const line of lines) {
    const spare = Math.max(boxWidth - line.width, 0);
    const justified = options.align === 'justify' && line.wrapped && justify(shaper.store, line, spare);
    const share = justified ? 0 : leftShare(options, line);
    if (justified || share > 0) width = Math.max(width, boxWidth);
    const { height, above } = verticalMetrics(shaper, line);
    const placed: PlacedLine = {
      start: line.start,
      end: line.end,
      x: snap(spare * share),
      y: top,
      width: justified ? Math.max(boxWidth, line.width) : line.width,
      height: snap(height),
      baseline: top + snap(above),
      direction: line.rightToLeft ? 'rtl' : 'ltr',
      firstGlyph,
      endGlyph: firstGlyph + glyphCount(line),
    };
    if (writeGlyphs(shaper, line, placed, arrays)) {
      for (const { run } of line.pieces) shaper.collectMissing(run, (missing ??= new Set()));
    }
    placedLines.push(placed);
    top += placed.height;
    firstGlyph = placed.endGlyph;
  }
  const { slots, glyphs, x, y, clusters } = arrays;
  const sorted = missing ? [...missing].sort((a, b) => a - b) : [];
  return { slots, glyphs, x, y, clusters, lines: placedLines, width, height: top, truncated, missing: sorted };
}
