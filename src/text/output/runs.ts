// A layout as runs that hold all that it takes to draw it elsewhere.
import { unpackColor, type Color } from '../../check/color.js';
import type { Face } from '../../core/face/face.js';
import { toVariations, type Variations } from '../../core/face/variations.js';
import type { PlacedLine, PlacedRun, PlacedText } from '../layout/placed-text.js';
import { BLACK, firstColor } from './glyph-runs.js';

/** A glyph of a {@link TextRun}. Lengths are pixels from the layout's top left, with y down. */
export interface RunGlyph {
  /** Its index in the run's face. */
  readonly index: number;
  /** From the left to its origin. */
  readonly x: number;
  /** From the top down to its origin. */
  readonly y: number;
  /** How far the pen moves after it, with kerning, spacing and justification: rightwards, or in vertical writing down. */
  readonly advance: number;
  /** The string index at which its cluster starts. The glyphs of a cluster share this and `end`. */
  readonly start: number;
  /** The string index after its cluster. For a hyphen or an ellipsis that layout added, it equals `start`. */
  readonly end: number;
}

/** Glyphs of one font, span and direction on one line. */
export interface TextRun {
  /** The font. Its own size and variation are not those of the run. */
  readonly face: Face;
  /** Pixels per em. */
  readonly size: number;
  /** The value of each of the face's axes, as `weight`, `italic`, `opticalSize` and `variations` have set them. */
  readonly variations: Variations;
  /** Synthetic bold, in ems, by which outlines grow to the right and upwards (`FT_Outline_Embolden`). 0 for none. */
  readonly bold: number;
  /** Synthetic italic: the shift to the right for each unit of height. 0 for none. */
  readonly slant: number;
  /** The colour of its text, or the first of a gradient. */
  readonly color: Color;
  /** The `data` of its span or of the nearest one around that, or `null`. */
  readonly data: unknown;
  /** The direction in which its text is read. */
  readonly direction: 'ltr' | 'rtl';
  /** Whether each glyph is turned a quarter clockwise about its origin, as Latin is in vertical writing. */
  readonly sideways: boolean;
  /** Its line's place in `lines`. */
  readonly line: number;
  /** The string index of its first character. */
  readonly start: number;
  /** The string index after its last character. */
  readonly end: number;
  /** From the left, or from the top. */
  readonly glyphs: RunGlyph[];
}

/** Where the cluster of each of a line's glyphs ends. A ligature may reach into the next span. */
function clusterEnds({ clusters }: PlacedText, { shapedRuns, firstGlyph, endGlyph }: PlacedLine): number[] {
  const ends = new Array<number>(endGlyph - firstGlyph);
  for (const run of shapedRuns) {
    let [start, end] = [run.end, run.end];
    for (let step = 0; step < run.endGlyph - run.firstGlyph; step++) {
      const glyph = run.level % 2 === 1 ? run.firstGlyph + step : run.endGlyph - 1 - step;
      const cluster = clusters[glyph] ?? 0;
      if (cluster < start) [start, end] = [cluster, start];
      ends[glyph - firstGlyph] = end;
    }
  }
  return ends;
}

export function toTextRuns(placed: PlacedText): TextRun[] {
  const { glyphs, x, y, advances, clusters, styled } = placed;
  const hasGlyphs = (run: PlacedRun): boolean => run.firstGlyph < run.endGlyph;
  return placed.lines.flatMap((line, place) => {
    const ends = clusterEnds(placed, line);
    const toGlyph = (at: number): RunGlyph => ({
      index: glyphs[at] ?? 0,
      x: x[at] ?? 0,
      y: y[at] ?? 0,
      advance: advances[at] ?? 0,
      start: clusters[at] ?? 0,
      end: ends[at - line.firstGlyph] ?? 0,
    });
    return line.runs
      .filter(hasGlyphs)
      .map(({ font, span, level, sideways, start, end, firstGlyph, endGlyph }): TextRun => {
        const { face, coordinates, style } = font;
        return {
          face,
          size: style.size,
          variations: toVariations(face.axes, Float64Array.from(coordinates)),
          bold: style.bold / style.size,
          slant: style.slant,
          color: unpackColor(firstColor(span.paint.color ?? styled.root.paint.color ?? BLACK.color)),
          data: span.data,
          direction: level % 2 === 1 ? 'rtl' : 'ltr',
          sideways,
          line: place,
          start,
          end,
          glyphs: Array.from({ length: endGlyph - firstGlyph }, (_, offset) => toGlyph(firstGlyph + offset)),
        };
      });
  });
}
