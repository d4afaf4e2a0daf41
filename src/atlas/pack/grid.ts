// Equal cells in rows and columns, for engines that find a glyph by its number alone.
import type { AtlasGrid, AtlasMetrics } from '../types.js';
import type { PageLayout, PageRules } from './page-size.js';

/** What the user has fixed of a grid. */
export type GridRules = Readonly<Record<'columns' | 'cellWidth' | 'cellHeight', number | null> & { clip: boolean }>;

/** A rectangle in whole pixels from a glyph's origin, y up. */
export interface GlyphBox {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The smallest box that holds all these around one origin. */
export function hullOf(boxes: readonly GlyphBox[]): GlyphBox {
  if (boxes.length === 0) return { left: 0, top: 1, width: 1, height: 1 };
  let [left, top, right, bottom] = [Infinity, -Infinity, -Infinity, Infinity];
  for (const box of boxes) {
    left = Math.min(left, box.left);
    top = Math.max(top, box.top);
    right = Math.max(right, box.left + box.width);
    bottom = Math.min(bottom, box.top - box.height);
  }
  return { left, top, width: right - left, height: top - bottom };
}

/** The cell that the rules ask for with `hull` in its middle, or `null` if that is too small. */
export function cellAround(hull: GlyphBox, { cellWidth, cellHeight }: GridRules): GlyphBox | null {
  const [width, height] = [cellWidth ?? hull.width, cellHeight ?? hull.height];
  if (width < hull.width || height < hull.height) return null;
  return {
    left: hull.left - ((width - hull.width) >> 1),
    top: hull.top + ((height - hull.height) >> 1),
    width,
    height,
  };
}

/** A terminal's cell: from the pen to the advance, with the line in its middle. */
export function cellOfLine(advance: number, line: AtlasMetrics, { cellWidth, cellHeight }: GridRules): GlyphBox {
  const height = cellHeight ?? Math.max(1, Math.round(line.lineHeight));
  const top = Math.round((height + line.ascender + line.descender) / 2);
  return { left: 0, top, width: cellWidth ?? Math.max(1, Math.round(advance)), height };
}

/** The part of a box that lies in a cell, if any. */
export function clipToCell(box: GlyphBox, cell: GlyphBox): GlyphBox | null {
  const [left, top] = [Math.max(box.left, cell.left), Math.min(box.top, cell.top)];
  const width = Math.min(box.left + box.width, cell.left + cell.width) - left;
  const height = top - Math.max(box.top - box.height, cell.top - cell.height);
  return width > 0 && height > 0 ? { left, top, width, height } : null;
}

/** Pages for `count` cells. The largest page must hold one row of `columns`, or else one cell. */
export function layOutGrid(
  count: number,
  cell: GlyphBox,
  spacing: number,
  wantedColumns: number | null,
  rules: PageRules,
): PageLayout & { grid: AtlasGrid } {
  const [stepX, stepY] = [cell.width + spacing, cell.height + spacing];
  const [mostColumns, mostRows] = [Math.floor(rules.maxWidth / stepX), Math.floor(rules.maxHeight / stepY)];
  const roundUp = (side: number): number => (rules.powerOfTwo ? 2 ** Math.ceil(Math.log2(side)) : side);
  const squarish = rules.fixedHeight ? 1 : Math.min(count, Math.ceil(Math.sqrt((count * stepY) / stepX)));
  const fairWidth = roundUp(stepX * Math.max(1, squarish, Math.ceil(count / mostRows)));
  const columns =
    wantedColumns ?? (rules.fixedWidth ? mostColumns : Math.min(mostColumns, Math.floor(fairWidth / stepX)));
  const rows = Math.min(mostRows, Math.max(1, Math.ceil(count / columns)));
  const width = rules.fixedWidth ? rules.maxWidth : roundUp(columns * stepX);
  const height = rules.fixedHeight ? rules.maxHeight : roundUp(rows * stepY);
  return {
    width: rules.square ? Math.max(width, height) : width,
    height: rules.square ? Math.max(width, height) : height,
    count: Math.max(1, Math.ceil(count / (columns * rows))),
    grid: { cellWidth: cell.width, cellHeight: cell.height, columns, rows },
  };
}
