// Lists of code points and of glyph indices, from what users give.
import { HANDLE } from '../../addon/handle.js';
import { checkInteger, checkList, checkString, typeError } from '../../check/arguments.js';
import { LAST_CODE_POINT, parseRanges, type Range } from '../../check/ranges.js';
import type { Face } from '../../core/face/face.js';
import { unicodeCodePoints } from '../../core/face/unicode.js';

export { LAST_CODE_POINT, type Range };

export const formatCodePoint = (code: number): string => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;

/** The members of the ranges, ascending and each once, at a cost that overlaps do not raise. */
export function expandRanges(ranges: readonly Range[]): number[] {
  const members: number[] = [];
  let next = 0;
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    for (next = Math.max(next, first); next <= last; next++) members.push(next);
  }
  return members;
}

/**
 * The code points of ranges like `'U+20-7E, U+E9'`, ascending and each once.
 *
 * Numbers are hexadecimal, after `U+`, `0x`, `\u` or nothing. A dash or `..` makes a range, and so do the question
 * marks of CSS (`U+4??`). Commas, semicolons and white space separate the entries. Anything else is a `RangeError`.
 *
 * @example
 * ```js
 * console.log(parseUnicodeRanges('U+41-43, E9')); // [65, 66, 67, 233]
 * ```
 */
export function parseUnicodeRanges(ranges: string): number[] {
  return expandRanges(parseRanges('the Unicode ranges', checkString('ranges', ranges), 16, 'U+20-7E,U+E9'));
}

/** The same for glyph indices, which are decimal unless they start with `0x`. */
export const parseGlyphRanges = (ranges: string): number[] =>
  expandRanges(parseRanges('the glyph indices', ranges, 10, '0-99,120'));

export const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

/** A user's list of numbers up to `last`, or ranges of them. */
export function checkNumbers(
  name: string,
  value: unknown,
  parse: (ranges: string) => number[],
  last: number,
): number[] {
  const check = (label: string, number: unknown): number => checkInteger(label, number, 0, last);
  if (typeof value === 'string') return parse(value).map((number) => check(`each of ${name}`, number));
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) throw typeError(name, "an array, ranges or 'all'", value);
  return checkList(name, value, check);
}

/** A user's code points, ranges of them, or `'all'` that the faces have. */
export function checkCodePoints(name: string, value: unknown, faces: readonly Face[]): number[] {
  const codes =
    value === 'all'
      ? faces.flatMap((face) => Array.from(unicodeCodePoints(face[HANDLE])))
      : checkNumbers(name, value, parseUnicodeRanges, LAST_CODE_POINT);
  return codes.filter((code) => code <= LAST_CODE_POINT && !isSurrogate(code));
}

export const ascending = (numbers: Iterable<number>): number[] => [...new Set(numbers)].sort((a, b) => a - b);

/** Each character of a text once. */
export const codePointsOf = (text: string): number[] =>
  Array.from(new Set(text), (character) => character.codePointAt(0) ?? 0);
