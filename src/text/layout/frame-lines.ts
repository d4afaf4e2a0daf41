// Aligns lines, and stacks them from the top, or as columns from the right. It takes no time for each glyph.
import { missingCharacters } from '../shape/missing.js';
import type { Run } from '../shape/run.js';
import type { ShapedText } from '../shape/shape-text.js';
import { anyMissing } from '../shape/shaped-glyphs.js';
import { leftShare, type ParagraphStyle } from '../style/paragraph-style.js';
import { isHinted } from '../style/text-style.js';
import { findGaps, type Gaps } from './justify.js';
import { LineExtents } from './line-extents.js';
import type { LineBox, PlacedText } from './placed-text.js';
import { Ending, widestOf, type Line, type LineContent } from './wrap/line.js';

export interface LineFrame extends LineBox, LineContent {
  /** Where justification adds `gapWidth`. */
  readonly gaps: Gaps | null;
  readonly gapWidth: number;
}

/** Lines in their places, whose glyphs are still those of the shaped text. */
export interface Frame extends Pick<PlacedText, 'paragraph' | 'width' | 'height' | 'size' | 'truncated' | 'missing'> {
  readonly shaped: ShapedText;
  readonly lines: readonly LineFrame[];
}

const isWrapped = ({ ending }: Line): boolean => ending !== Ending.Paragraph && ending !== Ending.Ellipsis;

function findMissing(lines: readonly Line[]): number[] {
  const lacking: Run[] = [];
  for (const { runs } of lines)
    for (const run of runs) if (run.hasMissing && anyMissing(run.glyphs, run.first, run.last)) lacking.push(run);
  return lacking.length > 0 ? missingCharacters(lacking) : [];
}

export function frameLines(shaped: ShapedText, paragraph: ParagraphStyle, lines: readonly Line[]): Frame {
  const { base, vertical } = shaped.analysis.styled;
  const { maxWidth, align } = paragraph;
  const extents = new LineExtents(shaped);
  const hinted = isHinted(base);
  // Hinting is lost unless lines start on whole pixels.
  const snap = (value: number): number => (hinted ? Math.round(value) : value);
  const right = vertical ? lines.reduce((sum, line) => sum + snap(extents.of(line).height), 0) : 0;

  let length = widestOf(lines);
  let depth = 0;
  const boxLength = maxWidth === Infinity ? length : maxWidth;
  const frames = lines.map((line): LineFrame => {
    const { start, end, runs, suffix, tabs, indent, rightToLeft } = line;
    const spare = Math.max(boxLength - indent - line.width, 0);
    const gaps = align === 'justify' && isWrapped(line) ? findGaps(line) : null;
    const share = gaps ? 0 : leftShare(align, rightToLeft);
    if (gaps || share > 0) length = Math.max(length, boxLength);
    const offset = snap(spare * share + (rightToLeft ? 0 : indent));
    const advance = gaps ? Math.max(boxLength - indent, line.width) : line.width;
    const extent = extents.of(line);
    const thickness = snap(extent.height);
    const before = depth;
    depth += thickness;
    return {
      start,
      end,
      x: vertical ? right - depth : offset,
      y: vertical ? offset : before,
      width: vertical ? thickness : advance,
      height: vertical ? advance : thickness,
      baseline: vertical ? right - before - snap(extent.above) : before + snap(extent.above),
      direction: rightToLeft ? 'rtl' : 'ltr',
      runs,
      suffix,
      tabs,
      gaps,
      gapWidth: gaps ? spare / (gaps.before.size + gaps.after.size) : 0,
    };
  });
  return {
    shaped,
    paragraph,
    lines: frames,
    width: vertical ? depth : length,
    height: vertical ? length : depth,
    size: base.size,
    truncated: lines[lines.length - 1]?.ending === Ending.Ellipsis,
    missing: findMissing(lines),
  };
}
