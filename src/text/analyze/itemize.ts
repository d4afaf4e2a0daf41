// Divides a paragraph into stretches of one level, script and presentation.
import { addon } from '../../addon/addon.js';
import { toTag } from '../../check/units.js';
import type { StyledText } from '../style/styled-text.js';
import { bidiLevels } from './bidi.js';
import { isBoundary, type Graphemes } from './graphemes.js';
import { lazyPattern } from './pattern.js';
import { Presentation } from './presentation.js';
import { findSpecialGraphemes } from './special-graphemes.js';

/** The numbers of a stretch of a paragraph, which starts where the one before ends. */
export const enum Item {
  End,
  /** The bidi embedding level; odd for right to left. */
  Level,
  /** An ISO 15924 tag, or 0 to let HarfBuzz find it. */
  Script,
  /** An item that is not plain is a single grapheme. */
  Presentation,
  Count,
}

/** Items end to end. As objects they would be as many again for the collector to move as a text has runs. */
export type Items = readonly number[];

/** A number of the item that starts at a place. In a browser a tag turns the whole array into doubles. */
export const itemField = (items: Items, place: number, field: Item): number => (items[place + field] ?? 0) | 0;

/** Latin letters and the punctuation that goes with them: one script, one direction, nothing special. */
const NOT_PLAIN = /[^ -~\u00a0-\u00a8\u00aa-\u00ad\u00af-\u02af\u2012-\u2027]/;
const LATIN_LETTER = /[A-Za-z\u00aa\u00ba\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02af]/;
/** Signs such as Arabic's end of ayah, which share a grapheme with whatever follows, but not its direction. */
const PREPENDED_SIGN = lazyPattern(String.raw`[^\P{Cf}\p{Default_Ignorable_Code_Point}]`);
/** Emoji belong to no script. The shaper of a neighbour's would take their sequences apart. */
export const EMOJI_SCRIPT = toTag('script', 'Zyyy');
const LATIN_SCRIPT = toTag('script', 'Latn');

/** The one item of a paragraph that is plain from one string index to another, or `null` for any other. */
export function plainItem(
  { text, direction, script: givenScript }: StyledText,
  start: number,
  end: number,
): Items | null {
  const paragraph = text.slice(start, end);
  if (direction === 'rtl' || paragraph === '' || NOT_PLAIN.test(paragraph)) return null;
  // Named here, so that a span of digits or punctuation is shaped as the letters around it are.
  const script = givenScript || (LATIN_LETTER.test(paragraph) ? LATIN_SCRIPT : 0);
  return [end, 0, script, Presentation.Plain];
}

function countChanges(levels: Uint8Array | null): number {
  let count = 0;
  for (let index = 1; levels && index < levels.length; index++) if (levels[index] !== levels[index - 1]) count++;
  return count;
}

/** The base level and the items of the paragraph between two string indices, in logical order. */
export function itemize(
  styled: StyledText,
  graphemes: Graphemes,
  start: number,
  end: number,
): { level: number; items: Items } {
  const { text, direction, script: givenScript } = styled;
  if (start === end) return { level: Number(direction === 'rtl'), items: [] };
  const plain = plainItem(styled, start, end);
  if (plain) return { level: 0, items: plain };

  const paragraph = text.slice(start, end);
  const { base, levels } = bidiLevels(paragraph, direction);
  const specials = findSpecialGraphemes(paragraph, start, graphemes);
  const scripts = givenScript === 0 ? addon.scriptRuns(paragraph) : [paragraph.length, givenScript];
  const mayEndAt = (index: number): boolean =>
    isBoundary(graphemes, index) || PREPENDED_SIGN().test(text.charAt(index - 1));
  // Room for as many as there can be, since a long array that grows takes fresh pages of memory at each step.
  const items = new Array<number>(Item.Count * (scripts.length / 2 + 2 * specials.length + countChanges(levels)));
  let place = 0;
  for (let from = start, scriptRun = 0, nextSpecial = 0; from < end;) {
    while (start + (scripts[scriptRun] ?? Infinity) <= from) scriptRun += 2;
    const level = levels?.[from - start] ?? base;
    const special = specials[nextSpecial];
    let to = from + 1;
    let presentation = Presentation.Plain;
    if (special?.start === from) {
      ({ end: to, presentation } = special);
      nextSpecial++;
    } else {
      const plainEnd = special?.start ?? end;
      const limit = Math.min(start + (scripts[scriptRun] ?? Infinity), plainEnd);
      if (levels === null) to = limit;
      while (to < limit && levels?.[to - start] === level) to++;
      while (to < plainEnd && !mayEndAt(to)) to++;
    }
    const script = presentation === Presentation.Emoji ? EMOJI_SCRIPT : (scripts[scriptRun + 1] ?? 0);
    items[place + Item.End] = to;
    items[place + Item.Level] = level;
    items[place + Item.Script] = script;
    items[place + Item.Presentation] = presentation;
    place += Item.Count;
    from = to;
  }
  items.length = place;
  return { level: base, items };
}
