// Packs the glyphs inside the border, and beside those of an earlier run if there is room.
import type { Atlas, AtlasGlyph, AtlasOptions } from '../../../atlas/index.js';
import { UsageError } from '../../command.js';
import { isFull, type AtlasContent } from '../internals.js';
import { blankPage, copyRectangle, ORIGIN, powerOfTwoAbove, type Point, type Size } from '../pages.js';
import type { Job } from './flags.js';
import type { FilledPage } from './reuse.js';

type Build = (options: AtlasOptions) => Promise<Atlas>;

/** An atlas, with the page that its first becomes and the place on it. */
interface Packed {
  readonly atlas: Atlas;
  readonly firstPage: number;
  readonly corner: Point;
}

function largestPage({ textureSize, pot, square }: Job): Size {
  const [width = 0, height = 0] = textureSize.map((side) => (pot ? 2 ** Math.floor(Math.log2(side)) : side));
  return square ? { width: Math.min(width, height), height: Math.min(width, height) } : { width, height };
}

async function pack(job: Job, earlier: readonly FilledPage[], build: Build): Promise<Packed> {
  const { border, pot, square, reuse } = job;
  const { width, height } = largestPage(job);
  const roomFrom = ({ x, y }: Point): { maxWidth: number; maxHeight: number } => ({
    maxWidth: width - border - x,
    maxHeight: height - border - y,
  });
  const hasRoom = (corner: Point): boolean => Object.values(roomFrom(corner)).every((side) => side > 0);
  const start = { x: border, y: border };
  if (!hasRoom(start)) throw new UsageError(`A border of ${border} leaves no room on a page of ${width} × ${height}`);
  const used = earlier.at(-1)?.used;
  const beside = used
    ? [
        { ...start, y: used.height },
        { ...start, x: used.width },
      ]
    : [];
  for (const corner of beside.filter(hasRoom)) {
    try {
      return { atlas: await build({ ...roomFrom(corner), maxPages: 1 }), firstPage: earlier.length - 1, corner };
    } catch (error) {
      if (!isFull(error)) throw error;
    }
  }
  const room = roomFrom(start);
  // Rows of the full width leave the most room for the next run, but would make a mere strip of a large page.
  const fillsRows = reuse !== false && width <= 512;
  const shape = fillsRows ? { width: room.maxWidth } : { square, powerOfTwo: pot && border === 0 };
  return { atlas: await build({ ...room, ...shape }), firstPage: earlier.length, corner: start };
}

/** The one size of all pages, since a descriptor has room for no other. */
function pageSize({ border, pot, square }: Job, extents: readonly Size[]): Size {
  const [width = 0, height = 0] = (['width', 'height'] as const)
    .map((side) => Math.max(...extents.map((extent) => extent[side])) + border)
    .map((side) => (pot ? powerOfTwoAbove(side) : side));
  return square ? { width: Math.max(width, height), height: Math.max(width, height) } : { width, height };
}

export interface Layout {
  readonly atlas: AtlasContent;
  readonly glyphs: AtlasGlyph[];
  readonly pages: FilledPage[];
}

export async function layOut(job: Job, earlier: readonly FilledPage[], build: Build): Promise<Layout> {
  const { atlas, firstPage, corner } = await pack(job, earlier, build);
  const glyphs = atlas.glyphs.map((glyph) => ({
    ...glyph,
    page: firstPage + glyph.page,
    x: corner.x + glyph.x,
    y: corner.y + glyph.y,
  }));
  const used = Array.from({ length: firstPage + atlas.pages.length }, (_, page) => ({
    ...(earlier[page]?.used ?? { width: 1, height: 1 }),
  }));
  for (const { page, x, y, width, height } of glyphs) {
    const extent = used[page] as (typeof used)[number];
    extent.width = Math.max(extent.width, x + width + job.texturePadding);
    extent.height = Math.max(extent.height, y + height + job.texturePadding);
  }
  const { width, height } = atlas.pages[0] as Size;
  const size = pageSize(job, [
    { width: corner.x + width, height: corner.y + height },
    ...earlier.map(({ pixels }) => ({ width: pixels.width - job.border, height: pixels.height - job.border })),
  ]);
  const pages = used.map((extent, page): FilledPage => {
    const pixels = blankPage(size);
    const [old, added] = [earlier[page]?.pixels, atlas.pages[page - firstPage]];
    if (job.fieldType === 'msdf') for (let at = 3; at < pixels.data.length; at += 4) pixels.data[at] = 255;
    if (old) copyRectangle(old, { ...ORIGIN, ...old }, pixels, ORIGIN);
    // The shaders that are written for msdf-bmfont read a field of one channel from alpha.
    if (added && job.fieldType !== 'msdf') {
      for (let at = 0; at < added.data.length; at += 4) added.data[at + 3] = added.data[at] ?? 0;
    }
    if (added) copyRectangle(added, { ...ORIGIN, ...added }, pixels, corner);
    return { pixels, used: extent };
  });
  return { atlas, glyphs, pages };
}
