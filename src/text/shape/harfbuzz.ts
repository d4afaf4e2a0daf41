// The calls that text makes of HarfBuzz.
import { addon } from '../../addon/addon.js';
import { HANDLE } from '../../addon/handle.js';
import { ShapeCall, type DecorationMetricsRecord } from '../../addon/records/shaping.js';
import type { ResolvedFont } from '../../core/face/font-list.js';
import { readDecorationMetrics } from '../../core/face/typography.js';
import type { ShapingStyle } from '../style/shaping-options.js';

/** A part of a text that HarfBuzz takes at once. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  /** 0 to find it from the characters. */
  readonly script: number;
}

/** HarfBuzz looks at five characters on each side of a run. */
const CONTEXT_UNITS = 10;

const call = new Float64Array(ShapeCall.Count);

/**
 * Shapes a segment of `whole`, and returns the number of glyphs. If all fit, they follow the first `used` numbers of
 * `out`: in an array as records end to end, and in a buffer as the six columns of a `GlyphRun`.
 */
export function shapeSegment(
  { face, coordinates }: ResolvedFont,
  { size, loadFlags, features, language }: ShapingStyle,
  whole: string,
  { start, end, script }: Segment,
  direction: number,
  forLayout: boolean,
  out: Float64Array | ArrayBuffer,
  used: number,
): number {
  const offset = Math.max(start - CONTEXT_UNITS, 0);
  call[ShapeCall.Face] = face[HANDLE].id;
  call[ShapeCall.Size] = size;
  call[ShapeCall.LoadFlags] = loadFlags;
  call[ShapeCall.Offset] = offset;
  call[ShapeCall.Start] = start - offset;
  call[ShapeCall.End] = end - offset;
  call[ShapeCall.Direction] = direction;
  call[ShapeCall.Script] = script;
  call[ShapeCall.ForLayout] = forLayout ? 1 : 0;
  call[ShapeCall.AsColumns] = out instanceof Float64Array ? 0 : 1;
  call[ShapeCall.Used] = used;
  return addon.shapeRun(
    call,
    whole.slice(offset, end + CONTEXT_UNITS),
    out,
    coordinates.length > 0 ? coordinates : null,
    features.length > 0 ? features : null,
    language || null,
  );
}

/** Where a font at its variation wants its underline and strikeout, at `size` pixels per em. */
export function decorationMetrics({ face, coordinates }: ResolvedFont, size: number): DecorationMetricsRecord {
  return readDecorationMetrics(face[HANDLE], coordinates, size);
}
