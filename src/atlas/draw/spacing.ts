// What `letterSpacing` and `lineHeight` do to an atlas's metrics, which is what they do to a text's.
import { CURSIVE_SCRIPTS } from '../../text/shape/run.js';
import type { Entry } from '../select/selection.js';
import type { AtlasMetrics } from '../types.js';

let unspaced: RegExp | undefined;

/** Spacing goes between graphemes, so a mark gets none, and it would tear joined letters apart. */
export function isSpaced({ character }: Entry, advance: number): boolean {
  if (advance === 0) return false;
  unspaced ??= new RegExp(`[\\p{M}\\u0640${CURSIVE_SCRIPTS.replace(/(\w+) ?/g, '\\p{Script=$1}')}]`, 'u');
  return character === null || !unspaced.test(String.fromCodePoint(character));
}

/** Half of the difference goes above the font and half below it, as in CSS. */
export function withLineHeight(metrics: AtlasMetrics, lineHeight: number): AtlasMetrics {
  const { ascender, descender } = metrics;
  const halfLeading = (lineHeight - (ascender - descender)) / 2;
  return { ...metrics, ascender: ascender + halfLeading, descender: descender - halfLeading, lineHeight };
}
