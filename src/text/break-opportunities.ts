// Where a line may end.
import { LineBreaker } from 'linebreak';

/** What the rule "after spaces" does not cover. */
const NEEDS_UNICODE_RULES = /[^A-Za-z\d ,.']| [,.]/;
/** Scripts that are written without spaces, whose words only a dictionary finds. ICU is quick on short pieces. */
const UNSPACED = /[\p{Script=Thai}\p{Script=Lao}\p{Script=Khmer}\p{Script=Myanmar}]{2,1024}/gu;
const STARTS_WITH_LETTER = /^\p{Lo}/u;
const SPACE = 0x20;

let words: Intl.Segmenter | undefined;

function markWords(paragraph: string, opportunities: Uint8Array): void {
  for (const run of paragraph.matchAll(UNSPACED)) {
    // Node can be built without ICU.
    if (!('Intl' in globalThis)) return;
    words ??= new Intl.Segmenter('en', { granularity: 'word' });
    for (const { index, segment } of words.segment(run[0])) {
      if (index > 0 && STARTS_WITH_LETTER.test(segment)) opportunities[run.index + index] = 1;
    }
  }
}

/** 1 at each index of a paragraph before which a line may break (UAX #14). */
export function breakOpportunities(paragraph: string): Uint8Array {
  const opportunities = new Uint8Array(paragraph.length + 1);
  if (NEEDS_UNICODE_RULES.test(paragraph)) {
    const breaker = new LineBreaker(paragraph);
    for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) opportunities[next.position] = 1;
    markWords(paragraph, opportunities);
  } else {
    for (let i = 1; i < paragraph.length; i++) {
      if (paragraph.charCodeAt(i - 1) === SPACE && paragraph.charCodeAt(i) !== SPACE) opportunities[i] = 1;
    }
  }
  opportunities[paragraph.length] = 1;
  return opportunities;
}
