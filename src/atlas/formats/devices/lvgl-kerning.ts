// LVGL's two forms of kerning: sorted pairs, and a matrix of classes.
import type { KerningPair } from '../../types.js';
import { mergeClasses, type Classes, type KernedAdvance, type KerningClasses } from './lvgl-class-merging.js';
import type { LvglSettings } from './lvgl-options.js';
import { unsigned, type CutGlyph, type FieldCheck } from './packed-font.js';

/** Glyph ids, and the amount in sixteenths of a pixel over the scale. */
interface Pair {
  left: number;
  right: number;
  value: number;
}

export interface KerningPairs {
  form: 'pairs';
  /** The left and the right glyph of each pair. */
  ids: Uint8Array | Uint16Array;
  values: Int8Array;
}

/** `scale` is in sixteenths. */
export type Kerning = (KerningPairs | KerningClasses) & { scale: number };

const MAX_CLASSES = 255;
/** More classes than this do not merge down to those, and trying would take the cube of their number. */
const MAX_MERGED = 2 * MAX_CLASSES;
/** The pixels that a signed byte of sixteenths holds, with room for rounding. */
const UNSCALED_PIXELS = 7.5;

export const hasWideIds = (glyphCount: number): boolean => glyphCount > 0xff;

/** What a table takes on a 32-bit device, with its structure. */
export const kerningBytes = (table: KerningPairs | KerningClasses): number =>
  table.values.length + (table.form === 'pairs' ? 12 + table.ids.byteLength : 16 + 2 * table.lefts.of.length);

function toPairs(pairs: Pair[], glyphCount: number): KerningPairs {
  const ids = new (hasWideIds(glyphCount) ? Uint16Array : Uint8Array)(2 * pairs.length);
  const values = new Int8Array(pairs.length);
  pairs.forEach(({ left, right, value }, place) => {
    ids[2 * place] = left;
    ids[2 * place + 1] = right;
    values[place] = value;
  });
  return { form: 'pairs', ids, values };
}

/** Numbers the glyphs that kern alike on one side. */
function classify(pairs: Pair[], side: 'left' | 'right', glyphCount: number): Classes {
  const rows = Array<string>(glyphCount + 1).fill('');
  for (const pair of pairs)
    (rows[pair[side]] as string) += `${side === 'left' ? pair.right : pair.left}:${pair.value} `;
  const classes = new Map([['', 0]]);
  for (const row of rows) if (!classes.has(row)) classes.set(row, classes.size);
  return { of: rows.map((row) => classes.get(row) as number), count: classes.size - 1 };
}

/** Null where the classes are too many. */
function toClasses(pairs: Pair[], glyphCount: number, most: number): KerningClasses | null {
  const [lefts, rights] = [classify(pairs, 'left', glyphCount), classify(pairs, 'right', glyphCount)];
  if (Math.max(lefts.count, rights.count) > most) return null;
  const values = new Int8Array(lefts.count * rights.count);
  for (const { left, right, value } of pairs) {
    values[((lefts.of[left] as number) - 1) * rights.count + (rights.of[right] as number) - 1] = value;
  }
  return { form: 'classes', lefts, rights, values };
}

/** Without what moves no glyph to another pixel. */
function toFewest(pairs: Pair[], glyphCount: number, advance: KernedAdvance): [KerningPairs, KerningClasses | null] {
  const moving = pairs.filter(({ left, value }) => advance(left, value) !== advance(left, 0));
  const exact = toClasses(pairs, glyphCount, MAX_MERGED);
  const merged = exact && mergeClasses(exact, advance);
  const fits = merged !== null && Math.max(merged.lefts.count, merged.rights.count) <= MAX_CLASSES;
  return [toPairs(moving, glyphCount), fits ? merged : null];
}

/** The smaller of the two forms, or with `fastKerning` classes wherever they fit. Null for no kerning. */
export function planKerning(
  kerning: readonly KerningPair[],
  glyphs: CutGlyph[],
  { compress, fastKerning }: LvglSettings,
  fit: FieldCheck,
): Kerning | null {
  let scale = 16;
  for (const { first, amount } of kerning) {
    const needed = Math.ceil((Math.abs(amount) / UNSCALED_PIXELS) * 16);
    if (needed > scale) scale = fit(first, 'kern_scale', needed, unsigned(16));
  }
  const ids = new Map(glyphs.map(({ id }, place) => [id, place + 1]));
  const pairs = kerning
    .map(({ first, second, amount }) => ({
      left: ids.get(first) as number,
      right: ids.get(second) as number,
      value: Math.round((amount * 256) / scale),
    }))
    .filter(({ value }) => value !== 0);
  if (pairs.length === 0) return null;
  const sixteenths = [0, ...glyphs.map(({ advance }) => Math.round(16 * advance))];
  const [listed, classes] = compress
    ? toFewest(pairs, glyphs.length, (id, value) => ((sixteenths[id] as number) + ((value * scale) >> 4) + 8) >> 4)
    : [toPairs(pairs, glyphs.length), toClasses(pairs, glyphs.length, MAX_CLASSES)];
  if (listed.values.length === 0) return null;
  return {
    ...(classes && (fastKerning || kerningBytes(classes) <= kerningBytes(listed)) ? classes : listed),
    scale,
  };
}
