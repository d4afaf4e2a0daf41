// The uniform grid of msdf-atlas-gen. Unlike our own, it gives blank glyphs no cell, and centres each glyph in the
// directions in which the origin is not fixed.
import type { AtlasGlyph, AtlasGrid, AtlasPage } from '../../../atlas/index.js';
import { atlasFull, hullOf, type GlyphBox } from '../internals.js';
import { blankPage, copyRectangle, powerOfTwoAbove, type Size } from '../pages.js';
import type { Constraint, Grid, Job } from './job.js';

export interface GridLayout extends AtlasGrid, Size {
  /** The cell around a fixed origin. */
  readonly cell: GlyphBox;
}

function constrain({ width, height }: Size, constraint: Constraint | undefined): Size {
  if (constraint === undefined) return { width, height };
  if (constraint === 'potr') return { width: powerOfTwoAbove(width), height: powerOfTwoAbove(height) };
  const longer = Math.max(width, height);
  const step = { pots: powerOfTwoAbove(longer), square: 1, square2: 2, square4: 4 }[constraint];
  const side = step * Math.ceil(longer / step);
  return { width: side, height: side };
}

const centred = ({ left, top, width, height }: GlyphBox, cell: Size): GlyphBox => ({
  left: left - ((cell.width - width) >> 1),
  top: top + ((cell.height - height) >> 1),
  width: cell.width,
  height: cell.height,
});

function checkFit(what: string, needed: Size, room: Size): void {
  if (needed.width <= room.width && needed.height <= room.height) return;
  throw atlasFull(`The glyphs need ${what} of ${needed.width} by ${needed.height} pixels`);
}

/** Throws ATLAS_FULL when the cells or the image are too small. */
export function planGrid(boxes: readonly GlyphBox[], grid: Grid, dimensions: Job['dimensions']): GridLayout {
  const inked = boxes.filter(({ width }) => width > 0);
  const count = Math.max(1, inked.length);
  const hull = hullOf(inked);
  const largest = hullOf(inked.map((box) => ({ ...box, left: 0, top: 0 })));
  const needed = { width: (grid.fixedX ? hull : largest).width, height: (grid.fixedY ? hull : largest).height };
  let cell = grid.cell ?? constrain(needed, grid.constraint);
  checkFit('cells', needed, cell);
  const image = typeof dimensions === 'object' ? dimensions : null;
  const squarish = Math.min(count, Math.ceil(Math.sqrt((count * cell.height) / cell.width)));
  const columns =
    grid.columns ?? (image ? Math.max(1, Math.min(count, Math.floor(image.width / cell.width))) : squarish);
  const rows = Math.ceil(count / columns);
  const filled = { width: columns * cell.width, height: rows * cell.height };
  if (image) checkFit('an image', filled, image);
  if (image && !grid.cell && !grid.constraint) {
    cell = { width: Math.floor(image.width / columns), height: Math.floor(image.height / rows) };
  }
  const size = typeof dimensions === 'object' ? dimensions : constrain(filled, dimensions);
  return { ...size, cellWidth: cell.width, cellHeight: cell.height, columns, rows, cell: centred(hull, cell) };
}

/** Moves the glyphs of all fonts from packed pages into the cells, row by row from the top. */
export function fillGrid(
  fonts: readonly (readonly AtlasGlyph[])[],
  packed: readonly AtlasPage[],
  grid: Grid,
  layout: GridLayout,
): { glyphs: AtlasGlyph[][]; page: AtlasPage } {
  const { cell, columns } = layout;
  const page = blankPage(layout);
  let taken = 0;
  const move = (glyph: AtlasGlyph): AtlasGlyph => {
    if (glyph.width === 0) return glyph;
    const own = centred(glyph, cell);
    const [left, top] = [(grid.fixedX ? cell : own).left, (grid.fixedY ? cell : own).top];
    const [x, y] = [cell.width * (taken % columns), cell.height * Math.floor(taken++ / columns)];
    copyRectangle(packed[glyph.page] as AtlasPage, glyph, page, { x: x + glyph.left - left, y: y + top - glyph.top });
    return { ...glyph, ...cell, page: 0, x, y, left, top };
  };
  return { glyphs: fonts.map((glyphs) => glyphs.map(move)), page };
}
