// Where a line may end: by UAX #14, but around spaces and within ASCII by the simpler rules of browsers.
import type * as Linebreak from 'linebreak';
import type { WordBreak } from '../style/paragraph-style.js';
import { isBoundary, type Graphemes } from './graphemes.js';
import { lazyPattern } from './pattern.js';

const NOT_ASCII = /[^\t -~]/;
/** The breaks between two ASCII signs or letters, as Chromium makes them: a match ends at one. */
const ASCII_BREAK =
  /[!"#%&)*+,.:;=>\\\]|}~](?=[(<[{])|-(?=[!-~])(?![\d!$),./:;?\]}])|-(?<=[A-Za-z\d]-)(?=\d)|\?(?=[!-~])(?![!"'),./:;?\]}])/g;
/** Scripts that are written without spaces, whose words only a dictionary finds. ICU is quick on short pieces. */
const UNSPACED = lazyPattern(
  String.raw`[\p{Script=Thai}\p{Script=Lao}\p{Script=Khmer}\p{Script=Myanmar}]{2,1024}`,
  'gu',
);
const STARTS_WITH_LETTER = lazyPattern(String.raw`^\p{Lo}`);
const LETTER = lazyPattern(String.raw`[\p{L}\p{N}]`, 'gu');
/** Two letters in a row. `keep-all` leaves the breaks that a dictionary finds, as in CSS. */
const LETTER_PAIR = lazyPattern(
  String.raw`(?![\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}])[\p{L}\p{N}]\p{M}*(?=[\p{L}\p{N}])`,
  'gu',
);
/** Letters that no line may start with, such as small kana and the marks for length and repetition. */
const CJK_LETTER = /[\u3000-\u30ff\u31f0-\u31ff\uff66-\uff9f]/;
/** A joiner holds a box to its neighbour. */
const GLUE = /[\u2007\u202f\u2060\ufeff\u200d]/;

const isSpace = (code: number): boolean => code === 0x20 || code === 0x09;
const isVisibleAscii = (code: number): boolean => code > 0x20 && code < 0x7f;

let linebreak: typeof Linebreak | undefined;
let words: Intl.Segmenter | undefined;

function markWords(paragraph: string, opportunities: Uint8Array): void {
  UNSPACED().lastIndex = 0;
  for (let run = UNSPACED().exec(paragraph); run; run = UNSPACED().exec(paragraph)) {
    // Node can be built without ICU.
    if (!('Intl' in globalThis)) return;
    words ??= new Intl.Segmenter('en', { granularity: 'word' });
    for (const { index, segment } of words.segment(run[0])) {
      if (index > 0 && STARTS_WITH_LETTER().test(segment)) opportunities[run.index + index] = 1;
    }
  }
}

function markByUnicode(paragraph: string, opportunities: Uint8Array): void {
  linebreak ??= require('linebreak') as typeof Linebreak;
  const breaker = new linebreak.LineBreaker(paragraph);
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) opportunities[next.position] = 1;
}

/** For `break-all`, by which a letter breaks as an ideograph does. The length stays the same. */
const asIdeograph = (letter: string): string =>
  letter.length > 1 ? '\u{20000}' : CJK_LETTER.test(letter) ? letter : '\u4e00';

/** 1 at each index of a paragraph before which a line may break. None is inside a grapheme. */
export function breakOpportunities(paragraph: string, graphemes: Graphemes, wordBreak: WordBreak): Uint8Array {
  const opportunities = new Uint8Array(paragraph.length + 1);
  if (NOT_ASCII.test(paragraph)) {
    markByUnicode(paragraph, opportunities);
    markWords(paragraph, opportunities);
  }
  const inWords = wordBreak === 'break-all' ? new Uint8Array(opportunities.length) : null;
  if (inWords) markByUnicode(paragraph.replace(LETTER(), asIdeograph), inWords);
  for (let i = 1; i < paragraph.length; i++) {
    const before = paragraph.charCodeAt(i - 1);
    const after = paragraph.charCodeAt(i);
    if (!isBoundary(graphemes, i) || isSpace(after)) opportunities[i] = 0;
    else if (isSpace(before) || inWords?.[i] === 1) opportunities[i] = 1;
    else if (isVisibleAscii(before) && isVisibleAscii(after)) opportunities[i] = 0;
  }
  ASCII_BREAK.lastIndex = 0;
  while (ASCII_BREAK.test(paragraph)) opportunities[ASCII_BREAK.lastIndex] = 1;
  if (wordBreak === 'keep-all') {
    for (const pair of paragraph.matchAll(LETTER_PAIR())) opportunities[pair.index + pair[0].length] = 0;
  }
  opportunities[paragraph.length] = 1;
  return opportunities;
}

/** As in CSS, a line may break on both sides of the box at an index, even next to punctuation. */
export function allowBreaksAround(paragraph: string, index: number, opportunities: Uint8Array): void {
  if (index > 0 && !GLUE.test(paragraph.charAt(index - 1))) opportunities[index] = 1;
  if (!isSpace(paragraph.charCodeAt(index + 1)) && !GLUE.test(paragraph.charAt(index + 1)))
    opportunities[index + 1] = 1;
}
