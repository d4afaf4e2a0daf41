// The union of a text's outlines.
import { checkBoolean, checkNumber, rangeError } from '../../check/arguments.js';
import type { PathSink } from '../../core/glyph/path.js';
import { Union } from '../../core/glyph/union.js';
import { mapSink, matrixOf } from './affine.js';
import type { DisplayList } from './list.js';
import { forEachOutline } from './paths.js';

/** Whether and how a text's outlines are united. */
export interface MergeOptions {
  /**
   * Gives the union of all outlines, with no overlap within or between glyphs. Curves stay curves, and both fill rules
   * fill it alike. Default: whether there is an `offset`.
   */
  merge?: boolean | undefined;
  /** Grows the union by so many of the layout's pixels, with round corners. A negative one shrinks it. Default: 0. */
  offset?: number | undefined;
}

export const MERGE_OPTIONS = ['merge', 'offset'] as const;

const MAX_OFFSET = 65535;

export interface GivenMerge {
  merge?: unknown;
  offset?: unknown;
}

export function checkMerge(given: GivenMerge): { merge: boolean; offset: number } {
  const offset = checkNumber('offset', given.offset ?? 0, -MAX_OFFSET, MAX_OFFSET);
  return { merge: checkBoolean('merge', given.merge ?? offset !== 0), offset };
}

/** For a path. It is `null` when the outlines are to stay as they are. */
export function resolveMerge(given: GivenMerge): { offset: number } | null {
  const { merge, offset } = checkMerge(given);
  if (!merge && offset !== 0) throw rangeError('offset', '0 when merge is false', offset);
  return merge ? { offset } : null;
}

export function gatherOutlines(list: DisplayList): Union {
  const union = new Union();
  forEachOutline(list, (draw, start) => {
    draw(union.begin(start));
  });
  return union;
}

/** Plays the union of all glyphs and decorations, in the image's pixels. */
export function mergePaths(list: DisplayList, { offset }: { offset: number }, sink: PathSink): void {
  gatherOutlines(list).play(mapSink(matrixOf(list), sink), { offset });
}
