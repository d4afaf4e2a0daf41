// Gives each glyph of an atlas its rectangle on a page, packed tightly or in a grid.
import { describe } from '../../check/arguments.js';
import type { Entry } from '../select/selection.js';
import { formatCodePoint } from '../select/ranges.js';
import type { AtlasGrid, AtlasMetrics } from '../types.js';
import { cellAround, cellOfLine, clipToCell, hullOf, layOutGrid, type GlyphBox, type GridRules } from './grid.js';
import { packPages, type PageLayout, type PageRules } from './page-size.js';
import type { Rectangle } from './skyline.js';

export interface PackingRules {
  readonly pages: PageRules;
  readonly maxPages: number;
  readonly spacing: number;
  readonly grid: GridRules | null;
}

/** An entry with what measuring has told about its glyph. */
export interface MeasuredEntry {
  /** The key of its atlas in a sheet. */
  readonly key: string | null;
  readonly entry: Entry;
  /** One object for all the entries that have the same glyph. A blank glyph has no width. */
  readonly box: GlyphBox;
  /** Whole pixels by which the entry moves its glyph, y up. */
  readonly shiftX: number;
  readonly shiftY: number;
  /** In pixels. */
  readonly advance: number;
}

type Place = Pick<Rectangle, 'page' | 'x' | 'y'>;

/** A glyph's box, and where its top left corner goes. */
export interface Drawing extends Pick<MeasuredEntry, 'key' | 'entry' | 'box'> {
  readonly place: Place;
}

export interface Arrangement extends PageLayout {
  readonly grid: AtlasGrid | null;
  /** The rectangle of each entry, in their order. */
  readonly rectangles: (GlyphBox & Place)[];
  readonly drawings: Drawing[];
}

/** The error for glyphs that need more room than the pages have. */
export const atlasFull = (message: string): RangeError =>
  Object.assign(new RangeError(message), { code: 'ATLAS_FULL' });

export const countPages = (count: number, width: number, height: number): string =>
  `${count} ${count === 1 ? 'page' : 'pages'} of ${width} by ${height} pixels`;

/** Throws unless a page can hold what is called `name`. */
export function checkRoom(
  name: () => string,
  width: number,
  height: number,
  maxWidth: number,
  maxHeight: number,
): void {
  if (width <= maxWidth && height <= maxHeight) return;
  throw atlasFull(
    `${name()} needs ${width} by ${height} pixels, but a page has at most ${maxWidth} by ${maxHeight}; ` +
      'choose a smaller size or larger pages',
  );
}

const nameOf = ({ codePoint, index }: Entry, key: string | null): string =>
  (codePoint === null ? `Glyph ${index}` : formatCodePoint(codePoint)) +
  (key === null ? '' : ` of the atlas ${describe(key)}`);

const NOWHERE: Place = { page: 0, x: 0, y: 0 };

function shifted({ box, shiftX, shiftY }: MeasuredEntry): GlyphBox {
  return box.width === 0 || (shiftX === 0 && shiftY === 0)
    ? box
    : { ...box, left: box.left + shiftX, top: box.top + shiftY };
}

const placed = ({ left, top, width, height }: GlyphBox, { page, x, y }: Place): GlyphBox & Place => ({
  page,
  x,
  y,
  width,
  height,
  left,
  top,
});

function arrangeTightly(measured: readonly MeasuredEntry[], { pages, spacing }: PackingRules): Arrangement {
  const slots = new Map<GlyphBox, Rectangle>();
  const drawings: Drawing[] = [];
  for (const { key, entry, box } of measured) {
    if (box.width === 0 || slots.has(box)) continue;
    const place = { width: box.width + spacing, height: box.height + spacing, page: 0, x: 0, y: 0 };
    checkRoom(() => nameOf(entry, key), place.width, place.height, pages.maxWidth, pages.maxHeight);
    slots.set(box, place);
    drawings.push({ key, entry, box, place });
  }
  const layout = packPages([...slots.values()], pages);
  const rectangles = measured.map((each) => placed(shifted(each), slots.get(each.box) ?? NOWHERE));
  return { ...layout, grid: null, rectangles, drawings };
}

function findCell(measured: readonly MeasuredEntry[], rules: GridRules, line: AtlasMetrics): GlyphBox {
  if (rules.clip) {
    const widest = measured.reduce((most, { advance }) => Math.max(most, advance), 0);
    return cellOfLine(widest, line, rules);
  }
  const hull = hullOf(measured.map(shifted).filter(({ width }) => width > 0));
  const cell = cellAround(hull, rules);
  if (cell) return cell;
  throw atlasFull(
    `The glyphs need cells of ${hull.width} by ${hull.height} pixels; choose a smaller size or larger cells, or cut them off with grid.clip`,
  );
}

function arrangeInGrid(
  measured: readonly MeasuredEntry[],
  cell: GlyphBox,
  rules: GridRules,
  { pages, spacing }: PackingRules,
): Arrangement {
  const [stepX, stepY] = [cell.width + spacing, cell.height + spacing];
  const row = (): string => (rules.columns === null ? 'A cell' : `A row of ${rules.columns} cells`);
  checkRoom(row, stepX * (rules.columns ?? 1), stepY, pages.maxWidth, pages.maxHeight);
  const layout = layOutGrid(measured.length, cell, spacing, rules.columns, pages);
  const { columns, rows } = layout.grid;
  const drawings: Drawing[] = [];
  const rectangles = measured.map((each, number) => {
    const line = Math.floor(number / columns);
    const place = { page: Math.floor(line / rows), x: stepX * (number % columns), y: stepY * (line % rows) };
    if (each.box.width === 0) return placed(each.box, place);
    const seen = clipToCell(shifted(each), cell);
    if (seen) {
      const corner = { page: place.page, x: place.x + seen.left - cell.left, y: place.y + cell.top - seen.top };
      const box = { ...seen, left: seen.left - each.shiftX, top: seen.top - each.shiftY };
      drawings.push({ key: each.key, entry: each.entry, box, place: corner });
    }
    return placed(cell, place);
  });
  return { ...layout, rectangles, drawings };
}

/** Throws {@link atlasFull} when the rules leave too little room. `line` sets the cells of a grid that clips. */
export function arrange(measured: readonly MeasuredEntry[], rules: PackingRules, line: AtlasMetrics): Arrangement {
  const { grid } = rules;
  const arrangement = grid
    ? arrangeInGrid(measured, findCell(measured, grid, line), grid, rules)
    : arrangeTightly(measured, rules);
  const { count, width, height } = arrangement;
  if (count <= rules.maxPages) return arrangement;
  throw atlasFull(
    `The glyphs need ${countPages(count, width, height)}, but maxPages is ${rules.maxPages}; ` +
      'choose a smaller size, fewer characters or larger pages',
  );
}
