// Graphemes (UAX #29): what a reader takes for one character, and what no wrap, ellipsis or spacing may split.
import type * as Segmenter from 'unicode-segmenter/grapheme';
import { lazyPattern } from './pattern.js';

/** 1 at each index that is inside a grapheme, or `null` for a text in which none is. */
export type Graphemes = Uint8Array | null;

/**
 * Anything but the common letters and signs of Latin, Greek, Cyrillic, Hebrew, Arabic, Chinese, Japanese and Korean.
 * Among those, only CR LF is a grapheme of two, and it ends a paragraph.
 */
const MAY_COMBINE =
  /[^\0-\u02ff\u0370-\u0482\u05d0-\u05f4\u060c\u061f-\u064a\u0660-\u066f\u2010-\u2027\u20a0-\u20bf\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff9d]/;

/**
 * What belongs together besides: the conjuncts of Gurmukhi, Kannada and Sinhala, which rule GB9c leaves out, and
 * joined symbols, which were pictographs until Unicode 17.
 */
const ALSO_JOINED = lazyPattern(
  String.raw`\u0a4d\u200d?(?=[\u0a15-\u0a39])|\u0ccd\u200d?(?=[\u0c95-\u0cb9])|(?:\u0dca\u200d|\u200d\u0dca)(?=[\u0d9a-\u0dc6])|\u200d(?<=\p{So}\u200d)(?=\p{So})`,
  'gu',
);

let segmenter: typeof Segmenter | undefined;

export function findGraphemes(text: string): Graphemes {
  if (!MAY_COMBINE.test(text)) return null;
  segmenter ??= require('unicode-segmenter/grapheme') as typeof Segmenter;
  const inside = new Uint8Array(text.length + 1);
  let end = 0;
  for (const { length } of segmenter.splitGraphemes(text)) {
    if (length > 1) inside.fill(1, end + 1, end + length);
    end += length;
  }
  ALSO_JOINED().lastIndex = 0;
  while (ALSO_JOINED().test(text)) inside[ALSO_JOINED().lastIndex] = 1;
  return inside;
}

/** Whether a string index is between two graphemes, or at an end of the text. */
export const isBoundary = (graphemes: Graphemes, index: number): boolean => graphemes?.[index] !== 1;

/** The boundary at or after a string index. */
export function boundaryFrom(graphemes: Graphemes, index: number): number {
  while (!isBoundary(graphemes, index)) index++;
  return index;
}

/** The boundary at or before a string index, but no earlier than `floor`. */
export function boundaryBefore(graphemes: Graphemes, index: number, floor: number): number {
  while (index > floor && !isBoundary(graphemes, index)) index--;
  return index;
}
