// The Unicode bidi algorithm: levels from bidi-js, and the reordering of a line's runs.
import bidiModule, { type Bidi } from 'bidi-js';
import { levelsByWindow, startsRightToLeft } from './bidi-windows.js';
import type { ParagraphDirection } from './layout-options.js';

/** Right-to-left letters, Arabic digits and explicit controls. Without one, all of a left-to-right text is level 0. */
const NEEDS_BIDI = /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefe\ud802\ud803\ud83a\ud83b]/;

/** Characters beyond the BMP, and the separators that would start a paragraph in bidi-js but do not here. */
const NEEDS_STAND_IN = /[\u{10000}-\u{10ffff}\p{Surrogate}]|(?![\t])\p{Cc}/gu;

/** A character of each class that occurs beyond the BMP. */
const STAND_INS: Readonly<Record<string, string>> = {
  L: 'a',
  R: '\u05d0',
  AL: '\u0627',
  EN: '0',
  AN: '\u0660',
  ET: '#',
  ON: '!',
  NSM: '\u0300',
};
const BOUNDARY_NEUTRAL = '\u200b';

// The package is CommonJS, but its types declare a default export.
const createBidi = bidiModule as unknown as () => Bidi;
let bidi: Bidi | undefined;

export interface BidiLevels {
  /** The paragraph's own: 0 or 1. */
  readonly base: number;
  /** One for each UTF-16 unit, or `null` when all are the base. */
  readonly levels: Uint8Array | null;
}

const LEFT_TO_RIGHT: BidiLevels = { base: 0, levels: null };

/** The embedding levels of one paragraph. */
export function bidiLevels(paragraph: string, direction: ParagraphDirection): BidiLevels {
  if (direction !== 'rtl' && !NEEDS_BIDI.test(paragraph)) return LEFT_TO_RIGHT;
  if (paragraph === '') return { base: 1, levels: null };
  const algorithm = (bidi ??= createBidi());
  // bidi-js reads UTF-16 units, and takes every surrogate for a left-to-right letter.
  const units = paragraph.replace(NEEDS_STAND_IN, (character) => {
    if (character.length === 1) return character < '\ud800' ? BOUNDARY_NEUTRAL : '!';
    return (STAND_INS[algorithm.getBidiCharTypeName(character)] ?? BOUNDARY_NEUTRAL).repeat(2);
  });
  const rightToLeft = direction === 'auto' ? startsRightToLeft(algorithm, units) : direction === 'rtl';
  return { base: Number(rightToLeft), levels: levelsByWindow(algorithm, units, rightToLeft ? 'rtl' : 'ltr') };
}

/** Puts a line's runs from logical into visual order, in place (rule L2). */
export function reorder(runs: { readonly level: number }[]): void {
  if (runs.length < 2) return;
  const highest = runs.reduce((level, run) => Math.max(level, run.level), 0);
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < runs.length; start++) {
      let end = start;
      while ((runs[end]?.level ?? 0) >= level) end++;
      if (end - start > 1) for (const [i, run] of runs.slice(start, end).entries()) runs[end - 1 - i] = run;
      start = end;
    }
  }
}
