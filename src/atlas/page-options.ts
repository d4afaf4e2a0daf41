// The options that are about an atlas's pages and the work on them, which the atlases of a sheet share.
import { checkSignal, checkThreads, type Progress } from '../addon/job.js';
import { checkBoolean, checkFunction, checkInteger, checkOptions, typeError } from '../check/arguments.js';
import { checkCeiling } from '../check/limits.js';
import { checkLook, MAX_SIDE } from './draw/look.js';
import type { PackingRules } from './pack/arrange.js';
import type { GridRules } from './pack/grid.js';
import type { PageRules } from './pack/page-size.js';

/** What can be fixed of an atlas's grid. */
export interface AtlasGridOptions {
  /** Cells across a page. Default: what makes the page about square, or fills its `width`. */
  columns?: number | undefined;
  /** In pixels, without the spacing. Default: what the glyphs need. */
  cellWidth?: number | undefined;
  /** In pixels, without the spacing. Default: what the glyphs need. */
  cellHeight?: number | undefined;
  /**
   * Makes each cell a terminal's: the pen is at its left edge, the line is centred in it, and ink beyond it is cut off.
   * By default it is then as wide as the widest advance and as high as a line. Default: `false`.
   */
  clip?: boolean | undefined;
}

/** What both {@link buildAtlas} and {@link buildAtlases} take for their pages. */
export interface AtlasPageOptions {
  /** The pages' exact width in pixels. Default: as the glyphs need. */
  width?: number | undefined;
  /** The pages' exact height in pixels. Default: as the glyphs need. */
  height?: number | undefined;
  /** The largest width of a page in pixels. Default: 2,048. */
  maxWidth?: number | undefined;
  /** The largest height of a page in pixels. Default: 2,048. */
  maxHeight?: number | undefined;
  /** Makes the pages square. Default: `false`. */
  square?: boolean | undefined;
  /** Makes each side of the pages a power of two. Default: `false`. */
  powerOfTwo?: boolean | undefined;
  /** More pages than this are a `RangeError` whose `code` is `'ATLAS_FULL'`. Default: any number, or 1 with `fit`. */
  maxPages?: number | undefined;
  /** Takes the largest whole size from `maxSize` down to `minSize` at which the pages, and a grid's cells, suffice. */
  fit?:
    | {
        /** The smallest size to try, in pixels per em. Default: 4, or the largest if that is less. */
        minSize?: number | undefined;
        /** The largest size to try, which may be above `size`. Default: `size`. */
        maxSize?: number | undefined;
      }
    | null
    | undefined;
  /** Puts the glyphs in equal cells in the order of their ids, all with the same origin. Default: `false`. */
  grid?: boolean | AtlasGridOptions | null | undefined;
  /** How many threads draw. The result is the same for any number. Default: one a processor, up to 8. */
  threads?: number | undefined;
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Called now and then while glyphs are drawn, and after the last. A throw stops the work. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

export const PAGE_OPTIONS = [
  ...(['width', 'height', 'maxWidth', 'maxHeight', 'square', 'powerOfTwo', 'maxPages', 'fit', 'grid'] as const),
  ...(['spacing', 'background', 'threads', 'signal', 'onProgress'] as const),
];
type Given = Partial<Record<(typeof PAGE_OPTIONS)[number], unknown>>;

/** Checked {@link AtlasPageOptions} with their defaults. */
export interface PageSettings {
  readonly packing: PackingRules;
  /** Its sizes are checked against the atlas's own. */
  readonly fit: Partial<Record<'minSize' | 'maxSize', unknown>> | null;
  readonly threads: number;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: AtlasPageOptions['onProgress'];
}

function checkPageRules(given: Given): PageRules {
  const side = (name: keyof Given): number | null =>
    given[name] === undefined ? null : checkInteger(name, given[name], 1, MAX_SIDE);
  const square = checkBoolean('square', given.square ?? false);
  const powerOfTwo = checkBoolean('powerOfTwo', given.powerOfTwo ?? false);
  const width = side('width') ?? (square ? side('height') : null);
  const height = side('height') ?? (square ? width : null);
  if (square && width !== height) throw new RangeError(`A page of ${width ?? 0} by ${height ?? 0} is not square`);
  const ceiling = (fixed: number | null, name: string, most: number | null): number => {
    if (fixed === null) return powerOfTwo ? 2 ** Math.floor(Math.log2(most ?? 2048)) : (most ?? 2048);
    if (powerOfTwo && (fixed & (fixed - 1)) !== 0) throw new RangeError(`The ${name} ${fixed} is no power of two`);
    if (most !== null && fixed > most) throw new RangeError(`The ${name} ${fixed} is above its maximum of ${most}`);
    return fixed;
  };
  const maxWidth = ceiling(width, 'width', side('maxWidth') ?? (square ? side('maxHeight') : null));
  const maxHeight = ceiling(height, 'height', side('maxHeight') ?? (square ? side('maxWidth') : null));
  return {
    maxWidth: square ? Math.min(maxWidth, maxHeight) : maxWidth,
    maxHeight: square ? Math.min(maxWidth, maxHeight) : maxHeight,
    fixedWidth: width !== null,
    fixedHeight: height !== null,
    square,
    powerOfTwo,
  };
}

function checkGrid(value: unknown): GridRules | null {
  if (value === undefined || value === null || value === false) return null;
  if (value !== true && typeof value !== 'object')
    throw typeError('grid', 'true or { columns, cellWidth, cellHeight }', value);
  const given = checkOptions('grid', value === true ? {} : value, ['columns', 'cellWidth', 'cellHeight', 'clip']);
  const length = (name: keyof typeof given): number | null =>
    given[name] === undefined ? null : checkInteger(`grid.${name}`, given[name], 1, MAX_SIDE);
  return {
    columns: length('columns'),
    cellWidth: length('cellWidth'),
    cellHeight: length('cellHeight'),
    clip: checkBoolean('grid.clip', given.clip ?? false),
  };
}

export function checkPageSettings(given: Given): PageSettings {
  const { spacing, background } = given;
  const fit =
    given.fit === undefined || given.fit === null ? null : checkOptions('fit', given.fit, ['minSize', 'maxSize']);
  const onProgress = given.onProgress as AtlasPageOptions['onProgress'];
  return {
    packing: {
      pages: checkPageRules(given),
      maxPages: checkCeiling('maxPages', given.maxPages ?? (fit ? 1 : Infinity)),
      spacing: checkLook({ spacing, background }, false).spacing,
      grid: checkGrid(given.grid),
    },
    fit,
    threads: checkThreads(given.threads),
    signal: checkSignal(given.signal),
    onProgress: onProgress === undefined ? undefined : checkFunction('onProgress', onProgress),
  };
}
