// LVGL's two forms of kerning: sorted pairs, and a matrix of classes.
import type { KerningPair } from '../../types.js';
import { unsigned, type FieldCheck } from './packed-font.js';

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

export interface KerningClasses {
  form: 'classes';
  lefts: Classes;
  rights: Classes;
  /** A row for each left class. */
  values: Int8Array;
}

/** The class of each glyph id, from 1. Class 0 is not kerned. */
interface Classes {
  of: number[];
  count: number;
}

/** `scale` is in sixteenths. */
export type Kerning = (KerningPairs | KerningClasses) & { scale: number };

const MAX_CLASSES = 255;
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
function toClasses(pairs: Pair[], glyphCount: number): KerningClasses | null {
  const [lefts, rights] = [classify(pairs, 'left', glyphCount), classify(pairs, 'right', glyphCount)];
  if (Math.max(lefts.count, rights.count) > MAX_CLASSES) return null;
  const values = new Int8Array(lefts.count * rights.count);
  for (const { left, right, value } of pairs) {
    values[((lefts.of[left] as number) - 1) * rights.count + (rights.of[right] as number) - 1] = value;
  }
  return { form: 'classes', lefts, rights, values };
}

/** The smaller of the two forms, or with `prefersClasses` classes wherever they fit. Null for no kerning. */
export function planKerning(
  kerning: readonly KerningPair[],
  codes: number[],
  prefersClasses: boolean,
  fit: FieldCheck,
): Kerning | null {
  let scale = 16;
  for (const { first, amount } of kerning) {
    const needed = Math.ceil((Math.abs(amount) / UNSCALED_PIXELS) * 16);
    if (needed > scale) scale = fit(first, 'kern_scale', needed, unsigned(16));
  }
  const ids = new Map(codes.map((code, place) => [code, place + 1]));
  const pairs = kerning
    .map(({ first, second, amount }) => ({
      left: ids.get(first) as number,
      right: ids.get(second) as number,
      value: Math.round((amount * 256) / scale),
    }))
    .filter(({ value }) => value !== 0);
  if (pairs.length === 0) return null;
  const [listed, classes] = [toPairs(pairs, codes.length), toClasses(pairs, codes.length)];
  return {
    ...(classes && (prefersClasses || kerningBytes(classes) <= kerningBytes(listed)) ? classes : listed),
    scale,
  };
}
