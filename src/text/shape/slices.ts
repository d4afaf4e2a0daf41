// The slices of one face, as web fonts are served. Many hold the same few letters, and only glyphs of one file kern.
import { HANDLE } from '../../addon/handle.js';
import type { Face } from '../../core/face/face.js';
import type { ResolvedFont } from '../../core/face/font-list.js';
import { unicodeCodePoints } from '../../core/face/unicode.js';
import { coverageOf, covers, type Coverage } from '../../core/sfnt/coverage.js';
import { kinship } from '../style/families.js';

const coverages = new WeakMap<Face, Coverage>();

function countMapped({ face }: ResolvedFont, characters: readonly number[]): number {
  let codes = coverages.get(face);
  if (codes === undefined) coverages.set(face, (codes = coverageOf(unicodeCodePoints(face[HANDLE]))));
  let count = 0;
  for (const character of characters) if (covers(codes, character)) count++;
  return count;
}

/** The other slices of the font at a place of an order, as far as they follow it before another family does. */
export function slicesAfter<Font extends ResolvedFont>(order: readonly Font[], place: number): Font[] {
  const slices: Font[] = [];
  for (let later = place + 1; later < order.length; later++) {
    const font = order[later] as Font;
    const relation = kinship((order[place] as Font).face, font.face);
    if (relation === null) break;
    if (relation === 'slice') slices.push(font);
  }
  return slices;
}

/** The first of the slices that have the most of a text's characters, and whether that is all of them. */
export function fullestSlice<Font extends ResolvedFont>(
  slices: readonly Font[],
  text: string,
): { font: Font; hasAll: boolean } {
  const characters = Array.from(text, (character) => character.codePointAt(0) ?? 0);
  const counts = slices.map((font) => countMapped(font, characters));
  const most = Math.max(...counts);
  return { font: slices[counts.indexOf(most)] as Font, hasAll: most === characters.length };
}
