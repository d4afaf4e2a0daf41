import { Field, type GlyphStore } from './glyph-store.js';
import type { Line } from './line.js';

const WORD_SEPARATOR = /[ \u00a0\u1361]/y;
/** Chinese and Japanese have no spaces, and are spread between their characters. */
const IDEOGRAPHIC = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Bopomofo}\uff01-\uff60]/uy;

/** The rightmost glyph of each cluster that starts with a match and has another cluster to its right. */
function gapsAfter(store: GlyphStore, line: Line, pattern: RegExp): number[] {
  const gaps: number[] = [];
  for (const piece of line.pieces) {
    const { first, last, text } = piece.run;
    if (piece.cluster !== null) continue;
    for (let glyph = first; glyph < last; glyph++) {
      const cluster = store.get(glyph, Field.Cluster);
      const right = piece.level % 2 === 1 ? glyph - 1 : glyph + 1;
      const endsRun = right < first || right === last;
      if (endsRun ? piece === line.pieces.at(-1) : store.get(right, Field.Cluster) === cluster) continue;
      pattern.lastIndex = cluster;
      if (pattern.test(text)) gaps.push(glyph);
    }
  }
  return gaps;
}

/** Shares `spare` pixels out among a line's gaps. Returns false for a line that has none, or that has tab stops to keep. */
export function justify(store: GlyphStore, line: Line, spare: number): boolean {
  if (line.pieces.some(({ run }) => run.first === run.last)) return false;
  const gaps = [...gapsAfter(store, line, WORD_SEPARATOR), ...gapsAfter(store, line, IDEOGRAPHIC)];
  for (const glyph of gaps) store.add(glyph, Field.XAdvance, spare / gaps.length);
  return gaps.length > 0;
}
