// The Unicode bidi algorithm (UAX #9), in linear time: paragraph and explicit levels. Comments name its rules.
import { bidiClasses, emptyClasses, type BidiClasses } from './bidi-classes.js';
import { BidiClass } from './bidi-data.js';
import { resolveSequence, type RunSequence } from './bidi-sequence.js';
import type { ParagraphDirection } from '../style/options.js';

/** Right-to-left letters, Arabic digits and explicit controls. Without one, all of a left-to-right text is level 0. */
const NEEDS_BIDI = /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefe\ud802\ud803\ud83a\ud83b]/;
const MAX_DEPTH = 125;

export interface BidiLevels {
  /** The paragraph's own: 0 or 1. */
  readonly base: number;
  /** One for each UTF-16 unit, or `null` when all are the base. */
  readonly levels: Uint8Array | null;
}

/** An entry of the directional status stack. */
interface Embedding {
  readonly level: number;
  readonly override: BidiClass | null;
  readonly isolate: boolean;
}

const LEFT_TO_RIGHT: BidiLevels = { base: 0, levels: null };

const opensIsolate = (type: BidiClass | undefined): boolean =>
  type === BidiClass.LRI || type === BidiClass.RLI || type === BidiClass.FSI;

/** X9. */
const isRemoved = (type: BidiClass | undefined): boolean => type !== undefined && type >= BidiClass.BN;

/**
 * Pairs isolates (BD9), and gives each FSI and the paragraph the direction of its first strong character (P2, P3).
 * `closers` maps an initiator's index to its PDI's.
 */
function scanIsolates(classes: BidiClasses): { rightToLeft: boolean; closers: Map<number, number> } {
  const closers = new Map<number, number>();
  const open: number[] = [];
  let rightToLeft: boolean | undefined;
  for (let index = 0; index < classes.length; index++) {
    const type = classes[index] ?? BidiClass.L;
    if (type <= BidiClass.AL) {
      const initiator = open.at(-1);
      if (initiator === undefined) rightToLeft ??= type !== BidiClass.L;
      else if (classes[initiator] === BidiClass.FSI) {
        classes[initiator] = type === BidiClass.L ? BidiClass.LRI : BidiClass.RLI;
      }
    } else if (opensIsolate(type)) {
      open.push(index);
    } else if (type === BidiClass.PDI && open.length > 0) {
      closers.set(open.pop() ?? 0, index);
    }
  }
  return { rightToLeft: rightToLeft ?? false, closers };
}

/** X1 to X7: the level of each unit, and its class after overrides. */
function explicitLevels(classes: BidiClasses, base: number): { levels: Uint8Array; types: BidiClasses } {
  const paragraph: Embedding = { level: base, override: null, isolate: false };
  const outer: Embedding[] = [];
  let [current, validIsolates, overflowIsolates, overflowEmbeddings] = [paragraph, 0, 0, 0];
  const enter = (rightToLeft: boolean, override: BidiClass | null, isolate: boolean): boolean => {
    const level = rightToLeft ? (current.level + 1) | 1 : (current.level + 2) & ~1;
    if (level > MAX_DEPTH || overflowIsolates > 0 || overflowEmbeddings > 0) return false;
    outer.push(current);
    current = { level, override, isolate };
    return true;
  };
  const leave = (): Embedding => {
    const left = current;
    current = outer.pop() ?? paragraph;
    return left;
  };

  const levels = new Uint8Array(classes.length);
  const types = emptyClasses(classes.length);
  for (let index = 0; index < classes.length; index++) {
    const type = classes[index] ?? BidiClass.L;
    if (type === BidiClass.PDI && overflowIsolates > 0) {
      overflowIsolates--;
    } else if (type === BidiClass.PDI && validIsolates > 0) {
      overflowEmbeddings = 0;
      while (!leave().isolate);
      validIsolates--;
    }
    levels[index] = type === BidiClass.B ? base : current.level;
    types[index] = type === BidiClass.B ? type : (current.override ?? type);
    if (opensIsolate(type)) {
      if (enter(type === BidiClass.RLI, null, true)) validIsolates++;
      else overflowIsolates++;
    } else if (type === BidiClass.PDF) {
      if (overflowIsolates > 0) continue;
      if (overflowEmbeddings > 0) overflowEmbeddings--;
      else if (!current.isolate) leave();
    } else if (type >= BidiClass.LRE) {
      const override = type === BidiClass.LRO ? BidiClass.L : type === BidiClass.RLO ? BidiClass.R : null;
      if (!enter(type >= BidiClass.RLE, override, false) && overflowIsolates === 0) overflowEmbeddings++;
    }
  }
  return { levels, types };
}

/** X10: the level runs, joined across the isolates that part them. */
function runSequences(
  classes: BidiClasses,
  levels: Uint8Array,
  closers: ReadonlyMap<number, number>,
  base: number,
): RunSequence[] {
  const sequences: RunSequence[] = [];
  const interrupted = new Map<number, RunSequence>();
  let current: RunSequence | undefined;
  for (let index = 0, last = -1; index < levels.length; index++) {
    if (isRemoved(classes[index])) continue;
    const level = levels[index] ?? base;
    if (level !== current?.level) {
      const closer = closers.get(last);
      if (current && closer !== undefined) interrupted.set(closer, current);
      else if (current && !opensIsolate(classes[last])) current.levelAfter = level;
      const levelBefore = current?.level ?? base;
      current = interrupted.get(index);
      if (!current) sequences.push((current = { bounds: [], length: 0, level, levelBefore, levelAfter: base }));
      current.bounds.push(index, index);
    }
    current.bounds[current.bounds.length - 1] = last = index;
    current.length++;
  }
  return sequences;
}

function indicesOf({ bounds, length }: RunSequence, classes: BidiClasses): number[] {
  const indices = new Array<number>(length);
  for (let run = 0, place = 0; run < bounds.length; run += 2) {
    for (let index = bounds[run] ?? 0; index <= (bounds[run + 1] ?? 0); index++) {
      if (!isRemoved(classes[index])) indices[place++] = index;
    }
  }
  return indices;
}

/** L1, for the paragraph as one line. The spaces at a wrap are not drawn, so they need no level of their own. */
function resetWhiteSpace(classes: BidiClasses, levels: Uint8Array, base: number): void {
  for (let index = levels.length - 1, trailing = true; index >= 0; index--) {
    const type = classes[index] ?? BidiClass.L;
    trailing = type === BidiClass.S || type === BidiClass.B || (trailing && type >= BidiClass.WS);
    if (trailing) levels[index] = base;
  }
}

/** The embedding levels of one paragraph. */
export function bidiLevels(paragraph: string, direction: ParagraphDirection): BidiLevels {
  if (direction !== 'rtl' && !NEEDS_BIDI.test(paragraph)) return LEFT_TO_RIGHT;
  const classes = bidiClasses(paragraph);
  const { rightToLeft, closers } = scanIsolates(classes);
  const base = Number(direction === 'auto' ? rightToLeft : direction === 'rtl');
  const { levels, types } = explicitLevels(classes, base);
  for (const sequence of runSequences(classes, levels, closers, base)) {
    resolveSequence(sequence, indicesOf(sequence, classes), paragraph, types, levels);
  }
  // What X9 removed goes with the character before it, so that it divides no run.
  for (let index = 0; index < classes.length; index++) {
    if (isRemoved(classes[index])) levels[index] = levels[index - 1] ?? base;
  }
  resetWhiteSpace(classes, levels, base);
  return { base, levels };
}

/** Puts a line's runs from logical into visual order, in place (L2). */
export function reorder<T>(runs: T[], levelOf: (run: T) => number): void {
  if (runs.length < 2) return;
  const highest = runs.reduce((level, run) => Math.max(level, levelOf(run)), 0);
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < runs.length; start++) {
      let end = start;
      while (end < runs.length && levelOf(runs[end] as T) >= level) end++;
      for (let left = start, right = end - 1; left < right; left++, right--) {
        const run = runs[left] as T;
        runs[left] = runs[right] as T;
        runs[right] = run;
      }
      start = end;
    }
  }
}
