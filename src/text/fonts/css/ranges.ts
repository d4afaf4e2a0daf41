// The descriptors that give a range. Each reader gives `undefined` for an invalid value, and `null` for `auto`.
import { toCoverage, type Coverage } from '../../../core/sfnt/coverage.js';
import { nameOf, type Token } from './tokens.js';

type Range = readonly [number, number];

const LAST_CODE_POINT = 0x10ffff;
const WEIGHTS = new Map([
  ['normal', 400],
  ['bold', 700],
]);
const WIDTHS = new Map([
  ['ultra-condensed', 50],
  ['extra-condensed', 62.5],
  ['condensed', 75],
  ['semi-condensed', 87.5],
  ['normal', 100],
  ['semi-expanded', 112.5],
  ['expanded', 125],
  ['extra-expanded', 150],
  ['ultra-expanded', 200],
]);
const DEGREES = new Map([
  ['deg', 1],
  ['grad', 0.9],
  ['rad', 180 / Math.PI],
  ['turn', 360],
]);

/** One or two numbers from `least` to `most`, in either order. `read` gives NaN for a token of another kind. */
function readEnds(
  value: readonly Token[],
  least: number,
  most: number,
  read: (end: Token) => number,
): Range | undefined {
  if (value.length < 1 || value.length > 2) return undefined;
  const ends = value.map(read);
  return ends.every((end) => end >= least && end <= most) ? [Math.min(...ends), Math.max(...ends)] : undefined;
}

function readKeyword(value: readonly Token[], keywords: Map<string, number>): Range | null | undefined {
  const name = value.length === 1 ? nameOf(value[0]) : null;
  const number = keywords.get(name ?? '');
  if (number !== undefined) return [number, number];
  return name === 'auto' ? null : undefined;
}

export function readWeight(value: readonly Token[]): Range | null | undefined {
  if (value[0]?.type === 'ident') return readKeyword(value, WEIGHTS);
  return readEnds(value, 1, 1000, ({ type, text }) => (type === 'number' ? Number(text) : NaN));
}

export function readWidth(value: readonly Token[]): Range | null | undefined {
  if (value[0]?.type === 'ident') return readKeyword(value, WIDTHS);
  return readEnds(value, 0, Infinity, ({ type, text }) => (type === 'percentage' ? parseFloat(text) : NaN));
}

function degreesOf({ type, text }: Token): number {
  const unit = type === 'dimension' ? /^[\d.e+-]+([a-z]{3,4})$/.exec(text.toLowerCase())?.[1] : undefined;
  return parseFloat(text) * (DEGREES.get(unit ?? '') ?? NaN);
}

export function readSlope([first, ...angles]: readonly Token[]): 'normal' | 'italic' | 'both' | null | undefined {
  const name = nameOf(first);
  if (angles.length === 0) {
    if (name === 'normal' || name === 'italic') return name;
    if (name === 'oblique') return 'italic';
    return name === 'auto' ? null : undefined;
  }
  const range = name === 'oblique' ? readEnds(angles, -90, 90, degreesOf) : undefined;
  if (!range) return undefined;
  if (range[0] > 0 || range[1] < 0) return 'italic';
  return range[0] === range[1] ? 'normal' : 'both';
}

/** A list is read from its text, since CSS's tokens cut `U+4e00-4E0F` into numbers and units. */
function readUnicodeRange(text: string): Coverage | undefined {
  const item = /\s*u\+(?:([\da-f]{1,6})(?:-([\da-f]{1,6}))?|(?=[\da-f?]{1,6}(?![\da-f?]))([\da-f]*\?+))\s*(,|$)/iy;
  const ranges: Range[] = [];
  for (let match = item.exec(text); match; match = item.exec(text)) {
    const wild = match[3] ?? '';
    const first = parseInt(match[1] ?? wild.replaceAll('?', '0'), 16);
    const last = parseInt(match[2] ?? match[1] ?? wild.replaceAll('?', 'f'), 16);
    if (first > last || last > LAST_CODE_POINT) break;
    ranges.push([first, last]);
    if (match[4] === '') return toCoverage(ranges);
  }
  return undefined;
}

/** The last valid one of a rule's `unicode-range` values, or else all of Unicode, worked out on first use. */
export function lazyCoverage(values: readonly string[]): () => Coverage {
  let coverage: Coverage | undefined;
  return () =>
    (coverage ??=
      values.reduceRight<Coverage | undefined>((valid, text) => valid ?? readUnicodeRange(text), undefined) ??
      toCoverage([[0, LAST_CODE_POINT]]));
}
