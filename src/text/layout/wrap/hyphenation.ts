// Asks the user's `hyphenate` where words may break.
import { describe, typeError } from '../../../check/arguments.js';
import type { Analysis } from '../../analyze/analyze-text.js';
import { isBoundary } from '../../analyze/graphemes.js';
import { lazyPattern } from '../../analyze/pattern.js';
import type { Hyphenate } from '../../style/paragraph-style.js';
import { spansAllowBreak } from '../../style/styled-text.js';

/** No language has a longer word, and looking at more for each line would take quadratic time. */
export const MAX_WORD_LENGTH = 256;
/** Letters with their marks, and apostrophes between them. */
const WORD = lazyPattern(String.raw`[\p{L}\p{M}]+(?:['\u2019][\p{L}\p{M}]+)*`, 'gu');
const SOFT_HYPHEN = '\u00ad';

/** The offset after each part but the last. */
function checkParts(word: string, parts: unknown): number[] {
  const name = `the result of hyphenate(${describe(word)})`;
  if (!Array.isArray(parts)) throw typeError(name, 'a list of strings', parts);
  const offsets: number[] = [];
  let offset = 0;
  // Empty parts are let through, but no more of them than there are places.
  let matches = parts.length <= 2 * word.length + 1;
  for (let place = 0, { length } = parts; matches && place < length; place++) {
    const part: unknown = parts[place];
    if (typeof part !== 'string') throw typeError(`part ${String(place)} of ${name}`, 'a string', part);
    matches = word.startsWith(part, offset);
    offset += part.length;
    if (part !== '' && offset < word.length) offsets.push(offset);
  }
  if (matches && offset === word.length) return offsets;
  throw new RangeError(`Expected ${name} to be parts that join to that word, but they do not`);
}

/** Remembers the answers, so that each word is asked for once in a call. */
export class Hyphenator {
  readonly #hyphenate: Hyphenate;
  readonly #known = new Map<string, readonly number[]>();

  constructor(hyphenate: Hyphenate) {
    this.#hyphenate = hyphenate;
  }

  /** The string indices at which the text between two break opportunities may be hyphenated, ascending. */
  pointsIn({ styled, graphemes }: Analysis, start: number, end: number): number[] {
    const { text } = styled;
    // As in CSS, a word with a soft hyphen breaks only there.
    if (end - start > MAX_WORD_LENGTH || text[start - 1] === SOFT_HYPHEN || text[end - 1] === SOFT_HYPHEN) return [];
    return [...text.slice(start, end).matchAll(WORD())]
      .flatMap(({ 0: word, index }) => this.#offsetsIn(word).map((offset) => start + index + offset))
      .filter((point) => isBoundary(graphemes, point) && spansAllowBreak(styled, point));
  }

  #offsetsIn(word: string): readonly number[] {
    if (word.length === 1) return [];
    // Called as a plain function, so that it gets no `this` of ours.
    const hyphenate = this.#hyphenate;
    let offsets = this.#known.get(word);
    if (offsets === undefined) this.#known.set(word, (offsets = checkParts(word, hyphenate(word))));
    return offsets;
  }
}
