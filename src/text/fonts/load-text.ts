// Loads the files that a text needs, as many at once as can be known.
import { checkObject } from '../../check/arguments.js';
import { boundaryFrom, findGraphemes } from '../analyze/graphemes.js';
import { ownerAt } from '../shape/owners.js';
import { LAYOUT_OPTION_KEYS, type GivenLayoutOptions } from '../style/options.js';
import { PAINT_KEYS } from '../style/paint-options.js';
import { styleText } from '../style/styled-text.js';
import type { FontChain } from '../style/supply.js';
import { NotLoadedError, type Download } from './downloads.js';

/** What layout may add to a text: an ellipsis, a hyphen, and the measures of its tab stops. */
function additionsTo(text: string, { maxLines, ellipsis, hyphenate }: GivenLayoutOptions): string {
  const cut = typeof ellipsis === 'string' ? ellipsis : '….';
  return (
    (maxLines === undefined ? '' : cut) +
    (hyphenate || text.includes('\u00ad') ? '-' : '') +
    (text.includes('\t') ? ' 0' : '')
  );
}

/** What is known to be missing. One file can show that another is needed, as a style sheet does. */
function findWanted(text: unknown, given: GivenLayoutOptions): Set<Download> {
  const wanted = new Set<Download>();
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      if (!(error instanceof NotLoadedError)) throw error;
      wanted.add(error.download);
    }
  };
  const seekAll = (chain: FontChain, part: string): void => {
    const graphemes = findGraphemes(part);
    const seen = new Set<string>();
    for (let start = 0, end = 0; start < part.length; start = end) {
      end = boundaryFrom(graphemes, start + 1);
      const grapheme = part.slice(start, end);
      if (seen.has(grapheme)) continue;
      seen.add(grapheme);
      attempt(() => {
        if (ownerAt(chain, part, start, end) !== null) return;
        for (const character of grapheme) chain.ownerOfCharacter(character.codePointAt(0) ?? 0);
      });
    }
  };
  attempt(() => {
    const styled = styleText(text, given);
    const additions = additionsTo(styled.text, given);
    if (styled.base.supplied) seekAll(styled.base.supplied.chain, additions);
    let start = 0;
    for (const { end, style, box, glyph } of styled.ranges) {
      // Line breaks and tabs need no font.
      const part = styled.text.slice(start, end).replace(/[\p{Cc}\u2028\u2029]/gu, '\u200b');
      if (style.supplied)
        for (const some of [box || glyph !== null ? '' : part, additions]) seekAll(style.supplied.chain, some);
      start = end;
    }
  });
  return wanted;
}

/** The options may be those of any call that takes a text or its fonts, so the others among them are passed over. */
export async function loadText(font: object, text: unknown, options: unknown): Promise<void> {
  const all = options === undefined ? {} : checkObject('the options', options);
  const keys = LAYOUT_OPTION_KEYS.filter((key) => !PAINT_KEYS.some((paint) => paint === key));
  const given: GivenLayoutOptions = { ...Object.fromEntries(keys.map((key) => [key, all[key]])), font };
  for (let wanted = findWanted(text, given); wanted.size > 0; wanted = findWanted(text, given)) {
    // All end before an error is thrown, so that the next try finds none under way.
    const outcomes = await Promise.allSettled(Array.from(wanted, (download) => download.load()));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
}
