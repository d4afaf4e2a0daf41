// Divides a paragraph into stretches of one level, script and presentation.
import { addon } from '../core/addon.js';
import { bidiLevels } from './bidi.js';
import { MAX_RUN_LENGTH, type Segment } from './glyph-store.js';
import type { ParagraphDirection } from './layout-options.js';

/** What kind of font a stretch asks for. */
export const enum Presentation {
  /** Anything but what follows. */
  Plain,
  /** A pictograph that may be drawn either way. */
  Either,
  /** A character with U+FE0E. */
  Text,
  Emoji,
  Tab,
  /** A control character, which is not drawn. */
  Hidden,
}

export interface Item extends Segment {
  /** The bidi embedding level; odd for right to left. */
  readonly level: number;
  readonly presentation: Presentation;
}

/** Latin letters and the punctuation that goes with them: one script, one direction, no emoji, no controls. */
const NOT_PLAIN = /[^ -~\u00a0-\u00a8\u00aa-\u00ad\u00af-\u02af\u2010-\u2027]/;
const CONTROLS = /\t|[^\P{Cc}\t]+/gu;
/** An emoji with its modifiers and those joined to it, or any character that asks for a presentation. */
const PICTOGRAPHS =
  /(?:[\p{ExtPict}\p{EPres}]|[#*\d](?=[\ufe0e\ufe0f]|\u20e3))(?:[\p{M}\p{EMod}\u{e0020}-\u{e007f}]|\u200d\p{ExtPict}?){0,64}/gu;
const LOOKS_LIKE_EMOJI = /\p{EPres}|\ufe0f|\u20e3/u;
const CONTINUES_CLUSTER = /[\p{M}\p{EMod}\u{e0020}-\u{e007f}]|\u200d|(?<=\u200d)|(?<=\p{RI})\p{RI}/uy;

/** How far back the end of a part of a long stretch is looked for. */
const CUT_SEARCH = 256;

/** The presentation of each UTF-16 unit. */
function presentations(paragraph: string, withEmoji: boolean): Presentation[] {
  const kinds = new Array<Presentation>(paragraph.length).fill(Presentation.Plain);
  for (const { 0: found, index } of paragraph.matchAll(CONTROLS)) {
    kinds.fill(found === '\t' ? Presentation.Tab : Presentation.Hidden, index, index + found.length);
  }
  if (!withEmoji) return kinds;
  for (const { 0: found, index } of paragraph.matchAll(PICTOGRAPHS)) {
    const usual = LOOKS_LIKE_EMOJI.test(found) ? Presentation.Emoji : Presentation.Either;
    kinds.fill(found.includes('\ufe0e') ? Presentation.Text : usual, index, index + found.length);
  }
  return kinds;
}

/** A place at or shortly before `limit` to end a long stretch: before a space if there is one, or else a cluster. */
function cutBefore(paragraph: string, limit: number): number {
  const space = paragraph.slice(limit - CUT_SEARCH, limit).lastIndexOf(' ');
  if (space >= 0) return limit - CUT_SEARCH + space;
  const splitsPair = (index: number): boolean => (paragraph.codePointAt(index - 1) ?? 0) > 0xffff;
  for (let cut = limit; cut > limit - CUT_SEARCH; cut--) {
    CONTINUES_CLUSTER.lastIndex = cut;
    if (!splitsPair(cut) && !CONTINUES_CLUSTER.test(paragraph)) return cut;
  }
  return splitsPair(limit) ? limit - 1 : limit;
}

/**
 * The base level and the items of a paragraph of `text`, in logical order. Control characters are in none.
 *
 * @param withEmoji Whether presentation makes a difference among the fonts.
 */
export function itemize(
  { text, start, end, script: givenScript }: Segment,
  direction: ParagraphDirection,
  withEmoji: boolean,
): { level: number; items: Item[] } {
  const paragraph = text.slice(start, end);
  const { length } = paragraph;
  if (direction !== 'rtl' && length <= MAX_RUN_LENGTH && !NOT_PLAIN.test(paragraph)) {
    const item = { text, start, end, script: givenScript, level: 0, presentation: Presentation.Plain };
    return { level: 0, items: length === 0 ? [] : [item] };
  }

  const { base, levels } = bidiLevels(paragraph, direction);
  const kinds = presentations(paragraph, withEmoji);
  const scripts = givenScript === 0 ? addon.scriptRuns(paragraph) : [length, givenScript];
  const items: Item[] = [];
  for (let from = 0, scriptRun = 0; from < length;) {
    while ((scripts[scriptRun] ?? length) <= from) scriptRun += 2;
    const limit = Math.min(scripts[scriptRun] ?? length, from + MAX_RUN_LENGTH);
    const level = levels?.[from] ?? base;
    const presentation = kinds[from] ?? Presentation.Plain;
    let to = from + 1;
    if (presentation !== Presentation.Tab) {
      while (to < limit && kinds[to] === presentation && (levels?.[to] ?? base) === level) to++;
    }
    if (to - from === MAX_RUN_LENGTH && to < length) to = cutBefore(paragraph, to);
    if (presentation !== Presentation.Hidden) {
      items.push({
        text,
        start: start + from,
        end: start + to,
        script: scripts[scriptRun + 1] ?? 0,
        level,
        presentation,
      });
    }
    from = to;
  }
  return { level: base, items };
}
