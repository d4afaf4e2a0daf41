// Ranges of code points and of glyph indices, as people type them.
import { describe } from './arguments.js';

export const LAST_CODE_POINT = 0x10ffff;

/** The first and the last, inclusive. */
export type Range = readonly [first: number, last: number];

const NUMBER = String.raw`(u\+?|0x|\\u)?([\da-f]+)`;
const RANGE = new RegExp(String.raw`^${NUMBER}(?:(?:[-\u2010\u2011\u2013\u2014]|\.\.)${NUMBER})?$`, 'i');
const WILDCARD = /^u\+(?=.{1,6}$)([\da-f]*\?+)$/i;

function readRange(entry: string, bareRadix: 10 | 16): Range | null {
  const pattern = WILDCARD.exec(entry)?.[1];
  if (pattern) {
    const filled = (digit: string): number => parseInt(pattern.replaceAll('?', digit), 16);
    return [filled('0'), Math.min(filled('f'), Math.max(filled('0'), LAST_CODE_POINT))];
  }
  const [, prefix, first, lastPrefix = prefix, last = first] = RANGE.exec(entry) ?? [];
  const read = (digits = '', marked?: string): number => Number((marked || bareRadix === 16 ? '0x' : '') + digits);
  if (first === undefined || (bareRadix === 10 && !prefix && /[a-f]/i.test(first))) return null;
  const range = [read(first, prefix), read(last, lastPrefix)] as const;
  return range.some(Number.isNaN) ? null : range;
}

/** `bareRadix` is that of numbers without a prefix, and `example` shows the form in an error. */
export function parseRanges(name: string, text: string, bareRadix: 10 | 16, example: string): Range[] {
  const entries = text
    .replace(/\s+/g, ' ')
    .replace(/ ?([-‐‑–—]|\.\.) ?/g, '$1')
    .split(/[ ,;]/)
    .filter(Boolean);
  return entries.map((entry) => {
    const refuse = (fault: string): never => {
      throw new RangeError(`${describe(entry)} in ${name} ${fault}`);
    };
    const range = readRange(entry, bareRadix) ?? refuse(`is no number or range; write them like ${example}`);
    if (range[0] > range[1]) refuse('runs backwards');
    if (range[1] > LAST_CODE_POINT) refuse(`goes past ${bareRadix === 16 ? 'U+10FFFF' : 'every font'}`);
    return range;
  });
}
