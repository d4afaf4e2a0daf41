// bidi-js takes quadratic time over long runs of digits, tabs, brackets or isolates, so it gets a paragraph in parts.
import type { Bidi } from 'bidi-js';

const WINDOW = 512;
/** The algorithm ignores embeddings deeper than 125. */
const MAX_OPEN_CONTROLS = 126;
const CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;
const POP_EMBEDDING = '\u202c';
const POP_ISOLATE = '\u2069';

const isStrong = (type: string): boolean => type === 'L' || type === 'R' || type === 'AL';
const opensIsolate = (character: string): boolean => character >= '\u2066' && character <= '\u2068';

/** Whether the first strong character outside isolates is right to left (rules P2 and P3). */
export function startsRightToLeft(bidi: Bidi, paragraph: string): boolean {
  let isolates = 0;
  for (const character of paragraph) {
    const type = bidi.getBidiCharTypeName(character);
    if (isolates === 0 && isStrong(type)) return type !== 'L';
    if (opensIsolate(character)) isolates++;
    else if (character === POP_ISOLATE && isolates > 0) isolates--;
  }
  return false;
}

/**
 * The last unit of a full window, which is the first of the next too. No rule looks past a strong character outside
 * brackets and embeddings, so a cut there changes nothing. Text without one is cut where it is least nested.
 */
function findCut(bidi: Bidi, paragraph: string, start: number, openControls: readonly string[]): number {
  let [brackets, controls] = [0, openControls.length];
  let [cut, depth] = [start + WINDOW - 1, Infinity];
  for (let index = start; index < start + WINDOW; index++) {
    const character = paragraph.charAt(index);
    const type = bidi.getBidiCharTypeName(character);
    if (type === 'ON') {
      if (bidi.openingToClosingBracket(character)) brackets++;
      else if (brackets > 0 && bidi.closingToOpeningBracket(character)) brackets--;
    } else if (/^(?:[LR][RL][EOI]|FSI)$/.test(type)) {
      controls++;
    } else if (type === 'PDF' || type === 'PDI') {
      controls = Math.max(controls - 1, 0);
    } else if (isStrong(type) && index >= start + WINDOW / 4 && brackets + controls <= depth) {
      [cut, depth] = [index, brackets + controls];
    }
  }
  return cut;
}

/** Brings the stack of embeddings and isolates that are open up to date with a piece of text. */
function followControls(open: string[], text: string): void {
  for (const [control] of text.matchAll(CONTROLS)) {
    if (control === POP_ISOLATE) {
      const isolate = open.findLastIndex(opensIsolate);
      if (isolate >= 0) open.length = isolate;
    } else if (control === POP_EMBEDDING) {
      if (!opensIsolate(open.at(-1) ?? '')) open.pop();
    } else if (open.length < MAX_OPEN_CONTROLS) {
      open.push(control);
    }
  }
}

/** The level of each unit of a paragraph that has no surrogates. */
export function levelsByWindow(bidi: Bidi, paragraph: string, direction: 'ltr' | 'rtl'): Uint8Array {
  if (paragraph.length <= WINDOW) return bidi.getEmbeddingLevels(paragraph, direction).levels;
  const levels = new Uint8Array(paragraph.length);
  const open: string[] = [];
  for (let start = 0; ;) {
    const isLast = start + WINDOW >= paragraph.length;
    const cut = isLast ? paragraph.length - 1 : findCut(bidi, paragraph, start, open);
    const part = bidi.getEmbeddingLevels(open.join('') + paragraph.slice(start, cut + 1), direction);
    levels.set(part.levels.subarray(open.length), start);
    if (isLast) return levels;
    followControls(open, paragraph.slice(start, cut));
    start = cut;
  }
}
