// Finds the size and the image as msdf-atlas-gen does, and draws the fonts into it.
import {
  buildAtlases,
  type Atlas,
  type AtlasGlyph,
  type AtlasPage,
  type SheetAtlasOptions,
  type SheetOptions,
} from '../../../atlas/index.js';
import { LimitError } from '../../../core/index.js';
import { UsageError } from '../../command.js';
import { draftAtlas, isFull, MAX_GAP, MAX_SIDE, withPlan, type AtlasContent, type GlyphBox } from '../internals.js';
import type { Size } from '../pages.js';
import type { Font } from './fonts.js';
import { fillGrid, planGrid, type GridLayout } from './grid.js';
import { DEFAULT_MIN_SIZE, isMask, rangeAt, sidesAt, type Job, type Sides } from './job.js';

/** Sizes are searched in steps of this many pixels per em. */
const STEP = 1 / 8;

type Control = Pick<SheetOptions, 'signal' | 'onProgress'>;

export interface Built {
  readonly size: number;
  readonly page: AtlasPage;
  readonly grid: GridLayout | null;
  /** The glyphs are where `page` has them, and their rectangles leave the outer padding out. */
  readonly fonts: readonly (Font & { readonly atlas: AtlasContent; readonly glyphs: readonly AtlasGlyph[] })[];
}

/** The inner and the outer padding together. */
function paddingAt(job: Job, size: number): Sides {
  const [inner, outer] = [sidesAt(job.padding, size), sidesAt(job.outerPadding, size)];
  const side = (name: keyof Sides): number => inner[name] + outer[name];
  return { left: side('left'), bottom: side('bottom'), right: side('right'), top: side('top') };
}

const isTooPadded = (job: Job, size: number): boolean => Math.max(...Object.values(paddingAt(job, size))) > MAX_GAP;

function optionsAt(job: Job, { options, scale }: Font, size: number): SheetAtlasOptions {
  if (isTooPadded(job, size)) {
    const flags = [job.padding, job.outerPadding].flatMap((lengths) => lengths?.flag ?? []).join(' and ');
    throw new UsageError(`Padding is at most ${MAX_GAP} pixels a side, but is more with ${flags}`);
  }
  return {
    ...options,
    type: isMask(job) ? 'sdf' : (job.type as Atlas['type']),
    size: size * scale,
    // A lopsided range is cut from the even one that holds it.
    range: 2 * Math.max(...rangeAt(job, size).map(Math.abs)),
    padding: paddingAt(job, size),
    kerning: job.kerning && job.json !== undefined,
  };
}

function pageOptions({ dimensions = 'square4', grid, threads }: Job): SheetOptions {
  const largest = { spacing: 0, threads, maxWidth: MAX_SIDE, maxHeight: MAX_SIDE, maxPages: 1 };
  if (grid) return largest;
  if (typeof dimensions === 'object') return { ...largest, ...dimensions };
  return { ...largest, square: dimensions !== 'potr', powerOfTwo: dimensions.startsWith('pot') };
}

interface Plan extends Size {
  readonly boxes: readonly GlyphBox[];
  readonly grid: GridLayout | null;
}

async function planAt(job: Job, fonts: readonly Font[], size: number, { signal }: Control): Promise<Plan> {
  const drafts = fonts.map((each) => {
    const { font, ...options } = optionsAt(job, each, size);
    return draftAtlas(font, { ...options, ...pageOptions(job), signal }, null);
  });
  const { width, height, rectangles: boxes } = await withPlan(drafts, ({ arrangement }) => arrangement);
  const grid = job.grid ? planGrid(boxes, job.grid, job.dimensions) : null;
  return { width: grid?.width ?? width, height: grid?.height ?? height, boxes, grid };
}

/** The largest size from `least` up that `fits`. */
async function largestSize(least: number, fits: (size: number) => Promise<boolean>): Promise<number> {
  let [low, high] = [least, 2 * least];
  while (await fits(high)) [low, high] = [high, 2 * high];
  for (;;) {
    const middle = STEP * Math.round((low + high) / 2 / STEP);
    if (middle <= low || middle >= high) return low;
    if (await fits(middle)) low = middle;
    else high = middle;
  }
}

/** Without `-size`, the image or the cells are those of the least size, and the glyphs then grow to fill them. */
async function settle(job: Job, fonts: readonly Font[], control: Control): Promise<[Job, size: number]> {
  if (job.size !== undefined) return [job, job.size];
  const isBounded = typeof job.dimensions === 'object' || job.grid?.cell !== undefined;
  const least = job.minSize ?? (isBounded ? 1 : DEFAULT_MIN_SIZE);
  const { width, height, boxes, grid } = await planAt(job, fonts, least, control);
  if (boxes.every((box) => box.width === 0)) return [job, job.minSize ?? DEFAULT_MIN_SIZE];
  const frame = job.grid && grid ? { grid: { ...job.grid, cell: grid.cell } } : { dimensions: { width, height } };
  const framed = isBounded ? job : { ...job, ...frame };
  const fits = async (size: number): Promise<boolean> =>
    !isTooPadded(job, size) &&
    planAt(framed, fonts, size, control).then(
      () => true,
      (error: unknown) => {
        if (isFull(error) || error instanceof LimitError) return false;
        throw error;
      },
    );
  return [framed, await largestSize(least, fits)];
}

export async function build(given: Job, fonts: readonly Font[], control: Control): Promise<Built> {
  const [job, size] = await settle(given, fonts, control);
  const members = fonts.map((font, at) => [`font ${at + 1}`, optionsAt(job, font, size)] as const);
  const sheet = await buildAtlases(Object.fromEntries(members), { ...pageOptions(job), ...control });
  const atlases = Object.values<Atlas>(sheet.atlases);
  const packed = atlases.map(({ glyphs }) => glyphs);
  const grid = job.grid ? planGrid(packed.flat(), job.grid, job.dimensions) : null;
  const { glyphs, page } =
    job.grid && grid
      ? fillGrid(packed, sheet.pages, job.grid, grid)
      : { glyphs: packed, page: sheet.pages[0] as AtlasPage };
  const { left, bottom, right, top } = sidesAt(job.outerPadding, size);
  const trim = (glyph: AtlasGlyph): AtlasGlyph =>
    glyph.width === 0
      ? glyph
      : {
          ...glyph,
          ...{ x: glyph.x + left, left: glyph.left + left, width: glyph.width - left - right },
          ...{ y: glyph.y + top, top: glyph.top - top, height: glyph.height - top - bottom },
        };
  return {
    size,
    page,
    grid,
    fonts: fonts.map((font, at) => ({ ...font, atlas: atlases[at] as Atlas, glyphs: glyphs[at]?.map(trim) ?? [] })),
  };
}
