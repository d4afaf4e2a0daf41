// Packs what the addon needs to measure and draw an atlas's glyphs.
import type {
  AtlasFontRecord,
  AtlasLookRecord,
  GlyphRefRecord,
  MeasuredGlyphRecord,
  PackedGlyphRecord,
  PackedLook,
} from '../../addon/calls/atlases.js';
import { FlatRecord, RecordLists } from '../../addon/flat-record.js';
import type { Limits } from '../../check/limits.js';
import type { ResolvedFont } from '../../core/face/font-list.js';
import { HINTING_FLAGS } from '../../core/glyph/hinting.js';
import { firstColor, toGlyphStyle } from '../../text/output/glyph-runs.js';
import { packFaces } from '../../text/output/pack-faces.js';
import { packPaints } from '../../text/output/pack-paints.js';
import { measureFont } from '../../text/shape/font-metrics.js';
import { layoutContext } from '../../text/shape/layout-context.js';
import { clearColor, FIELD_TYPES, type AtlasLook } from './look.js';

const LOOK = new FlatRecord<AtlasLookRecord>('AtlasLookRecord');
const FONT = new FlatRecord<AtlasFontRecord>('AtlasFontRecord');
export const GLYPH_REF = new FlatRecord<GlyphRefRecord>('GlyphRefRecord');
export const MEASURED_GLYPH = new FlatRecord<MeasuredGlyphRecord>('MeasuredGlyphRecord');
export const PACKED_GLYPH = new FlatRecord<PackedGlyphRecord>('PackedGlyphRecord');

/** The line that a gradient spans, in ems. */
export interface GradientLine {
  /** From the baseline up. */
  readonly top: number;
  readonly height: number;
}

/** How one font's glyphs are drawn, beyond the atlas's look. */
export interface Pen {
  /** Pixels per em. */
  readonly size: number;
  readonly loadFlags: number;
  /** In ems. */
  readonly bold: number;
  /** The ems by which that widens advances. */
  readonly boldAdvance: number;
  readonly slant: number;
  readonly sideways: boolean;
  readonly line: GradientLine;
}

const NO_LINE: GradientLine = { top: 0, height: 0 };

/** The line that a text of one font has, if the look needs it. */
export function lineFor({ color }: AtlasLook, font: ResolvedFont, size: number, loadFlags: number): GradientLine {
  if (typeof color === 'number') return NO_LINE;
  const { ascent, descent, gap } = measureFont(font, { size, loadFlags, lineMetrics: 'auto' });
  const height = ascent + descent + gap;
  // Text is drawn on a whole baseline, and hinted lines are whole pixels high.
  return {
    top: Math.round(ascent + gap / 2) / size,
    height: (loadFlags === HINTING_FLAGS.none ? height : Math.round(height)) / size,
  };
}

function toFontRecord({ color, stroke, colorGlyphs, palette }: AtlasLook, pen: Pen, limits: Limits): AtlasFontRecord {
  const { size, loadFlags, slant, sideways, line } = pen;
  const form = { size, loadFlags, bold: pen.bold * size, slant };
  const colors = { useColor: colorGlyphs, palette };
  return {
    ...toGlyphStyle(form, { sideways, stroke, textColor: firstColor(color) }, colors, limits),
    lineTop: line.top * size,
    lineHeight: line.height * size,
    boldAdvance: pen.boldAdvance * size,
  };
}

/** `lenders` has each pen's font, unless the addon has copies of them. */
export function packLook(
  look: AtlasLook,
  pens: readonly Pen[],
  limits: Limits,
  threads: number,
  lenders: readonly { font: ResolvedFont }[] = [],
): PackedLook {
  const { type, color, stroke, shadows, padding } = look;
  const shared = {
    isField: type !== 'bitmap',
    fieldType: type === 'bitmap' ? 0 : FIELD_TYPES.indexOf(type),
    range: look.range,
    paddingTop: padding.top,
    paddingRight: padding.right,
    paddingBottom: padding.bottom,
    paddingLeft: padding.left,
    background: look.background,
    clearColor: clearColor(look, look.mixed ? 'bitmap' : type),
    mixed: look.mixed,
    maxAtlasPixels: limits.maxAtlasPixels,
    threads,
  };
  const fonts = pens.map((pen) => toFontRecord(look, pen, limits));
  const lists = new RecordLists(layoutContext);
  LOOK.addList(lists, [shared]);
  FONT.addList(lists, fonts);
  packPaints(lists, [{ color, stroke, shadows }]);
  packFaces(lists, lenders);
  return lists.filled.slice();
}
